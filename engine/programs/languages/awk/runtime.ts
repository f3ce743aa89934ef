// The state of a running awk program, and the conversions that depend on it.
import { type Bytes, compareBytes } from '../../../text/bytes.ts'
import { compileRegex, escapeRegex, type Regex, RegexError } from '../../../text/regex/index.ts'
import { lowerCase } from '../../../text/unicode.ts'
import type { Invocation } from '../../support/invocation.ts'
import type { Diagnostics } from './diagnostics.ts'
import { formatNumber } from './format.ts'
import { CharacterPositions } from './positions.ts'
import { RandomNumbers } from './random.ts'
import { CurrentRecord } from './record.ts'
import {
  type Splitter,
  splitAtBlanks,
  splitAtByte,
  splitAtRegex,
  splitByContent,
  splitByWidths,
  splitIntoCharacters,
} from './splitting.ts'
import { AwkArray, Cell, isIntegerKey, type Key, keyOfText } from './storage.ts'
import { isNumeric, isTrue, textSize, toNumber, UNSET, type Value } from './values.ts'

/** Scanning or copying this many bytes is one unit of work. */
export const BYTES_PER_WORK = 8

const SPECIAL_DEFAULTS = {
  ARGC: 0,
  ARGIND: 0,
  CONVFMT: '%.6g',
  ERRNO: '',
  FIELDWIDTHS: '',
  FILENAME: '',
  FNR: 0,
  FPAT: '[^[:space:]]+',
  FS: ' ',
  IGNORECASE: 0,
  NR: 0,
  OFMT: '%.6g',
  OFS: ' ',
  ORS: '\n',
  RLENGTH: 0,
  RS: '\n',
  RSTART: 0,
  RT: '',
  SUBSEP: '\x1c',
}

export type SpecialName = keyof typeof SPECIAL_DEFAULTS

export class Runtime {
  readonly io: Invocation
  readonly record: CurrentRecord = new CurrentRecord(this)
  readonly specials: Record<SpecialName, Cell>
  /** The parameters and temporaries of the running function. */
  locals: Cell[] = []
  ignoresCase = false
  random = new RandomNumbers(1)
  readonly positions: CharacterPositions = new CharacterPositions(this)
  fieldSplitter: Splitter = splitAtBlanks
  private splitBy: 'FS' | 'FPAT' | 'FIELDWIDTHS' = 'FS'
  private readonly globals = new Map<Bytes, Cell>()

  constructor(
    readonly diagnostics: Diagnostics,
    readonly utf8: boolean,
    readonly functionNames: ReadonlySet<Bytes>,
  ) {
    this.io = diagnostics.io
    for (const [name, value] of Object.entries(SPECIAL_DEFAULTS)) this.global(name).value = value
    this.specials = Object.fromEntries(this.globals) as Record<SpecialName, Cell>
    for (const name of ['FS', 'FPAT', 'FIELDWIDTHS', 'RS', 'IGNORECASE'] as const)
      this.specials[name].onAssign = () => this.chooseSplitter(name)
    diagnostics.describeInput = () => {
      const count = toNumber(this.special('FNR'))
      return count > 0 ? `(FILENAME=${this.text(this.special('FILENAME'))} FNR=${count}) ` : ''
    }
  }

  /** Since 1970. */
  get seconds(): number {
    return Math.floor(this.io.process.kernel.clock.now / 1000)
  }

  fatal(message: Bytes): never {
    this.diagnostics.fatal(message)
  }

  global(name: Bytes): Cell {
    const cell = this.globals.get(name) ?? new Cell(name)
    this.globals.set(name, cell)
    return cell
  }

  special(name: SpecialName): Value {
    return this.specials[name].value as Value
  }

  scalar(cell: Cell): Value {
    const { value } = cell
    if (typeof value === 'number') return value
    if (value instanceof AwkArray) this.fatal(`attempt to use array \`${cell.description}' in a scalar context`)
    if (value === undefined) cell.value = UNSET
    return value ?? UNSET
  }

