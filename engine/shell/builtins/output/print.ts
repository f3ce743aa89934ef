// `print`, in ksh, mksh and zsh.
import { chain, go, type Routine, settle, type Task } from '../../../kernel/task.ts'
import { type Bytes, compareBytes } from '../../../text/bytes.ts'
import { ESCAPE_STYLES, type EscapeStyle, expandEscapes } from '../../../text/escapes.ts'
import { displayWidth, encodeCharacter, lowerCase } from '../../../text/unicode.ts'
import { expandPrompt } from '../../expansion/index.ts'
import { abbreviateHome } from '../../expansion/prompt-facts.ts'
import type { Shell } from '../../shell.ts'
import { assignName, COMPOUND, lookUp } from '../../variables/index.ts'
import { kshValue } from '../../variables/listing-korn.ts'
import { type BuiltinArguments, lastOf, optionValue, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { chosenDescriptor } from '../input/read-korn.ts'
import { evaluateNumber, naturalNumber } from '../numbers.ts'
import { wildcard } from '../wildcard.ts'
import { assignFormatted, printFormatted } from './printf.ts'

type Options = BuiltinArguments['options']

const COLUMN_GAP = 2

/** After `-R` only `-n` (in zsh also `-e`) is an option, as in BSD's echo. */
function readArguments(
  shell: Shell,
  call: BuiltinCall,
  args: Bytes[],
  letters: string,
  afterRaw: RegExp,
): BuiltinArguments {
  const firstOperand = args.findIndex((word) => !/^-[A-Za-z]/.test(word))
  const raw = args.findIndex((word) => /^-[nre]*R[nre]*$/.test(word))
  const isRaw = raw >= 0 && (firstOperand < 0 || raw < firstOperand)
  let end = isRaw ? raw + 1 : args.length
  while (afterRaw.test(args[end] ?? '')) end++
  const { options, operands } = readOptions(shell, call, args.slice(0, end), letters, {
    numbers: letters.includes('C:'),
  })
  const endsAtDash = !isRaw && operands[0] === '-' && !['--', '-'].includes(args[args.length - operands.length - 1])
  return { options, operands: [...operands.slice(endsAtDash ? 1 : 0), ...args.slice(end)] }
}

/** Expands escapes, as far as a `\c` lets it. */
function expandWords(shell: Shell, words: Bytes[], style: EscapeStyle, options: Options): Bytes[] {
  const expanded: Bytes[] = []
  for (const word of words) {
    const { text, stopped, dropsNewline } = expandEscapes(word, style, shell.variables.utf8)
    expanded.push(text)
    if (dropsNewline) options.set('-n', true)
    if (stopped) break
  }
  return expanded
}

function joinWords(words: Bytes[], options: Options): Bytes {
  const separator = options.has('-l') ? '\n' : options.has('-N') ? '\0' : ' '
  return words.join(separator) + (options.has('-n') ? '' : options.has('-N') ? '\0' : '\n')
}

/** ksh's `-v` and `-C`, whose operands are names. */
function printVariables(shell: Shell, names: Bytes[], indent: Bytes | undefined, descriptor: number): number {
  const texts = names.map((name) => {
    const variable = lookUp(shell, name)
    if (typeof variable?.value === 'object') shell.unsupported('print -v of an array')
    const isCompound = variable && variable.attributes & COMPOUND
    return (isCompound ? kshValue(shell, variable, indent) : shell.variables.get(name)) ?? ''
  })
  shell.print(`${texts.join(' ')}\n`, descriptor)
  return 0
}

/** mksh's `-A`, whose operands are the codes of characters. */
function printCharacters(shell: Shell, codes: Bytes[], options: Options, descriptor: number): Task<number> {
  function* run(): Routine<number> {
    let text = ''
    for (const code of codes) {
      const point = Number(yield* settle(evaluateNumber(shell, code)))
      text += shell.variables.utf8 ? encodeCharacter(point & 0xffff) : String.fromCharCode(point & 0xff)
    }
    shell.print(joinWords([text], options), descriptor)
    return 0
  }
  return go(run())
}

function kornPrint(letters: string, refused: string): Builtin {
  return (shell, args, call) => {
    const { options, operands } = readArguments(shell, call, args, letters, /^-n$/)
    for (const letter of refused) if (options.has(`-${letter}`)) shell.unsupported(`print -${letter}`)
    if (options.has('-s')) return 0
    const descriptor = chosenDescriptor(shell, call, options, 'write')
    const format = optionValue(options, '-f')
    if (format !== undefined) return printFormatted(shell, call, format, operands, descriptor)
    const form = lastOf(options, '-v', '-C')
    if (form) return printVariables(shell, operands, form === '-v' ? '' : undefined, descriptor)
    if (options.has('-A')) return printCharacters(shell, operands, options, descriptor)
    const isRaw = (lastOf(options, '-r', '-R', '-e') ?? '-e') !== '-e'
    const words = isRaw ? operands : expandWords(shell, operands, ESCAPE_STYLES[shell.rules.echoEscapes], options)
    shell.print(joinWords(words, options), descriptor)
    return 0
  }
}

export const kshPrint = kornPrint('enprRsvCf:u:', '')
export const mkshPrint = kornPrint('AcelNnprRsu;', 'c')

function inColumns(shell: Shell, words: Bytes[], count: number, across: boolean): Bytes {
  const rows = Math.ceil(words.length / count)
  const width = (word: Bytes): number => displayWidth(word, shell.variables.utf8)
  const isInLastColumn = (index: number): boolean =>
    across ? index % count === count - 1 : index >= rows * (count - 1)
  const widest = words.reduce((most, word, index) => (isInLastColumn(index) ? most : Math.max(most, width(word))), 0)
  shell.budget.checkSize(words.length * (widest + COLUMN_GAP))
  const lines: Bytes[] = new Array(rows).fill('')
  for (const [index, word] of words.entries()) {
    const isPadded = across ? !isInLastColumn(index) : index + rows < words.length
    lines[across ? Math.floor(index / count) : index % rows] +=
      word + (isPadded ? ' '.repeat(widest + COLUMN_GAP - width(word)) : '')
  }
  return lines.map((line) => `${line}\n`).join('')
}

function* zshWords(shell: Shell, call: BuiltinCall, { options, operands }: BuiltinArguments): Routine<Bytes[]> {
  let words = operands
  if (options.has('-m')) {
    const pattern = wildcard(shell, operands[0] ?? shell.fail('no pattern specified', 'command', 1, call.name))
    words = operands.slice(1).filter((word) => pattern.matches(word))
  }
  if (options.has('-b') && words.some((word) => /[\\^]/.test(word))) shell.unsupported('print -b')
  if (options.has('-e')) words = expandWords(shell, words, ESCAPE_STYLES['zsh-echo'], options)
  else if (!lastOf(options, '-r', '-R', '-f')) words = expandWords(shell, words, ESCAPE_STYLES['zsh-print'], options)
  if (options.has('-P'))
    for (const [index, word] of words.entries()) words[index] = yield* settle(expandPrompt(shell, word))
  if (options.has('-D')) words = words.map((word) => abbreviateHome(shell, word))
  if (!lastOf(options, '-o', '-O')) return words
  const key = (word: Bytes): Bytes => (options.has('-i') ? lowerCase(word, shell.variables.utf8) : word)
  return words.sort((a, b) => compareBytes(key(a), key(b)) * (options.has('-O') ? -1 : 1))
}

/** `-X` turns every tab into spaces, and `-x` those that start a word or a line. */
function withTabStops(shell: Shell, call: BuiltinCall, options: Options, words: Bytes[]): Bytes {
  const option = lastOf(options, '-x', '-X')
  if (!option) return joinWords(words, options)
  const given = optionValue(options, option) ?? ''
  const interval =
    naturalNumber(given) || shell.fail(`positive integer expected after ${option}: ${given}`, 'command', 1, call.name)
  let column = 0
  const expand = (word: Bytes): Bytes => {
    let isLeading = true
    const expanded = word.replace(/[\t\n]|[^\t\n]+/g, (piece) => {
      isLeading = piece === '\n' || (isLeading && piece === '\t')
      const width = piece === '\t' ? interval - (column % interval) : displayWidth(piece, shell.variables.utf8)
      column = piece === '\n' ? 0 : column + width
      return piece === '\t' && (isLeading || option === '-X') ? ' '.repeat(width) : piece
    })
    column = options.has('-l') ? 0 : column + 1
    return expanded
  }
  shell.budget.checkSize(words.join('').length * interval)
  return joinWords(words.map(expand), options)
}

function zshOutput(shell: Shell, call: BuiltinCall, options: Options, words: Bytes[]): Task<number> {
  const descriptor = chosenDescriptor(shell, call, options, 'write')
  const [format, target, columns] = ['-f', '-v', '-C'].map((option) => optionValue(options, option))
  if (format !== undefined)
    return target === undefined
      ? printFormatted(shell, call, format, words, descriptor)
      : assignFormatted(shell, call, format, words, target)
  if (target !== undefined && !options.has('-l')) options.set('-n', true)
  const count =
    columns === undefined
      ? 1
      : naturalNumber(columns) || shell.fail(`invalid number of columns: ${columns}`, 'command', 1, call.name)
  const text = lastOf(options, '-c', '-C')
    ? inColumns(shell, words, count, options.has('-a'))
    : withTabStops(shell, call, options, words)
  if (target !== undefined) return chain(assignName(shell, target, text, call.name), (assigned) => (assigned ? 0 : 1))
  if (words.length || !options.has('-m')) shell.print(text, descriptor)
  return 0
}

export const zshPrint: Builtin = (shell, args, call) => {
  const parsed = readArguments(shell, call, args, 'abcC:Def:ilmnNoOpPrRsSu:v:x:X:z', /^-[ne]+$/)
  const { options } = parsed
  if (options.has('-z')) shell.unsupported('print -z')
  if (options.has('-e') && !options.has('-R')) shell.fail('bad option: -e', 'command', 1, call.name)
  if (lastOf(options, '-s', '-S')) return 0
  return chain(go(zshWords(shell, call, parsed)), (words) => zshOutput(shell, call, options, words))
}
