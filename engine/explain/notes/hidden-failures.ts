// exit-contained, status-masked and sigpipe: a status that did not reach the script as it seemed to.
import { SIGPIPE } from '../../kernel/signals.ts'
import type { Step, TraceProcess } from '../../trace/types.ts'
import { causeOf, fateOf, fateOfProcess, isRead, isTested, readsStageStatuses } from './fate.ts'
import type { Finding, Fix } from './note.ts'
import { code, fixes, numbersOf, plain, stepLink, subshellReason, written } from './prose.ts'
import { commandOf, isInside, isQuestion, type TracedRun, textOf } from './traced-run.ts'

const DECLARING = ['local', 'export', 'declare', 'typeset', 'readonly']
/** Their status 1 is an answer. */
const ANSWERING = /^(?:[ef]?grep|diff|cmp|read|expr|which|command|type)$/

/** The Korn shell adds 256 to a signal where the others add 128. */
const isSigpipe = (status: number | undefined): boolean => status === 128 + SIGPIPE || status === 256 + SIGPIPE

function containedFixes({ kind }: TraceProcess, hasPipefail: boolean): Fix[] {
  if (kind === 'command-substitution')
    return [{ advice: 'Assign the output on a line of its own, and check that.', code: 'result=$(…) || exit' }]
  if (kind === 'process-substitution')
    return [{ advice: 'Run it first, into a file, so that its status can be checked.', code: '… > result || exit' }]
  if (kind === 'subshell')
    return [
      { advice: 'Group with braces, which make no subshell.', code: '{ …; exit 1; }' },
      { advice: 'Or pass the failure on.', code: '( … ) || exit' },
    ]
  return fixes(
    { advice: 'Pass on the failure of the last stage.', code: '… | … || exit' },
    hasPipefail && { advice: 'To do that for any stage, also turn on `pipefail`.', code: 'set -o pipefail' },
  )
}

export function* containedExits(run: TracedRun): Generator<Finding> {
  for (const process of run.trace.processes) {
    const last = process.status && !process.argv && !process.signal ? run.lastStepOf(process) : undefined
    if (!last || process.parent === undefined) continue
    const error = last.words.length ? undefined : run.causedBy(last, 'error')[0]
    const isExit = commandOf(last) === 'exit'
    const onlySetsStatus = process.kind === 'subshell' && run.stepsOf(process.pid).length === 1 && isExit
    if ((!isExit && !error) || onlySetsStatus || fateOfProcess(run, process) !== 'ignored') continue
    const cause = error ? `The error ${code(error.message)}` : written(last)
    const { dialect } = run.settings.at(last.pid, last.ready)
    yield {
      id: 'exit-contained',
      place: process.place ?? last,
      at: run.step(process.step) ?? last,
      title: `${isExit ? '`exit`' : 'A fatal error'} ended only a subshell`,
      message: `${subshellReason(process)} ${cause} at ${stepLink(last)} ended only that copy. Nothing looked at its status of ${process.status}, so the script went on.`,
      steps: numbersOf(last, run.step(process.step)),
      fixes: containedFixes(process, dialect.rules.pipefailOption),
    }
  }
}

/** Whether the script would have acted on the step's status, had it failed. */
function isReliedOn(run: TracedRun, step: Step): boolean {
  const isWatched = !step.test && run.settings.at(step.pid, step.ready).errexit === 'on'
  return isWatched || isTested(run, step) || isRead(run, step) || ['tested', 'read'].includes(fateOf(run, step))
}

function* maskedByDeclaration(run: TracedRun, step: Step, process: TraceProcess): Generator<Finding> {
  const cause = causeOf(run, process)
  if (!cause || !process.place || !isInside(process.place, step)) return
  const complaint = run.complaints.get(cause.number)
  const next = run.sibling(step)
  const name = /(\w+)=[^=]*$/.exec(textOf({ ...step, end: process.place.start }))?.[1] ?? 'name'
  const checksValue = next && isQuestion(next) && textOf(next).includes(name) && !isRead(run, step)
  const isDeliberate = commandOf(cause) === 'exit' || commandOf(cause) === 'return'
  if (!complaint?.isShown && (checksValue || !(isDeliberate || isReliedOn(run, step)))) return
  const keyword = commandOf(step)
  const assignment = `${name}=${plain(textOf(process.place))} || ${step.within ? 'return' : 'exit'}`
  const comesAfter = keyword === 'export' || keyword === 'readonly'
  yield {
    id: 'status-masked',
    place: step,
    at: step,
    title: `${code(keyword)} hid a failure`,
    message: `${written(cause)} failed with status ${process.status} at ${stepLink(cause)}. But ${code(keyword)} is a command too, and it succeeded in setting ${code(name)}, so the status of ${stepLink(step)} is 0.`,
    steps: numbersOf(step, cause),
    fixes: [
      {
        advice: 'Assign on a line of its own: a plain assignment has the status of its `$( )`.',
        code: comesAfter ? `${assignment}\n${keyword} ${name}` : `${keyword} ${name}\n${assignment}`,
      },
    ],
  }
}

