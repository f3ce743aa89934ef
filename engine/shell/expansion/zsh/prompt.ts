// zsh's prompt escapes, which start with a percent sign.
import { HOSTNAME, USER } from '../../../kernel/machine.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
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
    while (this.at < this.text.length) {
      ESCAPE.lastIndex = this.at
      const match = ESCAPE.exec(this.text)
      if (!match && this.text[this.at++] === stop) break
      if (match) this.at = ESCAPE.lastIndex
      result += match ? this.escape(match, depth) : this.text[this.at - 1]
    }
    return result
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
      case '(':
        return this.conditional(count, depth)
      default:
        return (
          FIXED_ESCAPES.get(letter) ?? (/[<>[v]/.test(letter) ? shell.unsupported(`the prompt escape %${letter}`) : '')
        )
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
    if (test === '?') return this.shell.status === count ? whenTrue : whenFalse
    if (test === '#') return USER.id === count ? whenTrue : whenFalse
    return test === '!' ? whenFalse : this.shell.unsupported(`the prompt test %(${test}...)`)
  }
}

export const expandPercentEscapes = (shell: Shell, text: Bytes): Bytes =>
  new PercentExpansion(shell, text).expand(undefined, 0)
