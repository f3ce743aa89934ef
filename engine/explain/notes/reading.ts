// stdin-consumed and last-line-dropped: input that a loop, or the shell itself, never got to.
import type { StepRow } from '../../trace/step-log.ts'
import type { Channel, Step } from '../../trace/types.ts'
import { mentions } from './mentions.ts'
import type { Finding } from './note.ts'
import { code, fixes, numbersOf, plain, stepLink, written } from './prose.ts'
import { argumentsOf, commandOf, type EventOf, isSamePlace, type TracedRun, textOf } from './traced-run.ts'

/** The `read` of a loop that has had a line, and what others have taken since. */
interface Loop {
  read: StepRow
  thief?: Step
  taken: number
}

const LOOKED_BEHIND = 20

/** Whether a step is the `read` that a `while` loop starts with. */
function headsLoop(step: StepRow): boolean {
  if (!step.test || step.name !== 'read') return false
  return (
    step.test.keyword === 'while' ||
    /\bwhile\s+$/.test(step.source.text.slice(Math.max(0, step.start - LOOKED_BEHIND), step.start))
  )
}

/** A loop's body may well read on, to take a record of several lines or of a known size. But not to ask a question. */
function meansToShare(run: TracedRun, step: Step): boolean {
  const name = commandOf(step)
  const options = argumentsOf(step).filter((word) => word[0] === '-')
  if (
    /<&\s*\d/.test(textOf(step)) ||
    name === 'dd' ||
    (name === 'head' && options.some((word) => word.startsWith('-c')))
  )
    return true
  if (name !== 'read') return false
  const previous = run.step(step.number - 1)
  const asks =
    previous && /^(?:echo|printf)$/.test(commandOf(previous)) && /\?|y\/n/i.test(argumentsOf(previous).join(' '))
  return !asks && !options.some((word) => /^-[rse]*p/.test(word))
}

function theft(read: Step, thief: Step, taken: number, victim: 'loop' | 'script'): Finding {
  const shared =
    victim === 'loop'
      ? `Every command in a loop shares the loop's input, and ${written(thief)} read ${taken} bytes of it at ${stepLink(thief)}. So ${written(read)} never saw those lines.`
      : `The shell was reading the script from its standard input, which its commands share. ${written(thief)} read ${taken} bytes of it at ${stepLink(thief)}, so the shell never ran those lines.`
  return {
    id: 'stdin-consumed',
    place: thief,
    at: thief,
    title: `${code(commandOf(thief))} took ${victim === 'loop' ? "the loop's input" : 'the rest of the script'}`,
    message: shared,
    steps: numbersOf(thief, read),
    fixes: fixes(
      commandOf(thief) !== 'read' && {
        advice: 'Give the command nothing to read.',
        code: `${plain(textOf(thief))} < /dev/null`,
      },
      victim === 'loop'
        ? { advice: 'Give the loop a descriptor of its own.', code: 'while read -r line <&3; do …; done 3< file' }
        : { advice: 'Put the script in braces, so that the shell reads all of it first.', code: '{\n…\n}' },
    ),
  }
}

export function* consumedLoopInput(run: TracedRun): Generator<Finding> {
  const loops = new Map<Channel, Loop>()
  for (const [{ channel, size, step: number }] of run.events('read')) {
    const loop = loops.get(channel)
    if (!number || number === loop?.read.number) continue
    const read = run.trace.steps.row(number)
    const step = loop && size && !headsLoop(read) ? run.step(number) : undefined
    if (headsLoop(read)) {
      if (loop?.thief && isSamePlace(loop.read, read) && loop.read.within === read.within)
        yield theft(run.step(loop.read.number) as Step, loop.thief, loop.taken, 'loop')
      loops.set(channel, { read, taken: 0 })
    } else if (loop && step && (loop.thief === step || (!loop.thief && !meansToShare(run, step)))) {
      loop.thief = step
      loop.taken += size
    }
  }
}

/** The first step of the script, if this read is a shell's own read of it. */
function scriptReadBy(run: TracedRun, { pid, descriptor }: EventOf<'read'>, position: number): Step | undefined {
  const first = descriptor === 0 ? run.firstStepFrom(pid, position + 1) : undefined
  return first?.source.kind === 'stdin' && first.from > position ? first : undefined
}

export function* consumedScripts(run: TracedRun): Generator<Finding> {
  if (!run.trace.steps.seek(({ source }) => source.kind === 'stdin')) return
  const scripts = new Map<Channel, Step>()
  for (const [event, position] of run.events('read')) {
    const [step, first] = [run.step(event.step), scripts.get(event.channel)]
    if (!first) {
      const started = scriptReadBy(run, event, position)
      if (started) scripts.set(event.channel, started)
    } else if (step && event.size && step.number >= first.number && position < (run.process(first.pid).to ?? Infinity))
      yield theft(step, step, event.size, 'script')
  }
}

export function* droppedLastLines(run: TracedRun): Generator<Finding> {
  for (const step of run.failuresWhere((each) => each.status === 1 && headsLoop(each) && each.test?.keyword !== '||')) {
    const filled = run.causedBy(step, 'variable').flatMap(({ name, variable, by }) => {
      const isPrefix = step.words.slice(0, step.assignments).some((word) => word.startsWith(`${name}=`))
      return typeof variable?.value === 'string' && variable.value.trim() && !by && !isPrefix
        ? [{ name, text: variable.value }]
        : []
    })
    if (!filled.length || !run.causedBy(step, 'read').some(({ size }) => size)) continue
    const [{ name }] = filled
    const next = run.following(step)
    if (next && filled.some((each) => mentions(next, each.name))) continue
    yield {
      id: 'last-line-dropped',
      place: step,
      at: step,
      title: 'The loop skipped the last line',
      message: `The input ends in ${code(filled.map(({ text }) => text).join(' '))} with no newline after it. At ${stepLink(step)} \`read\` stored that text but also reported the end of the input, so the loop stopped without running its body for it.`,
      steps: numbersOf(step),
      fixes: [
        {
          advice: 'Go round once more if `read` got anything.',
          code: `while ${plain(textOf(step))} || [ -n "$${name}" ]; do …; done`,
        },
        { advice: 'Or end the input with a newline.', code: "printf '%s\\n' …" },
      ],
    }
  }
}
