// getopt, as util-linux has it: rewrites a script's arguments in a regular form. It goes on after an error.
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { singleQuote } from '../../text/quoting.ts'
import { baseName } from '../files/paths.ts'
import type { Invocation } from '../support/invocation.ts'
import { parseOptions } from '../support/options.ts'

const USAGE_STATUS = 2
const ENHANCED_STATUS = 4

interface Grammar {
  letters: Bytes
  /** Each name with its colons: one for a required value, two for an optional one. */
  long: Map<Bytes, Bytes>
  /** A long option may start with one dash. */
  alternative?: boolean
  quotes?: boolean
}

class Normalizer {
  readonly words: Bytes[] = []
  readonly errors: Bytes[] = []
  private next = 0

  constructor(
    private readonly grammar: Grammar,
    private readonly args: Bytes[],
  ) {}

  run(): void {
    const { args, grammar } = this
    const operands: Bytes[] = []
    while (this.next < args.length) {
      const argument = args[this.next++]
      if (argument === '--') break
      if (argument.startsWith('--')) this.readLong('--', argument.slice(2))
      else if (/^-./s.test(argument)) this.readDashed(argument.slice(1))
      else if (grammar.letters[0] === '-') this.words.push(this.quoted(argument))
      else {
        operands.push(argument)
        if (grammar.letters[0] === '+') break
      }
    }
    this.words.push('--')
    for (const operand of [...operands, ...args.slice(this.next)]) this.words.push(this.quoted(operand))
  }

  private quoted(word: Bytes): Bytes {
    return this.grammar.quotes ? singleQuote(word) : word
  }

  private colonsOf(letter: Bytes): Bytes | undefined {
    const letters = this.grammar.letters.replace(/^[+-]/, '')
    const at = letter === ':' || letter === ';' ? -1 : letters.indexOf(letter)
    return at < 0 ? undefined : /^:{0,2}/.exec(letters.slice(at + 1))?.[0]
  }

  private candidates(text: Bytes): Bytes[] {
    const [name] = text.split('=', 1)
    const { long } = this.grammar
    return long.has(name) ? [name] : [...long.keys()].filter((known) => known.startsWith(name))
  }

  private accept(option: Bytes, colons: Bytes, attached: Bytes | undefined, whenMissing: Bytes): void {
    const value = attached ?? (colons === ':' ? this.args[this.next++] : '')
    if (value === undefined) this.errors.push(whenMissing)
    else this.words.push(colons ? `${option} ${this.quoted(value)}` : option)
  }

  private readLong(dashes: string, text: Bytes): void {
    const names = this.candidates(text)
    const [name] = names
    const colons = this.grammar.long.get(name)
    const value = text.includes('=') ? text.slice(text.indexOf('=') + 1) : undefined
    const possibilities = names.map((each) => ` '${dashes}${each}'`).join('')
    if (colons === undefined) this.errors.push(`unrecognized option '${dashes}${text}'`)
    else if (names.length > 1)
      this.errors.push(`option '${dashes}${text}' is ambiguous; possibilities:${possibilities}`)
    else if (!colons && value !== undefined) this.errors.push(`option '${dashes}${name}' doesn't allow an argument`)
    else this.accept(`--${name}`, colons, value, `option '${dashes}${name}' requires an argument`)
  }

  private readDashed(text: Bytes): void {
    const startsShort = this.colonsOf(text[0]) !== undefined
    if (this.grammar.alternative && (!startsShort || (text.length > 1 && this.candidates(text).length))) {
      this.readLong('-', text)
      return
    }
    for (let at = 0; at < text.length; at++) {
      const letter = text[at]
      const colons = this.colonsOf(letter)
      if (colons === undefined) this.errors.push(`invalid option -- '${letter}'`)
      else
        this.accept(`-${letter}`, colons, text.slice(at + 1) || undefined, `option requires an argument -- '${letter}'`)
      if (colons) return
    }
  }
}

function readLongOptions(io: Invocation, lists: Bytes[]): Map<Bytes, Bytes> {
  const long = new Map<Bytes, Bytes>()
  for (const entry of lists.join().match(/[^, \t\n]+/g) ?? []) {
    const name =
      entry.replace(/::?$/, '') || io.failUsage('empty long option after -l or --long argument', USAGE_STATUS)
    if (!long.has(name)) long.set(name, entry.slice(name.length))
  }
  return long
}

export function* getopt(io: Invocation): Routine<number> {
  const isTraditional = io.args.length > 0 && (io.args[0][0] !== '-' || io.environment.has('GETOPT_COMPATIBLE'))
  const syntax = {
    options: 'a|alternative l|longoptions= n|name= o|options= q|quiet Q|quiet-output s|shell= T|test u|unquoted',
    unsupported: 'h V',
    stopAtOperand: true,
    usageStatus: USAGE_STATUS,
  }
  const options = parseOptions(
    io,
    syntax,
    isTraditional ? ['-u', '--', io.args[0].replace(/^[+-]+/, ''), ...io.args.slice(1)] : io.args,
  )
  if (!isTraditional)
    io.caveat('getopt with options', "macOS's getopt has no options of its own, no long options and no quoting.")
  const scriptName = options.value('n') ?? io.name
  io.name = baseName(io.name)
  const shell = options.value('s') ?? 'sh'
  if (/^t?csh$/.test(shell)) io.unsupported(`quoting for ${shell}`)
  if (!/^(ba)?sh$/.test(shell)) io.failUsage('unknown shell after -s or --shell argument', USAGE_STATUS)
  if (options.has('T')) return ENHANCED_STATUS
  const args = [...options.operands]
  const written = options.value('o') ?? args.shift() ?? io.failUsage('missing optstring argument', USAGE_STATUS)
  const letters = io.environment.has('POSIXLY_CORRECT') && !/^[+-]/.test(written) ? `+${written}` : written
  const long = readLongOptions(io, options.values('l'))
  io.budget.work((long.size + letters.length) * args.join('').length)
  const normalizer = new Normalizer({ letters, long, alternative: options.has('a'), quotes: !options.has('u') }, args)
  normalizer.run()
  if (!options.has('q') && !/^[+-]?:/.test(letters))
    for (const error of normalizer.errors) io.printError(`${scriptName}: ${error}\n`)
  if (!options.has('Q')) yield* io.flush(` ${normalizer.words.join(' ')}\n`)
  return normalizer.errors.length ? 1 : 0
}
