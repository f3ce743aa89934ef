// The shells that gave one outcome, and that outcome with its differences marked.
import type { ReactElement, ReactNode } from 'react'
import { nameShells, SHELL_NAMES, type ShellId } from '../../engine/index.ts'
import { Doubts } from '../output/doubts.tsx'
import { HOMES, OTHER_PROGRAMS } from '../shells.ts'
import { countErrorWording, pickShell } from '../state/store.ts'
import { ExitStatus, LinkButton, Scroller } from '../ui/parts.tsx'
import type { OutcomeView } from '../worker/comparer.ts'
import type { MarkedText, OutputView } from '../worker/output-diff.ts'

function Marked({ pieces, cutBefore, cutAfter }: MarkedText): ReactElement {
  return (
    <pre>
      {cutBefore && '…\n'}
      {pieces.map(({ at, text, differs }) => (differs ? <mark key={at}>{text}</mark> : text))}
      {cutAfter && '…'}
    </pre>
  )
}

const isEmpty = ({ pieces, cutBefore }: MarkedText): boolean => !cutBefore && pieces.every(({ text }) => !text)

interface OutcomeFrameProps {
  label: string
  side: 'left' | 'right'
  picked: boolean
  output: OutputView & Pick<OutcomeView, 'stderrOf'>
  /** Who gave it. */
  children: ReactNode
}

export function OutcomeFrame({ label, side, picked, output, children }: OutcomeFrameProps): ReactElement {
  const { status, stopped, unsupported, stdout, stderr, stderrOf } = output
  return (
    <li className={`outcome ${side}${picked ? ' picked' : ''}`}>
      <div className="outcome-title">
        {children}
        <ExitStatus status={status} stopped={stopped !== undefined} />
      </div>
      <Scroller label={label} className="outcome-body stack">
        <Doubts stopped={stopped} unsupported={unsupported} />
        {isEmpty(stdout) ? <p className="muted">Nothing on stdout.</p> : <Marked {...stdout} />}
        {!isEmpty(stderr) && (
          <div className="outcome-stderr">
            <span>stderr{stderrOf && `, as ${SHELL_NAMES[stderrOf]} words it`}</span>
            <Marked {...stderr} />
          </div>
        )}
        {stderrOf && (
          <p className="footnote">
            These shells differ on stderr.{' '}
            <LinkButton onClick={() => countErrorWording(true)}>Count that too</LinkButton>
          </p>
        )}
      </Scroller>
    </li>
  )
}

interface OutcomeCardProps {
  outcome: OutcomeView
  /** The side of the pair that its shells can be picked for. */
  side: 'left' | 'right'
  pair: [ShellId, ShellId] | undefined
}

export function OutcomeCard({ outcome, side, pair }: OutcomeCardProps): ReactElement {
  const { shells } = outcome
  const isPicked = (shell: ShellId): boolean => pair?.includes(shell) ?? false
  return (
    <OutcomeFrame label={`Output of ${nameShells(shells)}`} side={side} picked={shells.some(isPicked)} output={outcome}>
      <div className="outcome-shells">
        {shells.map((shell) => (
          <button
            key={shell}
            type="button"
            title={HOMES[shell]}
            aria-pressed={isPicked(shell)}
            disabled={!pair}
            onClick={() => pickShell(side, shell)}
          >
            {SHELL_NAMES[shell]}
            {OTHER_PROGRAMS[shell] && '*'}
          </button>
        ))}
      </div>
    </OutcomeFrame>
  )
}
