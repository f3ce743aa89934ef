// zsh's prompt escapes, which start with a percent sign.
import { HOSTNAME, USER } from '../../../kernel/machine.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { characters } from '../../../text/utf8.ts'
import type { Shell } from '../../shell.ts'
import { lookUp } from '../../variables/index.ts'
import { abbreviateHome, currentDirectory, formatNow } from '../prompt-facts.ts'

const ESCAPE = /%(-?\d*)(?:([DFK])\{([^}]*)\}|(.?))/sy
const COLOURS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white', '', 'default']
const TIME_FORMATS = new Map(
  Object.entries({
    D: '%y-%m-%d',
    T: '%-H:%M',
    '*': '%-H:%M:%S',
    t: '%l:%M%p',
    '@': '%l:%M%p',
    w: '%a %-d',
    W: '%m/%d/%y',
  }),
)
/** Without a terminal, bold, underline and standout give nothing. */
const FIXED_ESCAPES = new Map<string, Bytes>([
  ...Object.entries({
    '%': '%',
    ')': ')',
    '#': '%',
    n: USER.name,
    m: HOSTNAME,
    M: HOSTNAME,
    f: '\x1b[39m',
    k: '\x1b[49m',
  }),
  ...Object.entries({ j: '0', h: '0', '!': '0', l: '()', y: '()' }),
  ...[...'BbUuSsE{}G_^'].map((letter): [string, Bytes] => [letter, '']),
])

function colour(name: Bytes, base: number): Bytes {
  const channels = /^#(\w\w)(\w\w)(\w\w)$/.exec(name)?.slice(1)
  if (channels) return `\x1b[${base}8;2;${channels.map((digits) => Number.parseInt(digits, 16)).join(';')}m`
  const number = /^\d+$/.test(name) ? Number(name) : COLOURS.indexOf(name)
  return `\x1b[${base}${number < 0 ? 9 : number}m`
}

/** The last `count` names of a path or, for a negative count, the first. */
function someNames(path: Bytes, count: number): Bytes {
  const names = path.split('/')
  const root = names[0] ? 0 : 1
  if (!count || Math.abs(count) >= names.length - root) return path
  return (count > 0 ? names.slice(-count) : names.slice(0, root - count)).join('/')
}

function lineInUnit(shell: Shell): number {
  const definition = shell.frame?.function?.definition
  return definition ? shell.line - definition.line : shell.line
}

/** `%10<..<` and `%10>..>`, which hold until the next one. */
interface Truncation {
  width: number
  side: string
  marker: Bytes
}

function shorten(shell: Shell, text: Bytes, truncation: Truncation | undefined): Bytes {
  if (!truncation) return text
  if (text.includes('\x1b')) shell.unsupported('colours in a truncated prompt')
  const { width, side, marker } = truncation
  const all = characters(text, shell.variables.utf8)
  if (all.length <= width) return text
  const kept = Math.max(0, width - characters(marker, shell.variables.utf8).length)
  return side === '>' ? all.slice(0, kept).join('') + marker : marker + all.slice(all.length - kept).join('')
}

function promptValues(shell: Shell): Bytes[] {
  const value = lookUp(shell, 'psvar')?.value
  return typeof value === 'object' ? [...value.values()] : []
}

const countNames = (path: Bytes): number => path.split('/').filter(Boolean).length

/** Whether the test of `%(test.yes.no)` holds. */
function holds(shell: Shell, test: string, count: number): boolean {
  switch (test) {
    case '?':
      return shell.status === count
    case '#':
    case 'g':
      return USER.id === count
    case '!':
      return false
    case '/':
    case 'C':
      return countNames(currentDirectory(shell)) >= count
    case '~':
    case 'c':
    case '.':
      return countNames(abbreviateHome(shell, currentDirectory(shell))) >= count
    case 'L':
      return Number(shell.variables.get('SHLVL')) >= count
    case 'e':
      return (shell.frame?.depth ?? 0) >= count
    case 'v':
      return promptValues(shell).length >= count
    case 'V':
      return Boolean(promptValues(shell)[(count || 1) - 1])
    default:
      return shell.unsupported(`the prompt test %(${test}...)`)
  }
}

