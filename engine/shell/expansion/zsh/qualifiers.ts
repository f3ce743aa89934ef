// zsh's glob qualifiers, as in `*(.N)` and `*(om[1,3])`.
import type { Inode } from '../../../kernel/inode.ts'
import { USER } from '../../../kernel/machine.ts'
import { type Routine, settle, type Task } from '../../../kernel/task.ts'
import { type Bytes, compareBytes } from '../../../text/bytes.ts'
import { evaluate } from '../../execution/index.ts'
import type { Shell } from '../../shell.ts'
import { failGlob } from '../errors.ts'
import { compareNumerically } from './conversions.ts'
import { evaluateInteger } from './flags.ts'
import { modify, substitute } from './modifiers.ts'

interface File {
  path: Bytes
  inode: Inode
}

type Test = (file: File) => boolean | Routine<boolean>
type Order = (a: File, b: File) => number

const withMode =
  (bits: number) =>
  ({ inode }: File) =>
    (inode.mode & bits) !== 0
const ofKind =
  (kind: Inode['kind']) =>
  ({ inode }: File) =>
    inode.kind === kind
const MODE_BITS = {
  r: 0o400,
  w: 0o200,
  x: 0o100,
  A: 0o40,
  I: 0o20,
  E: 0o10,
  R: 4,
  W: 2,
  X: 1,
  s: 0o4000,
  S: 0o2000,
  t: 0o1000,
}
const PLAIN_TESTS = new Map<string, Test>([
  ...Object.entries(MODE_BITS).map(([letter, bits]): [string, Test] => [letter, withMode(bits)]),
  ...Object.entries({
    '/': ofKind('directory'),
    '.': ofKind('file'),
    '@': ofKind('symlink'),
    p: ofKind('fifo'),
    '%': ofKind('device'),
  }),
  ['*', (file) => file.inode.kind === 'file' && withMode(0o111)(file)],
  ['F', ({ inode }) => [...(inode.entries?.keys() ?? [])].length > 0],
  ['=', () => false],
  ['U', () => true],
  ['G', () => true],
])
const MEASURES = new Map<string, (inode: Inode) => number>([
  ['L', ({ size }) => size],
  ['l', ({ linkCount }) => linkCount],
  ['m', ({ modified }) => -modified],
  ['a', ({ accessed }) => -accessed],
  ['c', ({ changed }) => -changed],
])
const SECONDS = new Map(Object.entries({ M: 30 * 86400, w: 7 * 86400, d: 86400, h: 3600, m: 60, s: 1 }))
const BYTES = new Map(Object.entries({ p: 512, k: 2 ** 10, m: 2 ** 20, g: 2 ** 30, t: 2 ** 40 }))
const TYPE_MARKS = { directory: '/', symlink: '@', fifo: '|', device: '%', file: ' ' }
const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}', '<': '>' }))
const OCTAL_MODE = /^([-+=]?)([0-7?]{1,4})/
const MODIFIER = /:(?:(g?)s(.)(.*?)\2(.*?)(?:\2|$)|(.)(\d*))/gs

export class Qualifiers {
  /** The switches `N`, `D`, `n`, `M` and `T` that are on. */
  readonly switches = new Set<string>()
  private readonly alternatives: Test[][] = [[]]
  private readonly orders: Order[] = []
  private readonly before: Bytes[] = []
  private range: Bytes[] | undefined
  private limit = Infinity
  private modifiers: Bytes = ''
  private negated = false
  private follows = false

  constructor(
    private readonly shell: Shell,
    private rest: Bytes,
  ) {
    while (this.rest) this.read(this.take(/./s)[0])
  }