function isRealFailure(run: TracedRun, pipeline: Step, cause: Step): boolean {
  const complaint = run.complaints.get(cause.number)
  if (/Broken pipe/.test(complaint?.text ?? '') || complaint?.isKept === false) return false
  if (complaint?.isShown) return true
  const isAnswer = isQuestion(cause) || isTested(run, cause) || (cause.status === 1 && ANSWERING.test(commandOf(cause)))
  const asksAboutOutput = /\|\s*[ef]?grep\b[^|]*$/.test(textOf(pipeline))
  return !isAnswer && !asksAboutOutput && isReliedOn(run, pipeline)
}

function* maskedByPipeline(run: TracedRun, step: Step, process: TraceProcess): Generator<Finding> {
  const cause = causeOf(run, process)
  if (!cause || process.signal || isSigpipe(process.status) || readsStageStatuses(run, step)) return
  if (!isRealFailure(run, step, cause)) return
  const { rules } = run.settings.at(step.pid, step.ready).dialect
  yield {
    id: 'status-masked',
    place: process.place ?? step,
    at: step,
    title: 'A later stage of the pipeline hid a failure',
    message: `${written(cause)} failed with status ${process.status} at ${stepLink(cause)}. But a pipeline has the status of its last stage only, so ${stepLink(step)} counts as a success.`,
    steps: numbersOf(step, cause),
    fixes: fixes(
      rules.pipefailOption && { advice: 'Make a pipeline fail when any of its stages does.', code: 'set -o pipefail' },
      { advice: 'Run the stage first, and check it.', code: `output=$(…) || exit\nprintf '%s\\n' "$output" | …` },
    ),
  }
}

export function* maskedStatuses(run: TracedRun): Generator<Finding> {
  for (const process of run.trace.processes) {
    const step = process.status ? run.step(process.step) : undefined
    if (step?.status !== 0) continue
    if (process.kind === 'pipeline' && step.kind === 'pipeline') yield* maskedByPipeline(run, step, process)
    else if (process.kind === 'command-substitution' && DECLARING.includes(commandOf(step)))
      yield* maskedByDeclaration(run, step, process)
  }
}

export function* brokenPipes(run: TracedRun): Generator<Finding> {
  for (const step of run.failuresWhere(({ kind, status }) => kind === 'pipeline' && isSigpipe(status))) {
    const writer = run.childrenOf(step).findLast(({ status, signal }) => signal === SIGPIPE || isSigpipe(status))
    const next = run.following(step) ?? run.following(run.container(step) ?? step)
    const isForgiven = step.test?.keyword === '||' && next && /^(?:true|:)$|\b141\b/.test(textOf(next))
    if (!writer?.place || isForgiven) continue
    const command = plain(textOf(writer.place))
    yield {
      id: 'sigpipe',
      place: step,
      at: step,
      title: 'The pipeline failed because its reader left early',
      message: `${written(writer.place)} was still writing when the next stage had read enough and ended, so the system stopped it with the signal SIGPIPE. That is harmless, but \`pipefail\` made its status of ${step.status} that of the whole pipeline at ${stepLink(step)}.`,
      steps: numbersOf(step, run.lastStepOf(writer)),
      fixes: [
        { advice: 'Let the reader take the rest of its input.', code: `${command} | { …; cat > /dev/null; }` },
        {
          advice: 'If the writer never ends, accept this one status from it.',
          code: `{ ${command} || [ $? -eq ${step.status} ]; } | …`,
        },
      ],
    }
  }
}
