// awk's built-in functions that match regular expressions: splitting, matching and replacing.
import type { Bytes } from '../../../text/bytes.ts'
import type { Regex } from '../../../text/regex/index.ts'
import { characterSize } from '../../../text/utf8.ts'
import type { Builtin } from './builtins.ts'
import type { Compiled, ExpressionCompiler } from './compile-expression.ts'
import type { Runtime } from './runtime.ts'
import { type Splitter, splitAtRegex, splitByContent } from './splitting.ts'
import { type AwkArray, keyOfText } from './storage.ts'
import { type Expression, node, WHOLE_RECORD } from './tree.ts'
import { Input, toNumber } from './values.ts'

const WORK_PER_MATCH = 24
const BYTES_PER_PIECE = 4

/** Text to insert, and numbers of groups. */
type Replacement = (Bytes | number)[]

function parseReplacement(text: Bytes, hasGroups: boolean): Replacement {
  if (!/[&\\]/.test(text)) return [text]
  const pieces = text.split(hasGroups ? /(&|\\.)/s : /(\\\\\\[&\\]|\\\\(?=&)|\\?&)/)
  return pieces.map((piece, index) => {
    if (index % 2 === 0) return piece
    if (piece === '&') return 0
    if (hasGroups && /\d/.test(piece)) return Number(piece[1])
    return piece.slice(piece.length / 2)
  })
}

/** Replaces the match with the number `which`, or all of them if that is 0. */
function replace(
  runtime: Runtime,
  text: Bytes,
  regex: Regex,
  replacement: Replacement,
  which: number,
): { text: Bytes; count: number } {
  const { budget } = runtime.io
  const usesGroups = replacement.some((piece) => typeof piece === 'number' && piece > 0)
  let result = ''
  let copied = 0
  let count = 0
  for (let from = 0, previousEnd = -1; !which || count < which; ) {
    const span = regex.find(text, from)
    if (!span) break
    const { start, end } = span
    from = end > start ? end : end + (runtime.utf8 ? characterSize(text, end) : 1)
    budget.work(WORK_PER_MATCH + replacement.length)
    // An empty match does not count straight after another match.
    if (end === previousEnd) continue
    previousEnd = end
    if (++count < which) continue
    const bounds = (usesGroups && regex.exec(text, start)) || [start, end]
    result += text.slice(copied, start)
    for (const piece of replacement) {
      result += typeof piece === 'string' ? piece : text.slice(bounds[2 * piece] ?? 0, bounds[2 * piece + 1] ?? 0)
      budget.checkSize(result.length + count * BYTES_PER_PIECE)
    }
    copied = end
  }
  return { text: runtime.scanned(result + text.slice(copied)), count }
}

const substitute: Builtin = (compiler, [pattern, replacement, target = WHOLE_RECORD], name) => {
  const { runtime } = compiler
  const [findRegex, findText] = [compiler.regex(pattern), compiler.text(replacement)]
  let regex: Regex
  let pieces: Replacement
  let count = 0
  const update = compiler.references.update(target, (old) => {
    const result = replace(runtime, runtime.text(old), regex, pieces, name === 'sub' ? 1 : 0)
    count = result.count
    return count ? result.text : undefined
  })
  return () => {
    regex = findRegex()
    pieces = parseReplacement(runtime.scanned(findText()), false)
    update()
    return count
  }
}

const gensub: Builtin = (compiler, [pattern, replacement, how, target = WHOLE_RECORD]) => {
  const { runtime } = compiler
  const findRegex = compiler.regex(pattern)
  const [findReplacement, findHow, findText] = [replacement, how, target].map((operand) => compiler.text(operand))
  return () => {
    const [regex, pieces, choice] = [findRegex(), parseReplacement(runtime.scanned(findReplacement()), true), findHow()]
    const isGlobal = /^g/i.test(choice)
    const number = Math.trunc(toNumber(choice))
    if (!isGlobal && !(number >= 1)) runtime.diagnostics.warn(`gensub: third argument \`${choice}' treated as 1`)
    return replace(runtime, findText(), regex, pieces, isGlobal ? 0 : Math.max(number, 1)).text
  }
}

function storeGroups(runtime: Runtime, array: AwkArray, text: Bytes, bounds: number[]): void {
  const separator = runtime.text(runtime.special('SUBSEP'))
  for (let group = 0; 2 * group < bounds.length; group++) {
    if (bounds[2 * group] < 0) continue
    const matched = text.slice(bounds[2 * group], bounds[2 * group + 1])
    array.set(group, new Input(matched))
    array.set(keyOfText(`${group}${separator}start`), runtime.positions.countBefore(text, bounds[2 * group]) + 1)
    array.set(keyOfText(`${group}${separator}length`), runtime.positions.count(matched))
  }
}

const match: Builtin = (compiler, [subject, pattern, groups]) => {
  const { runtime } = compiler
  const { specials, positions } = runtime
  const [findText, findRegex] = [compiler.text(subject), compiler.regex(pattern)]
  const findArray = groups && compiler.references.array(groups, 'match: third argument is not an array')
  return () => {
    const [text, regex, array] = [findText(), findRegex(), findArray?.()]
    const span = regex.find(text)
    const start = span ? positions.countBefore(text, span.start) + 1 : 0
    specials.RSTART.value = start
    specials.RLENGTH.value = span ? positions.count(text.slice(span.start, span.end)) : -1
    array?.clear()
    if (array && span) storeGroups(runtime, array, text, regex.exec(text, span.start) ?? [])
    return start
  }
}

function compileSplitter(compiler: ExpressionCompiler, separator: Expression, name: string): Compiled<Splitter> {
  if (name === 'split' && (separator.kind !== 'regex' || !separator.source)) {
    const text = separator.kind === 'regex' ? (): Bytes => '' : compiler.text(separator)
    return () => compiler.runtime.splitterFor(text())
  }
  const regex = compiler.regex(separator)
  return () => (name === 'split' ? splitAtRegex : splitByContent)(regex())
}

const split: Builtin = (compiler, [subject, target, separator, separatorTarget], name) => {
  const { runtime, references } = compiler
  const findText = compiler.text(subject)
  const findArray = references.array(target, `${name}: second argument is not an array`)
  const findSplitter = compileSplitter(
    compiler,
    separator ?? node({ kind: 'variable', name: name === 'split' ? 'FS' : 'FPAT' }),
    name,
  )
  const findSeparatorArray =
    separatorTarget && references.array(separatorTarget, `${name}: fourth argument is not an array`)
  return () => {
    const [text, array, splitter, separatorArray] = [findText(), findArray(), findSplitter(), findSeparatorArray?.()]
    const separators: Bytes[] | undefined = separatorArray && []
    runtime.io.budget.work(text.length)
    const fields = splitter(text, separators)
    array.clear()
    for (let index = 0; index < fields.length; index++) array.set(index + 1, new Input(fields[index]))
    separatorArray?.clear()
    for (const [index, between] of separators?.entries() ?? [])
      if (between !== undefined) separatorArray.set(index, new Input(between))
    return fields.length
  }
}

export const PATTERN_BUILTINS: Record<string, Builtin> = {
  gensub,
  gsub: substitute,
  match,
  patsplit: split,
  split,
  sub: substitute,
}
