// Why two shells give different results: causes that running again has confirmed, and no others.
import type { Input, Result } from '../contract.ts'
import type { ShellId } from '../dialects/define.ts'
import { syntaxRules } from '../dialects/rules/syntax.ts'
import { type Difference, Hybrid, type Runner } from './differences.ts'
import { Experiments, type Finding } from './experiments.ts'
import { Inspection } from './inspection.ts'
import { isReliable, sameOutcome } from './outcomes.ts'
import { findParting, syntaxErrorLine } from './parting.ts'
import { failureTopic, type Topic, topicOf } from './reference.ts'
import { nameShells, SHELL_NAMES } from './shells.ts'

export interface Cause {
  shells: [ShellId, ShellId]
  /** A rule's name, `builtin:NAME`, `variables`, `wording` or `failure`. */
  rule: string
  line: number
  /** The whole explanation as one paragraph, with code in backticks. */
  message: string
  topic: Topic
  /** What was run to confirm it, and what that gave. */
  evidence: string
  /** Whether this and the pair's other causes account for all of the difference. */
  complete: boolean
}

export interface ShellRun {
  shell: ShellId
  result: Result
}

/** Traced runs that differ in one thing only. */
interface Contrast {
  without: Inspection
  taken: Inspection
}

/** The parser reads ahead of the running line, so the line of what it consults must be found from the traces. */
function isParsers(difference: Difference, { without, taken }: Contrast): boolean {
  const errorLine = syntaxErrorLine(without.trace)
  if (errorLine !== syntaxErrorLine(taken.trace)) return true
  return difference.kind === 'wording' ? errorLine !== undefined : difference.name in syntaxRules
}

/** A message also carries its error's status and reach. Where those are what differs, it is more than wording. */
function failureTopicOf({ without, taken }: Contrast, shells: ShellId[]): Topic | undefined {
  const [ours, theirs] = [without.trace.steps, taken.trace.steps]
  const failed = ours.get(
    ours.seek(({ number, status }) => number <= theirs.length && status !== theirs.row(number).status),
  )
  if (!failed && ours.length === theirs.length && without.result.status === taken.result.status) return undefined
  return failureTopic(failed?.kind === 'builtin' ? failed.words[failed.assignments] : undefined, shells)
}

function examine(experiments: Experiments, difference: Difference, all: Difference[]): Pick<Cause, 'topic' | 'line'> {
  const shells = [experiments.hybrid.from, experiments.hybrid.to]
  const others = all.filter((each) => each !== difference)
  const [without, taken] = [others, all].map((differences) => new Inspection(experiments.traced(differences)))
  const contrast = { without, taken }
  const testedLine = isParsers(difference, contrast) ? undefined : experiments.decidingLine(difference, others)
  return {
    topic: (difference.kind === 'wording' && failureTopicOf(contrast, shells)) || topicOf(difference, shells),
    line: testedLine ?? findParting(without, taken)?.line ?? 1,
  }
}

function evidenceOf({ from, to }: Hybrid, { differences, exact }: Finding): string {
  const changed = differences.length === 1 ? 'only this' : `only these ${differences.length} things`
  const outcome = exact ? `gives what ${SHELL_NAMES[to]} gives` : `comes closer to what ${SHELL_NAMES[to]} gives`
  return `Run again with ${changed} changed, ${SHELL_NAMES[from]} ${outcome}.`
}

function messageOf({ title, behaviours, availableIn, advice }: Topic, shells: ShellId[], evidence: string): string {
  const says = shells.map((id) => `${SHELL_NAMES[id]} ${behaviours.find((each) => each.shells.includes(id))?.says}`)
  const having = availableIn && `Available in ${nameShells(availableIn)}.`
  const sentences = [`They differ in ${title}: ${says.join('; ')}.`, evidence, having, advice]
  return sentences.filter(Boolean).join(' ')
}

/** In the order of their lines. Empty where the two agree, or where no experiment confirms anything. */
export function findCauses(runner: Runner, input: Input, a: ShellRun, b: ShellRun, errorWording: boolean): Cause[] {
  if (!isReliable(a.result) || !isReliable(b.result) || sameOutcome(a.result, b.result, errorWording)) return []
  const attempt = (from: ShellRun, to: ShellRun): [Experiments, Finding | undefined] => {
    const hybrid = new Hybrid(runner, from.shell, to.shell)
    const experiments = new Experiments(hybrid, input, from.result, to.result, errorWording)
    return [experiments, experiments.search()]
  }
  const forward = attempt(a, b)
  const backward = forward[1]?.exact ? undefined : attempt(b, a)
  const [experiments, finding] = backward && (backward[1]?.exact || !forward[1]) ? backward : forward
  if (!finding) return []
  const shells: Cause['shells'] = [a.shell, b.shell]
  const evidence = evidenceOf(experiments.hybrid, finding)
  const causes = finding.differences.map((difference): Cause => {
    const { topic, line } = examine(experiments, difference, finding.differences)
    const message = messageOf(topic, shells, evidence)
    return { shells, rule: topic.id, line, message, topic, evidence, complete: finding.exact }
  })
  return causes.sort((first, second) => first.line - second.line)
}
