// A lane for each process: solid while it runs, hatched while it waits. The slider above them is the selected step.
import { type MouseEvent, type ReactElement, useCallback } from 'react'
import type { Lane } from '../../engine/index.ts'
import { goToLane } from '../state/moving.ts'
import { type Run, selectStep } from '../state/store.ts'
import { count } from '../ui/parts.tsx'
import { useAnswer } from '../ui/use-answer.ts'
import './timeline.css'

const percent = (fraction: number): string => `${(100 * fraction).toFixed(2)}%`

function LaneRow({ lane, now }: { lane: Lane; now: number }): ReactElement {
  const { pid, kind, name, title, stretches } = lane
  const waitsFor = stretches.find(({ from, to }) => from <= now && now < to)?.waitsFor
  // A key press has no position, and goes to the process's first step, as a click on its name does.
  const onClick = ({ currentTarget, clientX, detail }: MouseEvent): void => {
    const { left, width } = (currentTarget.lastElementChild ?? currentTarget).getBoundingClientRect()
    goToLane(pid, detail ? Math.max(0, (clientX - left) / width) : 0)
  }
  return (
    <li data-kind={kind}>
      <button type="button" title={`${title}, process ${pid}`} onClick={onClick}>
        <span className="lane-name">
          <span className="muted">{pid}</span> {name}
        </span>
        {waitsFor && <span className="visually-hidden">, waits {waitsFor}</span>}
        <span className="track">
          {stretches.map((stretch) => (
            <span
              key={stretch.from}
              className={stretch.waitsFor ? 'stretch waits' : 'stretch'}
              title={stretch.waitsFor ? `Waits ${stretch.waitsFor}` : 'Runs'}
              style={{ left: percent(stretch.from), width: percent(stretch.to - stretch.from) }}
            />
          ))}
          <span className="now" style={{ left: percent(now) }} />
        </span>
      </button>
    </li>
  )
}

/** Up to this many processes, all have lanes wherever the selected step is. */
const ALL_LANES = 40

export function Timeline({ run: { trace, summary }, step }: { run: Run; step: number | undefined }): ReactElement {
  const { stepCount, processCount } = summary
  const around = processCount > ALL_LANES ? step : undefined
  const { lanes = [], omitted = 0 } = useAnswer(useCallback(() => trace.ask('lanes', around), [trace, around])) ?? {}
  const now = ((step ?? stepCount + 1) - 1) / stepCount
  return (
    <div className="timeline">
      <label>
        <span className="muted">Timeline</span>
        <input
          type="range"
          aria-valuetext={step ? `step ${step}` : 'the end'}
          min={1}
          max={stepCount + 1}
          value={step ?? stepCount + 1}
          onChange={({ target }) => selectStep(target.valueAsNumber > stepCount ? undefined : target.valueAsNumber)}
        />
      </label>
      {lanes.length > 1 && (
        <ul aria-label="Processes">
          {lanes.map((lane) => (
            <LaneRow key={lane.pid} lane={lane} now={now} />
          ))}
          {omitted > 0 && <li className="muted">and {count(omitted, 'other')}, further from this step</li>}
        </ul>
      )}
    </div>
  )
}
