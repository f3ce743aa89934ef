// Groups runs by what they gave, and measures how far one is from another.
import type { Result } from '../contract.ts'
import type { ShellId } from '../dialects/define.ts'

export interface Outcome {
  shells: ShellId[]
  stdout: string
  status: number
}

/** A run that was cut short, or needed what is not simulated, does not show what the real shell gives. */
export const isReliable = ({ stopped, unsupported }: Result): boolean => !stopped && !unsupported.length

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false
  return true
}

const doubtsOf = ({ stopped, unsupported }: Result): string =>
  JSON.stringify([stopped?.reason, unsupported.map(({ what }) => what)])

export const sameOutcome = (a: Result, b: Result, errorWording: boolean): boolean =>
  a.status === b.status &&
  sameBytes(a.stdoutBytes, b.stdoutBytes) &&
  (!errorWording || sameBytes(a.stderrBytes, b.stderrBytes)) &&
  doubtsOf(a) === doubtsOf(b)

/** In the order in which each first appears. */
export function groupOutcomes(results: ReadonlyMap<ShellId, Result>, errorWording: boolean): Outcome[] {
  const groups: { result: Result; shells: ShellId[] }[] = []
  for (const [shell, result] of results) {
    const group = groups.find((each) => sameOutcome(each.result, result, errorWording))
    if (group) group.shells.push(shell)
    else groups.push({ result, shells: [shell] })
  }
  return groups.map(({ result: { stdout, status }, shells }) => ({ shells, stdout, status }))
}

/** What keeps a result from being the target. */
export interface Distance {
  exact: boolean
  /** The target's lines that it lacks, and its own that the target lacks. */
  missing: number
  extra: number
  /** 1 where the statuses differ. */
  status: number
}

const MAX_MEASURED_LINES = 10_000

function linesOf({ stdout, stderr }: Result, errorWording: boolean): string[] {
  const lines = (text: string): string[] => (text ? text.replace(/\n$/, '').split('\n', MAX_MEASURED_LINES) : [])
  return [...lines(stdout), ...(errorWording ? lines(stderr) : [])]
}

export function distanceBetween(result: Result, target: Result, errorWording: boolean): Distance {
  const unmatched = new Map<string, number>()
  const wanted = linesOf(target, errorWording)
  for (const line of wanted) unmatched.set(line, (unmatched.get(line) ?? 0) + 1)
  const lines = linesOf(result, errorWording)
  let matched = 0
  for (const line of lines) {
    const left = unmatched.get(line)
    if (!left) continue
    unmatched.set(line, left - 1)
    matched++
  }
  return {
    exact: sameOutcome(result, target, errorWording),
    missing: wanted.length - matched,
    extra: lines.length - matched,
    status: Number(result.status !== target.status),
  }
}

export const isAsClose = (a: Distance, b: Distance): boolean =>
  (a.exact || !b.exact) && a.missing <= b.missing && a.extra <= b.extra && a.status <= b.status

/** Merely printing less is no progress while lines are still missing: a run that dies early does that too. */
export const isCloser = (a: Distance, b: Distance): boolean =>
  isAsClose(a, b) && ((a.exact && !b.exact) || a.missing < b.missing || (!a.missing && !isAsClose(b, a)))
