// What keeps a result from being the real shell's, said plainly and apart from the script's output.
import type { ReactElement } from 'react'
import type { RunSummary, Stopped } from '../../engine/index.ts'
import { useStore } from '../state/store.ts'
import { addStandIn } from '../state/trying.ts'
import { lazyView } from '../ui/lazy.tsx'
import { Disclosure, LinkButton, Notice, Prose } from '../ui/parts.tsx'

const BugReport = lazyView(async () => (await import('./bug-report.tsx')).BugReport)

function Bug({ detail, retry }: { detail: string; retry?(): void }): ReactElement {
  return (
    <Notice warning>
      <strong>This is a Shellscope bug,</strong> not something that your script or a real shell did.{' '}
      {retry && <LinkButton onClick={retry}>Try again</LinkButton>}
      <Disclosure summary="A link and the error, to copy into a bug report">
        <BugReport detail={detail} />
      </Disclosure>
    </Notice>
  )
}

export const WorkerFailure = ({ reason, retry }: { reason: string; retry(): void }): ReactElement => (
  <Bug detail={`The engine stopped. ${reason}`} retry={retry} />
)

function StoppedNotice({ reason, message }: Stopped): ReactElement {
  if (reason === 'internal') return <Bug detail={message} />
  return (
    <Notice warning>
      <strong>Shellscope stopped this run.</strong> {message}
    </Notice>
  )
}

type DoubtsProps = Pick<RunSummary, 'stopped' | 'unsupported'> & Partial<Pick<RunSummary, 'caveats'>>

export function Doubts({ stopped, unsupported, caveats = [] }: DoubtsProps): ReactElement {
  const readOnly = useStore((state) => state.readOnly)
  return (
    <>
      {stopped && <StoppedNotice {...stopped} />}
      {unsupported.length > 0 && (
        <Notice warning>
          <strong>Not simulated,</strong> so a real shell may give something else:
          <ul>
            {unsupported.map(({ what, line, program }) => (
              <li key={`${line} ${what}`}>
                Line {line}: <Prose>{what}</Prose>.{' '}
                {program && !readOnly && (
                  <LinkButton onClick={() => addStandIn(program)}>Add a stand-in for {program}</LinkButton>
                )}
              </li>
            ))}
          </ul>
        </Notice>
      )}
      {caveats.map(({ what, line, message }) => (
        <Notice key={`${line} ${what}`}>
          <strong>
            This result holds for GNU’s <code>{what}</code>
          </strong>{' '}
          (line {line}). <Prose>{message}</Prose>
        </Notice>
      ))}
    </>
  )
}
