// Two shells set against each other: the causes, the diff of their output, and their traces side by side.
import { type ReactElement, useState } from 'react'
import { SHELL_IDS, SHELL_NAMES, type ShellId } from '../../engine/index.ts'
import { type Explanation, pickShell, useStore } from '../state/store.ts'
import { TraceList } from '../trace/trace-list.tsx'
import { Scroller, ShellSelect } from '../ui/parts.tsx'
import type { OutcomeView, PairView } from '../worker/comparer.ts'
import type { RemoteTrace } from '../worker/job.ts'
import type { DiffLine } from '../worker/output-diff.ts'
import { Causes } from './causes.tsx'

const SIGNS: Record<DiffLine['kind'], string> = { both: ' ', left: '−', right: '+', remark: ' ' }

function Diff({ diff, pair }: { diff: PairView['diffs'][number]; pair: Explanation['pair'] }): ReactElement {
  return (
    <div className="framed">
      <h4>
        Difference in {diff.stream}
        <span className="left">− {SHELL_NAMES[pair[0]]}</span>
        <span className="right">+ {SHELL_NAMES[pair[1]]}</span>
      </h4>
      <Scroller label={`Difference in ${diff.stream}`} className="diff">
        {diff.lines.map(({ index, kind, text }) => (
          <pre key={index} className={kind}>
            {SIGNS[kind]} {text}
          </pre>
        ))}
      </Scroller>
    </div>
  )
}

function SideTrace({ shell, trace, start }: { shell: ShellId; trace: RemoteTrace; start?: number }): ReactElement {
  const [picked, setPicked] = useState<number>()
  const label = `Steps in ${SHELL_NAMES[shell]}`
  return (
    <div className="framed side-trace">
      <h4>{label}</h4>
      {start === undefined ? (
        <p className="pane-body muted">No command ran.</p>
      ) : (
        <TraceList label={label} trace={trace} step={picked ?? start} fromStep={!picked} onSelect={setPicked} />
      )}
    </div>
  )
}

function Explained({ explanation }: { explanation: Explanation }): ReactElement {
  const causeIndex = useStore((state) => state.causeIndex)
  const { pair, traces, diffs, causes, stepCounts } = explanation
  const parting = causes[causeIndex]?.parting ?? explanation.parting
  return (
    <>
      <Causes explanation={explanation} />
      <div className="side-by-side">
        {pair.map((shell, side) => (
          <SideTrace
            key={`${traces[side].id} ${causeIndex}`}
            shell={shell}
            trace={traces[side]}
            start={stepCounts[side] ? (parting?.steps[side] ?? 1) : undefined}
          />
        ))}
      </div>
      {diffs.map((diff) => (
        <Diff key={diff.stream} diff={diff} pair={pair} />
      ))}
    </>
  )
}

export function Pair({ pair, outcomes }: { pair: [ShellId, ShellId]; outcomes: OutcomeView[] }): ReactElement {
  const explanation = useStore((state) => state.explanation)
  const shellsIn = (some: OutcomeView[]): ShellId[] =>
    SHELL_IDS.filter((shell) => some.some(({ shells }) => shells.includes(shell)))
  const [left, right] = pair
  return (
    <>
      <h3 className="pair-choice">
        Why
        <ShellSelect
          label="First shell"
          shells={shellsIn(outcomes)}
          value={left}
          onChange={(shell) => pickShell('left', shell)}
        />
        and
        <ShellSelect
          label="Second shell"
          shells={shellsIn(outcomes.slice(1))}
          value={right}
          onChange={(shell) => pickShell('right', shell)}
        />
        differ
      </h3>
      {explanation?.pair.join() === pair.join() ? (
        <Explained explanation={explanation} />
      ) : (
        <p className="busy">Running it again to test each possible cause…</p>
      )}
    </>
  )
}