class PercentExpansion {
  private at = 0

  constructor(
    private readonly shell: Shell,
    private readonly text: Bytes,
  ) {}

  /** Expands up to an unescaped `stop`, and passes that. */
  expand(stop: string | undefined, depth: number): Bytes {
    this.shell.budget.checkNesting(depth)
    let result = ''
    let section = ''
    let truncation: Truncation | undefined
    while (this.at < this.text.length) {
      ESCAPE.lastIndex = this.at
      const match = ESCAPE.exec(this.text)
      if (!match && this.text[this.at++] === stop) break
      if (match) this.at = ESCAPE.lastIndex
      if (match?.[4] === '<' || match?.[4] === '>') {
        result += shorten(this.shell, section, truncation)
        section = ''
        truncation = this.readTruncation(Number(match[1]), match[4])
        continue
      }
      section += match ? this.escape(match, depth) : this.text[this.at - 1]
    }
    return result + shorten(this.shell, section, truncation)
  }

  private readTruncation(width: number, side: string): Truncation | undefined {
    const found = this.text.indexOf(side, this.at)
    const end = found < 0 ? this.text.length : found
    const marker = this.text.slice(this.at, end)
    this.at = end + 1
    return width > 0 ? { width, side, marker } : undefined
  }

  private escape([, digits, braced, argument, letter]: RegExpExecArray, depth: number): Bytes {
    const { shell } = this
    if (braced) return braced === 'D' ? formatNow(shell, argument) : colour(argument, braced === 'F' ? 3 : 4)
    const count = Number(digits) || 0
    const format = TIME_FORMATS.get(letter)
    if (format) return formatNow(shell, format)
    switch (letter) {
      case '~':
        return someNames(abbreviateHome(shell, currentDirectory(shell)), count)
      case 'd':
      case '/':
        return someNames(currentDirectory(shell), count)
      case 'c':
      case '.':
        return someNames(abbreviateHome(shell, currentDirectory(shell)), count || 1)
      case 'C':
        return someNames(currentDirectory(shell), count || 1)
      case 'N':
        return someNames(this.unitName(), count)
      case 'x':
        return someNames(shell.file, count)
      case 'i':
        return String(lineInUnit(shell))
      case 'I':
        return String(shell.line)
      case 'e':
        return String(shell.frame?.depth ?? 0)
      case 'L':
        return shell.variables.get('SHLVL') ?? ''
      case '?':
        return String(shell.status)
      case 'F':
      case 'K':
        return colour(String(count), letter === 'F' ? 3 : 4)
      case 'v':
        return promptValues(shell).at(count > 0 ? count - 1 : count) ?? ''
      case '(':
        return this.conditional(count, depth)
      default:
        return FIXED_ESCAPES.get(letter) ?? (letter === '[' ? shell.unsupported(`the prompt escape %${letter}`) : '')
    }
  }

  private unitName(): Bytes {
    const frame = this.shell.innermost('function', 'source', 'eval')
    return frame?.kind === 'eval' ? '(eval)' : (frame?.name ?? this.shell.name)
  }

  private conditional(outerCount: number, depth: number): Bytes {
    const [header, digits, test, separator] = /^(\d*)(.?)(.?)/s.exec(this.text.slice(this.at, this.at + 12)) ?? []
    this.at += header?.length ?? 0
    const count = digits ? Number(digits) : outerCount
    const [whenTrue, whenFalse] = [this.expand(separator, depth + 1), this.expand(')', depth + 1)]
    return holds(this.shell, test, count) ? whenTrue : whenFalse
  }
}

export const expandPercentEscapes = (shell: Shell, text: Bytes): Bytes =>
  new PercentExpansion(shell, text).expand(undefined, 0)
