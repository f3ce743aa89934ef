// carriage-return: the invisible half of a Windows line end became part of a word.
import { type Bytes, decode } from '../../text/bytes.ts'
import type { StepRow } from '../../trace/step-log.ts'
import type { Place, Step, TraceEvent, TraceValue } from '../../trace/types.ts'
import type { Finding, Mend } from './note.ts'
import { code, numbersOf, stepLink } from './prose.ts'
import { argumentsOf, isQuestion, LONGEST_TEXT, type TracedRun, textOf } from './traced-run.ts'

const WHAT_IT_IS =
  'Windows ends each line with an invisible carriage return (␍), which the shell takes for ordinary text.'

function mendOf(script: Bytes): Mend {
  const edits = [...decode(script).matchAll(/\r+(?=\n|$)/g)].map(({ 0: found, index }) => ({
    from: index,
    to: index + found.length,
    insert: '',
  }))
  return { label: 'Remove the carriage returns', edits }
}

function inCode(run: TracedRun, place: Place, outcome: string, step?: Step): Finding {
  const isScript = place.source === run.trace.script
  return {
    id: 'carriage-return',
    place,
    at: step,
    title: `${isScript ? 'The script' : code(place.source.name)} has Windows line ends`,
    message: `${WHAT_IT_IS} ${outcome}`,
    steps: numbersOf(step),
    fixes: [{ advice: 'Save the file with Unix (LF) line ends, or convert it.', code: "tr -d '\\r' < old > new" }],
    ...(isScript && { mend: mendOf(place.source.text) }),
  }
}

const endsInReturn = ({ source, start, end }: Place): boolean => source.text[end - 1] === '\r' && end > start

/** One note is enough for a whole file. */
function inSources(run: TracedRun): Finding | undefined {
  const step = run.step(
    run.trace.steps.seek(
      ({ place, kind }) => endsInReturn(place) && place.source.kind === 'file' && kind !== 'pipeline',
    ),
  )
  if (step) {
    const word = /[^ \t]*$/.exec(textOf(step))?.[0] ?? '\r'
    return inCode(run, step, `So the last word of ${stepLink(step)} was ${code(word)}.`, step)
  }
  for (const [{ kind, place, step: number }] of run.events('error'))
    if (kind === 'syntax' && place && /^[^#\n]*\r$/m.test(place.source.text.replaceAll('\r\n', '\r\r\n')))
      return inCode(
        run,
        place,
        'Stuck to a word such as `then`, `do` or `{`, it makes a syntax error.',
        run.step(number),
      )
}

/** A value with a carriage return at its end, where the step would have gone otherwise without it. */
function spoiledValue(run: TracedRun, step: Step): Bytes | undefined {
  const values = step.kind === 'conditional' ? (step.expansions ?? []).map(({ text }) => text ?? '') : argumentsOf(step)
  const spoiled = values.find((word) => word.length > 1 && word.includes('\r'))
  if (/\\r|\\015/.test(textOf(step))) return undefined
  const complaint = run.complaints.get(step.number)?.text
  if (step.status && complaint && /\r|\\r/.test(complaint)) return spoiled ?? /[^\s:"]*\r/.exec(complaint)?.[0]
  if (!spoiled?.endsWith('\r')) return undefined
  const clean = spoiled.slice(0, -1)
  if (isQuestion(step))
    return values.includes(clean) ||
      textOf(step)
        .split(/[\s"']+/)
        .includes(clean)
      ? spoiled
      : undefined
  const clauses = step.kind === 'case' ? step.source.text.slice(step.end, step.end + LONGEST_TEXT).split('esac')[0] : ''
  return !clauses.includes('\\r') && (clauses.includes(`${clean})`) || clauses.includes(`${clean}|`))
    ? spoiled
    : undefined
}

const hasReturn = (text: Bytes | undefined): boolean => text?.includes('\r') ?? false

/** Whether a carriage return got into the run's data. */
function carriesReturn(event: TraceEvent): boolean {
  if (event.type === 'write') return hasReturn(event.data)
  if (event.type === 'positional') return event.values.slice(0, LONGEST_TEXT).some(hasReturn)
  const value = event.type === 'variable' ? event.variable?.value : undefined
  return typeof value === 'object'
    ? value.entries.some(([, element]) => hasReturn(element))
    : hasReturn(value?.slice(-LONGEST_TEXT))
}

/** A quick look, which spares most runs the search of their steps. A long value would be slow to join up. */
function mayHaveReturn(content: TraceValue | Bytes[]): boolean {
  if (typeof content === 'string') return content.length > LONGEST_TEXT || hasReturn(content)
  const texts = Array.isArray(content) ? content : (content?.entries.map(([, element]) => element) ?? [])
  return texts.length > LONGEST_TEXT || texts.some(mayHaveReturn)
}

function reachedData({ trace }: TracedRun): boolean {
  for (const event of trace.events) if (carriesReturn(event)) return true
  return false
}

function isSuspect({ trace: { steps }, complaints }: TracedRun, { number, kind, name, status }: StepRow): boolean {
  if (kind === 'conditional' && steps.hasExpansion(number, (text) => typeof text === 'string' && hasReturn(text)))
    return true
  const decides = status || kind === 'case' || name === '[' || name === 'test'
  return Boolean(decides) && (complaints.has(number) || steps.hasWord(number, hasReturn))
}

export function* carriageReturns(run: TracedRun): Generator<Finding> {
  const ofCode = inSources(run)
  if (ofCode) return yield ofCode
  if (!run.trace.events.hasContent(mayHaveReturn)) return
  let isInData: boolean | undefined
  for (const step of run.stepsWhere((each) => isSuspect(run, each))) {
    const spoiled = spoiledValue(run, step)
    if (!spoiled) continue
    isInData ??= reachedData(run)
    if (isInData)
      yield {
        id: 'carriage-return',
        place: step,
        at: step,
        title: 'A value has a carriage return in it',
        message: `${WHAT_IT_IS} So ${stepLink(step)} was working with ${code(spoiled)}, which only looks like ${code(spoiled.replaceAll('\r', ''))}.`,
        steps: numbersOf(step),
        fixes: [
          { advice: 'Remove the carriage returns from the data before you use it.', code: "tr -d '\\r' < old > new" },
        ],
      }
  }
}