  /** Filters, orders and rewrites the paths that the pattern matched. */
  *apply(paths: Bytes[]): Routine<Bytes[]> {
    const { shell } = this
    let files: File[] = []
    for (const path of paths) {
      const inode = shell.process.files.find(path, false)
      const file = inode && { path, inode }
      if (file && files.length < this.limit && (yield* this.accepts(file))) files.push(file)
    }
    for (const file of files) file.path = this.modified(file.path) + this.mark(file)
    const byName: Order = (a, b) => this.compareNames(a.path, b.path)
    files.sort((a, b) => [...this.orders, byName].reduce((result, compare) => result || compare(a, b), 0))
    if (this.range) {
      const position = (text: Bytes): Task<number> => evaluateInteger(shell, text)
      const first = yield* settle(position(this.range[0]))
      const last = this.range[1] ? yield* settle(position(this.range[1])) : first
      files = files.slice(first > 0 ? first - 1 : first, last < 0 ? files.length + last + 1 : last)
    }
    return files.flatMap(({ path }) => [...this.before, path])
  }

  private compareNames(a: Bytes, b: Bytes): number {
    return this.switches.has('n') || this.shell.options.numericglobsort ? compareNumerically(a, b) : compareBytes(a, b)
  }

  private *accepts(file: File): Routine<boolean> {
    for (const tests of this.alternatives) {
      let passes = true
      for (const test of tests) {
        const result: ReturnType<Test> = passes && test(file)
        passes = typeof result === 'boolean' ? result : yield* result
      }
      if (passes) return true
    }
    return false
  }

  private mark({ inode }: File): Bytes {
    if (this.switches.has('T')) return inode.kind === 'file' && inode.mode & 0o111 ? '*' : TYPE_MARKS[inode.kind]
    return this.switches.has('M') && inode.entries ? '/' : ''
  }

  private modified(path: Bytes): Bytes {
    let text = path
    for (const [, global, , old, replacement, letter, count] of this.modifiers.matchAll(MODIFIER))
      text = letter
        ? modify(this.shell, text, letter, Number(count) || undefined)
        : substitute(this.shell, text, old, replacement, global === 'g')
    return text
  }

  private take(expression: RegExp): string[] {
    const match = expression.exec(this.rest)
    if (!match || match.index) return failGlob(this.shell, 'number expected')
    this.rest = this.rest.slice(match[0].length)
    return match
  }

  private takeDelimited(): Bytes {
    const end = this.rest.indexOf(CLOSERS.get(this.rest[0]) ?? this.rest[0], 1)
    if (end < 0) failGlob(this.shell, 'missing end of string')
    const text = this.rest.slice(1, end)
    this.rest = this.rest.slice(end + 1)
    return text
  }

  private addTest(test: Test): void {
    const { negated, follows, shell } = this
    function* run(file: File): Routine<boolean> {
      const result = test(follows ? { ...file, inode: shell.process.files.find(file.path) ?? file.inode } : file)
      return (typeof result === 'boolean' ? result : yield* result) !== negated
    }
    this.alternatives[this.alternatives.length - 1].push(run)
  }

