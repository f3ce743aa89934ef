// errexit-exit and errexit-ignored, and why `set -e` did or did not act on a step.
import type { Dialect } from '../../dialects/index.ts'
import type { Test } from '../../trace/clues.ts'
import type { Step } from '../../trace/types.ts'
import { causeOf, fateOf, fateOfProcess, isTested } from './fate.ts'
import type { Finding, Fix } from './note.ts'
import { code, fixes, hasShopt, nameOf, numbersOf, plain, stepLink, written } from './prose.ts'
import { commandOf, isInside, isQuestion, type TracedRun, textOf } from './traced-run.ts'

const OPENING_STEPS = 10
const JUMPS = ['exit', 'return', 'break', 'continue']

function positionOf({ keyword }: Test): string {
  if (keyword === '!') return 'is negated with `!`'
  return keyword === '&&' || keyword === '||'
    ? `is on the left of \`${keyword}\``
    : `is the condition of \`${keyword}\``
}

const whyOffInside = (test: Test): string =>
  `${written(test)} ${positionOf(test)}, and that turns \`set -e\` off for everything it runs, however deep.`

const whyDropped = (dialect: Dialect): string => `${nameOf(dialect)} turns \`set -e\` off inside \`$( )\`.`

/** A sentence for a step that failed while `set -e` was on, or should have been. */
export function verdictOn(run: TracedRun, step: Step): string | undefined {
  const { errexit, dialect } = run.settings.at(step.pid, step.to ?? step.ready)
  if (!step.status || errexit === 'off' || JUMPS.includes(commandOf(step))) return undefined
  const process = run.process(step.pid)
  const ended = process.parent === undefined || process.argv ? 'the script' : 'this subshell'
  if (!step.test && process.kind === 'pipeline' && isInside(process.place ?? step, step))
    return 'This is a stage of a pipeline, and `set -e` looks only at the status of the whole pipeline.'
  if (run.reactionTo(step)?.exits) return `It failed and nothing was testing it, so \`set -e\` ended ${ended} here.`
  if (step.test && isTested(run, step))
    return `The shell went on: the command ${positionOf(step.test)}, and \`set -e\` leaves a tested command alone.`
  if (step.test) return `The shell did not exit: ${whyOffInside(step.test)}`
  if (errexit === 'dropped') return `The shell did not exit: ${whyDropped(dialect)}`

  if (!run.following(step) && process.status === step.status)
    return `Nothing ran after it in ${ended}, which ended with this status.`
  if (step.kind === 'arithmetic' && !/^\(\(/.test(textOf(step)))
    return 'This is the test of a loop, which `set -e` leaves alone.'
  return `The shell went on: ${nameOf(dialect)} does not apply \`set -e\` to this kind of failure.`
}

function exitFixes(step: Step): Fix[] {
  const command = plain(textOf(step))
  const isArithmetic = step.kind === 'arithmetic' || commandOf(step) === 'let'
  const counter = isArithmetic && /([A-Za-z_]\w*)(\+|-)\2/.exec(textOf(step))
  return fixes(
    !!counter && {
      advice: 'Count with an assignment, which succeeds whatever the value.',
      code: `${counter[1]}=$((${counter[1]} ${counter[2]} 1))`,
    },
    { advice: 'If this failure is harmless, say so.', code: `${command} || true` },
    { advice: 'Or handle it yourself.', code: `if ! ${command}; then …; fi` },
  )
}

/** Explains a status that has no error message to go with it. */
function quietReason(run: TracedRun, cause: Step): string {
  const name = commandOf(cause)
  if (cause.status !== 1 || run.complaints.has(cause.number)) return ''
  if (cause.kind === 'arithmetic' || name === 'let' || name === 'expr')
    return ' Arithmetic counts as failing whenever its value is 0.'
  if (/^[ef]?grep$/.test(name)) return ' `grep` counts as failing when it finds no match.'
  if (name === 'read') return ' `read` counts as failing when it reaches the end of its input.'
  if (name === 'diff' || name === 'cmp') return ` ${code(name)} counts as failing when the files differ.`
  return isQuestion(cause) ? ' A test that is false counts as failing.' : ''
}

function innermostCause(run: TracedRun, step: Step): Step {
  const child = run.childrenOf(step).findLast(({ status }) => status === step.status)
  const inner = child ? causeOf(run, child) : run.lastStepWhere(step.pid, (other) => other.within === step.number)
  return inner?.status === step.status && inner ? inner : step
}

export function* errexitExits(run: TracedRun): Generator<Finding> {
  const seen = new Set<number>()
  for (const [{ exits, pid, status, place }, position] of run.events('untested-failure')) {
    const process = run.process(pid)
    if (!exits || seen.has(pid) || !process.argv) continue
    seen.add(pid)
    if (process.parent !== undefined && fateOfProcess(run, process) !== 'ignored') continue
    const step = run.lastStepWhere(pid, (each) => each.start === place.start && each.ready <= position)
    const cause = step && innermostCause(run, step)
    const origin = cause && cause !== step ? ` The status came from ${written(cause)} at ${stepLink(cause)}.` : ''
    yield {
      id: 'errexit-exit',
      place,
      at: step ?? run.step(process.step),
      title: '`set -e` ended the script here',
      message: `${written(place)} ended with status ${status}, and \`set -e\` stops the script at any status but 0 that nothing tests.${origin}${cause ? quietReason(run, cause) : ''}`,
      steps: numbersOf(step, cause),
      fixes: step ? exitFixes(step) : [{ advice: 'Handle the failure yourself.', code: '… || echo failed >&2' }],
    }
  }
}

/** Whether a step failed in a way that would have ended the script, and the code after it ran all the same. */
export function isPassedOver(run: TracedRun, step: Step): boolean {
  if (JUMPS.includes(commandOf(step)) || step.kind === 'arithmetic' || commandOf(step) === 'let') return false
  return run.sibling(step) !== undefined && fateOf(run, step) === 'ignored'
}

/** `set +e` leaves no event where the shell has turned the option off already. */
const optsOut = (run: TracedRun, { pid, number }: Step): boolean =>
  run
    .stepsOf(pid)
    .slice(0, OPENING_STEPS)
    .some((earlier) => earlier < number && /^set \+\w*e/.test(run.step(earlier)?.words.join(' ') ?? ''))

export function* errexitsIgnored(run: TracedRun): Generator<Finding> {
  for (const step of run.failuresWhere(({ pid, ready }) => run.settings.at(pid, ready).errexit !== 'off')) {
    const { errexit, dialect } = run.settings.at(step.pid, step.ready)
    const { test } = step
    if ((!test && (errexit === 'on' || !run.reactionTo(step))) || !isPassedOver(run, step)) continue
    if (errexit === 'dropped' && optsOut(run, step)) continue
    const next = run.sibling(step) as Step
    const command = plain(textOf(step))
    const leave = step.within ? 'return' : 'exit'
    yield {
      id: 'errexit-ignored',
      place: step,
      at: step,
      title: '`set -e` did not stop at this failure',
      message: `${written(step)} failed with status ${step.status} at ${stepLink(step)}, yet ${written(next)} still ran at ${stepLink(next)}. ${test ? whyOffInside(test) : whyDropped(dialect)}`,
      steps: numbersOf(step, next),
      fixes: fixes(
        {
          advice: 'Check the command yourself, which works wherever it is called from.',
          code: `${command} || ${leave}`,
        },
        !test &&
          hasShopt(dialect, 'inherit_errexit') && {
            advice: 'Keep `set -e` on inside `$( )`.',
            code: 'shopt -s inherit_errexit',
          },
        !test && { advice: 'Turn it on again inside.', code: 'result=$(set -e; …)' },
      ),
    }
  }
}
