// The shells that gave one outcome, and that outcome with its differences marked.
import type { ReactElement } from 'react'
import type { ShellId } from '../../engine/index.ts'
import { Doubts } from '../output/doubts.tsx'
import { HOMES, NAMES, nameAll, OTHER_PROGRAMS } from '../shells.ts'
import { pickShell } from '../state/store.ts'
import { ExitStatus, Scroller } from '../ui/parts.tsx'
import type { OutcomeView } from '../worker/comparer.ts'
import type { MarkedText } from '../worker/output-diff.ts'

function Marked({ pieces, cutBefore, cutAfter }: MarkedText): ReactElement {
  return (
    <pre>
      {cutBefore && '…\n'}
      {pieces.map(({ at, text, differs }) => (differs ? <mark key={at}>{text}</mark> : text))}
      {cutAfter && '…'}
    </pre>
  )
}

interface OutcomeCardProps {
  outcome: OutcomeView
  /** The side of the pair that its shells can be picked for. */
  side: 'left' | 'right'
  pair: [ShellId, ShellId] | undefined
}

const isEmpty = ({ pieces, cutBefore }: MarkedText): boolean => !cutBefore && pieces.every(({ text }) => !text)

export function OutcomeCard({ outcome, side, pair }: OutcomeCardProps): ReactElement {
  const { shells, status, stopped, unsupported, stdout, stderr, stderrOf } = outcome
  const isPicked = shells.some((shell) => pair?.includes(shell))
  return (
    <li className={`outcome ${side}${isPicked ? ' picked' : ''}`}>
      <div className="outcome-title">
        <div className="outcome-shells">
          {shells.map((shell) => (
            <button
              key={shell}
              type="button"
              title={HOMES[shell]}
              aria-pressed={pair?.includes(shell) ?? false}
              disabled={!pair}
              onClick={() => pickShell(side, shell)}
            >
              {NAMES[shell]}
              {OTHER_PROGRAMS[shell] && '*'}
            </button>
          ))}
        </div>
        <ExitStatus status={status} stopped={stopped !== undefined} />
      </div>
      <Scroller label={`Output of ${nameAll(shells)}`} className="outcome-body stack">
        <Doubts stopped={stopped} unsupported={unsupported} />
        {isEmpty(stdout) ? <p className="muted">Nothing on stdout.</p> : <Marked {...stdout} />}
        {!isEmpty(stderr) && (
          <div className="outcome-stderr">
            <span>stderr{stderrOf && `, as ${NAMES[stderrOf]} words it`}</span>
            <Marked {...stderr} />
          </div>
        )}
        {isEmpty(stderr) && stderrOf && <p className="footnote">Some of these also wrote to stderr.</p>}
      </Scroller>
    </li>
  )
}