  private read(letter: string): void {
    const test = PLAIN_TESTS.get(letter)
    if (test) this.addTest(test)
    else if (MEASURES.has(letter)) this.readComparison(letter)
    else if ('NDnMT'.includes(letter)) this.switches[this.negated ? 'delete' : 'add'](letter)
    else if (letter === '^') this.negated = !this.negated
    else if (letter === '-') this.follows = !this.follows
    else if (letter === ',') this.startAlternative()
    else if (letter === 'o' || letter === 'O') this.readOrder((letter === 'O') !== this.negated)
    else if (letter === '[') this.range = this.take(/([^\]]*)\]?/)[1].split(',')
    else if (letter === ':') this.modifiers = `:${this.take(/.*/s)[0]}`
    else if (letter === 'e' || letter === '+')
      this.readCode(letter === 'e' ? this.takeDelimited() : this.take(/\w*/)[0])
    else if (letter === 'P') this.before.push(this.takeDelimited())
    else if (letter === 'Y') this.limit = Number(this.take(/\d+/)[0])
    else if (letter === 'u' || letter === 'g') this.readOwner()
    else if (letter === 'f' && OCTAL_MODE.test(this.rest)) this.readMode()
    else if (letter === 'f' || letter === 'd') this.shell.unsupported(`the glob qualifier ${letter}`)
    else failGlob(this.shell, `unknown file attribute: ${letter}`)
  }

  private startAlternative(): void {
    this.alternatives.push([])
    this.negated = false
    this.follows = false
  }

  /** `+` wants all of the bits and `-` none of them. Otherwise each digit but `?` must be equal. */
  private readMode(): void {
    const [, sign, digits] = this.take(OCTAL_MODE)
    const bits = Number.parseInt(digits.replaceAll('?', '0'), 8)
    const given = Number.parseInt(digits.replace(/\d/g, '7').replaceAll('?', '0'), 8)
    const mask = sign === '+' || sign === '-' ? bits : given
    this.addTest(({ inode }) => (inode.mode & mask) === (sign === '-' ? 0 : bits))
  }

  private readOwner(): void {
    const owner = /^\d/.test(this.rest) ? this.take(/\d+/)[0] : this.takeDelimited()
    this.addTest(() => owner === USER.name || owner === String(USER.id))
  }

  private readComparison(letter: string): void {
    const [, unit, sign, digits] = this.take(/([A-Za-z]?)([-+]?)(\d+)/)
    const { now } = this.shell.process.kernel.clock
    const measure = MEASURES.get(letter) ?? (() => 0)
    const amount = (inode: Inode): number => {
      if (letter === 'L' || letter === 'l') return Math.ceil(measure(inode) / (BYTES.get(unit.toLowerCase()) ?? 1))
      return Math.trunc((now + measure(inode)) / 1000 / (SECONDS.get(unit || 'd') ?? 1))
    }
    this.addTest(({ inode }) => Math.sign(amount(inode) - Number(digits)) === Number(sign && `${sign}1`))
  }

  private readOrder(reversed: boolean): void {
    const [key] = this.take(/.?/s)
    const measure = MEASURES.get(key)
    const keys =
      key === 'e' || key === '+'
        ? this.readSortCode(key === 'e' ? this.takeDelimited() : this.take(/\w*/)[0])
        : undefined
    if (!measure && !keys && !/[nNd]/.test(key)) failGlob(this.shell, 'unknown sort specifier')
    const compare: Order = (a, b) => {
      if (keys) return this.compareNames(keys.get(a.path) ?? '', keys.get(b.path) ?? '')
      if (measure) return measure(a.inode) - measure(b.inode)
      return key === 'd' ? compareDepths(a.path, b.path) : this.compareNames(a.path, b.path)
    }
    this.orders.push(reversed ? (a, b) => compare(b, a) : compare)
  }

  /** The sort key of each path, which is what the code leaves in REPLY. */
  private readSortCode(code: Bytes): Map<Bytes, Bytes> {
    const { shell } = this
    const keys = new Map<Bytes, Bytes>()
    this.alternatives[this.alternatives.length - 1].push(function* ({ path }) {
      shell.variables.set('REPLY', path)
      yield* settle(evaluate(shell, code))
      keys.set(path, shell.variables.get('REPLY') ?? path)
      return true
    })
    return keys
  }

  private readCode(code: Bytes): void {
    const { shell } = this
    this.addTest(function* (file) {
      shell.variables.set('REPLY', file.path)
      const status = yield* settle(evaluate(shell, code))
      file.path = shell.variables.get('REPLY') ?? file.path
      return status === 0
    })
  }
}

/** Files in subdirectories come before those of the directory itself. */
function compareDepths(a: Bytes, b: Bytes): number {
  let at = 0
  while (at < a.length && a[at] === b[at]) at++
  return Number(b.includes('/', at)) - Number(a.includes('/', at))
}
