// The ways to move through the main run's trace.
import type { FileLine, Move } from '../../engine/index.ts'
import { freshRunOf, selectStep, useStore } from './store.ts'

const { getState, setState } = useStore

/** Moves are made one after another, so that each starts from where the last one led. */
let lastMove: Promise<void> = Promise.resolve()

/** `otherwise` is where to go if the move finds no step: nowhere, or to the end of the run. */
function ask(move: Move, otherwise: 'stay' | 'end', wraps = false): void {
  lastMove = lastMove.then(async () => {
    const run = freshRunOf(getState())
    if (!run) return
    const from = await run.trace.ask('move', getState().step, move)
    const step = from ?? (wraps ? await run.trace.ask('move', undefined, move) : undefined)
    if (run === freshRunOf(getState()) && (step !== undefined || otherwise === 'end')) goToStep(step)
  })
}

export function goToStep(step: number | undefined): void {
  setState({ tab: 'trace' })
  selectStep(step)
}

/** The end of the run comes after the last step, and from there the next step is the first again. */
export function moveStep(direction: 1 | -1): void {
  const { step, run, filter } = getState()
  const count = run?.summary.stepCount
  if (!count) return
  if (filter) ask({ type: 'match', direction, filter }, direction > 0 ? 'end' : 'stay')
  else if (step === undefined) selectStep(direction > 0 ? 1 : count)
  else selectStep(step + direction > count ? undefined : Math.max(1, step + direction))
}

export const stepOver = (): void => (getState().step === undefined ? moveStep(1) : ask({ type: 'over' }, 'end'))

export const stepOut = (): void => ask({ type: 'out' }, 'end')

export const runToLine = (line: FileLine): void => ask({ type: 'lines', direction: 1, lines: [line] }, 'stay', true)

export const runToBreakpoint = (direction: 1 | -1): void =>
  ask({ type: 'lines', direction, lines: getState().breakpoints }, direction > 0 ? 'end' : 'stay')

export const goToLane = (pid: number, fraction: number): void => ask({ type: 'lane', pid, fraction }, 'stay')

export function toggleBreakpoint(at: FileLine): void {
  const { breakpoints } = getState()
  const others = breakpoints.filter(({ file, line }) => file !== at.file || line !== at.line)
  setState({ breakpoints: others.length < breakpoints.length ? others : [...breakpoints, at] })
}

export const filterSteps = (filter: string): void => setState({ filter })
