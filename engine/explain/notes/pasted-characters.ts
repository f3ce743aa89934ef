// pasted-character: typography from a web page or a word processor, in a command that ran or could not be parsed.
import { type Bytes, decode, encode, isAscii } from '../../text/bytes.ts'
import type { Place, Step } from '../../trace/types.ts'
import type { Finding, Mend } from './note.ts'
import { code, numbersOf, written } from './prose.ts'
import { commandOf, type TracedRun, textOf } from './traced-run.ts'

type Kind = 'quote' | 'space' | 'dash' | 'prompt'

interface Stray extends Place {
  kind: Kind
  insert: string
  step?: Step
}

const EXPLANATIONS: Record<Kind, { title: string; meaning: string; advice: string }> = {
  quote: {
    title: 'Curly quotes do not quote',
    meaning: 'is a curly quote. The shell knows only straight ones, and took this for ordinary text',
    advice: 'Retype the quotes as straight ones.',
  },
  space: {
    title: 'An invisible character is not a space',
    meaning: 'looks like a space or like nothing, but the shell took it for part of a word',
    advice: 'Delete it, and type a space if one belongs there.',
  },
  dash: {
    title: 'A long dash does not start an option',
    meaning: 'is a long dash. Options start with a hyphen, so the command took this for an ordinary argument',
    advice: 'Retype it as `-`, or as `--` before a long option.',
  },
  prompt: {
    title: 'The prompt was copied with the command',
    meaning: 'is the prompt that a terminal shows before a command. The shell took it for the name of one',
    advice: 'Delete it.',
  },
}

/** What is skipped comes first: escapes, and straight quotes that are closed. Curly quotes count only around something. */
const TOKENS =
  /\\.|'[^']*'|"(?:\\.|[^"\\])*"|(?<=^|\s)#.*|(?<![\p{L}\d])[“”„‘’][^\n]*?[“”‘’"'](?![\p{L}\d])|["'][^\n]*?[”’](?![\p{L}\d])|[\u00a0\u2007\u202f\u200b\ufeff]|(?<=\s)[–—−]-?[A-Za-z][\w-]*/gu

const straight = (quote: string): string => ("‘’'".includes(quote) ? "'" : '"')

function replacementsIn(token: string): { kind: Kind; offset: number; text: string; insert: string }[] {
  const [first, last] = [token[0], token[token.length - 1]]
  if (/^[–—−]/.test(first)) {
    const isLong =
      /^.[a-z]{4}|^.\w+-/.test(token) && !/^.(?:i?name|type|exec|print0?|m..depth|mtime|size|path|delete)$/.test(token)
    return [{ kind: 'dash', offset: 0, text: first, insert: isLong ? '--' : '-' }]
  }
  if (token.length === 1)
    return [{ kind: 'space', offset: 0, text: first, insert: /[\u200b\ufeff]/.test(first) ? '' : ' ' }]
  if (first === '\\' || first === '#') return []
  const ends = [
    { offset: 0, text: first },
    { offset: token.length - 1, text: last },
  ]
  return ends.filter(({ text }) => !isAscii(text)).map((end) => ({ ...end, kind: 'quote', insert: straight(first) }))
}

function straysIn(place: Place, step?: Step): Stray[] {
  const bytes = textOf(place)
  const text = decode(bytes)
  if (encode(text).length !== bytes.length) return []
  return [...text.matchAll(TOKENS)].flatMap(({ 0: token, index }) =>
    replacementsIn(token).map(({ kind, offset, text: found, insert }): Stray => {
      const start = place.start + encode(text.slice(0, index + offset)).length
      return { source: place.source, start, end: start + encode(found).length, kind, insert, step }
    }),
  )
}

/** The lines up to a syntax error, as a quote that was left open may be reported only much later. */
function linesBefore({ source, start }: Place, from: number): Place[] {
  const end = source.text.indexOf('\n', start) + 1 || source.text.length
  const lines = [...source.text.slice(from, end).matchAll(/.+/g)]
  return lines.map(({ 0: line, index }) => ({ source, start: from + index, end: from + index + line.length }))
}

function promptAt({ source, start }: Place, step?: Step): Stray[] {
  const prompt = /^\$ +/.exec(source.text.slice(start, start + 8))?.[0]
  return prompt ? [{ source, start, end: start + prompt.length, kind: 'prompt', insert: '', step }] : []
}

/** In what `echo` prints, typography is only text, unless it stands where an option or the quotes would. */
function changesMeaning({ kind, start }: Stray, step: Step): boolean {
  if (commandOf(step) !== 'echo' || kind === 'prompt') return true
  const before = textOf({ ...step, end: start })
  return kind === 'quote' ? /^echo(?: -\w+)? +[^\w\s]/.test(textOf(step)) : kind === 'dash' && /^echo +$/.test(before)
}

function straysOf(run: TracedRun): Stray[] {
  const strays: Stray[] = []
  const isPlain = new Map<Place['source'], boolean>()
  const isScriptPlain = isAscii(run.trace.script?.text ?? '')
  const seen = new Set<Bytes>()
  const isSuspect = ({ source }: Place): boolean => {
    if (source === run.trace.script && isScriptPlain) return false
    if (!isPlain.has(source)) isPlain.set(source, isAscii(source.text))
    return !isPlain.get(source)
  }
  for (const step of run.failuresWhere(({ status, name }) => status === 127 && name === '$'))
    strays.push(...promptAt(step, step))
  for (const step of run.stepsWhere(isSuspect)) {
    if (['pipeline', 'subshell', 'background', 'definition'].includes(step.kind)) continue
    const key = `${step.start} ${step.source.name}`
    if (!seen.has(key)) strays.push(...straysIn(step, step).filter((stray) => changesMeaning(stray, step)))
    seen.add(key)
  }
  const [{ place } = { place: undefined }] = Array.from(run.events('error'), ([event]) => event).filter(
    ({ kind }) => kind === 'syntax',
  )
  if (!place) return strays
  let parsed = 0
  run.trace.steps.forEach(({ source, end }) => {
    if (source === place.source) parsed = Math.max(parsed, end)
  })
  return strays.concat(linesBefore(place, parsed).flatMap((line) => [...promptAt(line), ...straysIn(line)]))
}

function mendOf(script: Bytes, strays: Stray[]): Mend {
  const edits: Mend['edits'] = []
  let [bytes, units] = [0, 0]
  for (const { start, end, insert } of strays.toSorted((one, other) => one.start - other.start)) {
    if (start < bytes) continue
    const from = units + decode(script.slice(bytes, start)).length
    ;[bytes, units] = [end, from + decode(script.slice(start, end)).length]
    edits.push({ from, to: units, insert })
  }
  return { label: 'Mend the pasted characters', edits }
}

/** One note for each kind, and each note's mend repairs them all. */
export function* pastedCharacters(run: TracedRun): Generator<Finding> {
  const strays = straysOf(run)
  const inScript = strays.filter(({ source }) => source === run.trace.script)
  for (const [kind, { title, meaning, advice }] of Object.entries(EXPLANATIONS)) {
    const stray = strays.find((each) => each.kind === kind)
    if (!stray) continue
    const { step, source } = stray
    yield {
      id: 'pasted-character',
      place: stray,
      at: step,
      title,
      message: `${step ? `In ${written(step)}, ` : ''}${code(textOf(stray).replace(/ +$/, ''))} ${meaning}. This often comes of copying from a web page or a document.`,
      steps: numbersOf(step),
      fixes: [{ advice }],
      ...(source === run.trace.script && { mend: mendOf(source.text, inScript) }),
    }
  }
}