  assign(cell: Cell, value: Value): void {
    const growth = textSize(value) - textSize(this.scalar(cell))
    if (growth) this.io.process.hold(growth)
    if (cell === this.specials.OFS) this.record.settle()
    cell.value = value
    cell.onAssign?.()
  }

  array(cell: Cell): AwkArray {
    if (cell.value instanceof AwkArray) return cell.value
    let owner = cell
    while (owner.value === undefined && owner.origin) owner = owner.origin
    owner.value ??= new AwkArray(this.io.process, owner.name)
    if (!(owner.value instanceof AwkArray)) {
      const kind = this.globals.get(cell.name) === cell ? 'scalar' : 'scalar parameter'
      this.fatal(`attempt to use ${kind} \`${cell.name}' as an array`)
    }
    cell.value = owner.value
    return owner.value
  }

  text(value: Value, format: 'CONVFMT' | 'OFMT' = 'CONVFMT'): Bytes {
    if (typeof value === 'string') return value
    if (typeof value !== 'number') return value.text
    if (Number.isSafeInteger(value)) return String(value)
    const template = this.special(format)
    return formatNumber(this, value, typeof template === 'number' ? String(template) : this.text(template))
  }

  key(value: Value): Key {
    if (typeof value === 'number' && isIntegerKey(value)) return value | 0
    return keyOfText(this.scanned(this.text(value)))
  }

  /** Pays for one pass over a string. */
  scanned(text: Bytes): Bytes {
    if (text.length > BYTES_PER_WORK) this.io.budget.work(text.length / BYTES_PER_WORK)
    return text
  }

  join(parts: Bytes[], separator: Bytes): Bytes {
    const size = parts.reduce((sum, part) => sum + part.length + separator.length, 0)
    this.io.budget.checkSize(size)
    this.io.budget.work(parts.length + size / BYTES_PER_WORK)
    return parts.join(separator)
  }

  /** As IGNORECASE makes it look. */
  folded(text: Bytes): Bytes {
    if (!this.ignoresCase) return this.scanned(text)
    this.io.budget.work(text.length)
    return lowerCase(text, this.utf8)
  }

  /** Negative, zero or positive; NaN if a number is. */
  compare(a: Value, b: Value): number {
    if (!isNumeric(a) || !isNumeric(b)) return compareBytes(this.folded(this.text(a)), this.folded(this.text(b)))
    const [left, right] = [toNumber(a), toNumber(b)]
    return left === right ? 0 : left - right
  }

  regex(source: Bytes): Regex {
    this.diagnostics.checkRegexEscapes(this.scanned(source))
    try {
      return compileRegex(source, { syntax: 'awk', utf8: this.utf8, ignoreCase: this.ignoresCase }, this.io.budget)
    } catch (error) {
      if (!(error instanceof RegexError)) throw error
      return this.fatal(`invalid regexp: ${error.message}: /${source}/`)
    }
  }

  /** For FS, or for a string given to `split`. */
  splitterFor(separator: Bytes): Splitter {
    if (separator === ' ') return splitAtBlanks
    if (!separator) return splitIntoCharacters(this.utf8)
    return separator.length === 1 ? splitAtByte(separator) : splitAtRegex(this.regex(separator))
  }

  private chooseSplitter(changed: 'FS' | 'FPAT' | 'FIELDWIDTHS' | 'RS' | 'IGNORECASE'): void {
    if (changed !== 'RS' && changed !== 'IGNORECASE') this.splitBy = changed
    this.ignoresCase = isTrue(this.special('IGNORECASE'))
    const text = this.text(this.special(this.splitBy))
    this.io.budget.work(text.length)
    if (this.splitBy === 'FPAT') this.fieldSplitter = splitByContent(this.regex(text))
    else if (this.splitBy === 'FIELDWIDTHS')
      this.fieldSplitter = splitByWidths(text, this.utf8) ?? this.io.unsupported('an invalid FIELDWIDTHS')
    else if (this.text(this.special('RS'))) this.fieldSplitter = this.splitterFor(text)
    // Between paragraphs' fields, a newline also does for a single character.
    else this.fieldSplitter = this.splitterFor(/^[^ ]$/.test(text) ? `${escapeRegex(text)}|\n` : text)
  }
}
