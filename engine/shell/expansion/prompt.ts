// Prompt expansion, for PS4, `${name@P}` and zsh's `print -P`.
import { HOSTNAME, USER } from '../../kernel/machine.ts'
import { chain, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import { abbreviateHome, currentDirectory, formatNow } from './prompt-facts.ts'
import { expandAgain } from './reparse.ts'
import { expandPercentEscapes } from './zsh/prompt.ts'

const BACKSLASH_ESCAPE = /\\(?:([0-7]{3})|D\{([^}]*)\}?|(.))/gs
const TIME_FORMATS = new Map(
  Object.entries({ d: '%a %b %d', t: '%H:%M:%S', T: '%I:%M:%S', '@': '%I:%M %p', A: '%H:%M' }),
)
const FIXED_ESCAPES = new Map(
  Object.entries({
    a: '\x07',
    e: '\x1b',
    n: '\n',
    r: '\r',
    h: HOSTNAME,
    H: HOSTNAME,
    u: USER.name,
    l: 'tty',
    '[': '',
    ']': '',
  }),
)

const baseName = (path: Bytes): Bytes => path.slice(path.lastIndexOf('/') + 1) || path

function trimmedDirectory(shell: Shell): Bytes {
  const path = abbreviateHome(shell, currentDirectory(shell))
  const kept = Number(shell.variables.get('PROMPT_DIRTRIM'))
  const [top, ...names] = path.split('/')
  const trimmed = `${top && `${top}/`}.../${names.slice(-kept).join('/')}`
  return kept > 0 && names.length > kept && trimmed.length < path.length ? trimmed : path
}

function backslashEscape(shell: Shell, letter: string): Bytes | undefined {
  const format = TIME_FORMATS.get(letter)
  if (format) return formatNow(shell, format)
  const version = /^(\d+\.\d+)\.\d+/.exec(shell.variables.get('BASH_VERSION') ?? '')
  switch (letter) {
    case 'w':
      return trimmedDirectory(shell)
    case 'W':
      return baseName(abbreviateHome(shell, currentDirectory(shell)))
    case 's':
      return baseName(shell.process.argv[0])
    case 'v':
      return version?.[1]
    case 'V':
      return version?.[0]
    case '$':
      return '$'
    case 'j':
    case '#':
      return '0'
    case '!':
      return '1'
    default:
      return FIXED_ESCAPES.get(letter)
  }
}

/** Where the result is expanded next, what an escape gives is protected from that. */
function expandBackslashEscapes(shell: Shell, text: Bytes, protect: boolean): Bytes {
  return text.replace(BACKSLASH_ESCAPE, (written, octal?: string, format?: string, letter = '') => {
    if (octal) return String.fromCharCode(Number.parseInt(octal, 8) & 0xff).replace('\0', '')
    if (letter === '\\') return letter
    const value = format === undefined ? backslashEscape(shell, letter) : formatNow(shell, format || '%X')
    return value === undefined ? written : protect ? value.replace(/[$`\\]/g, '\\$&') : value
  })
}

/** bash's `${name@P}`. */
export function decodePrompt(shell: Shell, text: Bytes): Task<Bytes> {
  const expands = shell.options.promptvars !== false
  const decoded = expandBackslashEscapes(shell, text, expands)
  return expands ? expandAgain(shell, decoded) : decoded
}

export function expandPrompt(shell: Shell, text: Bytes): Task<Bytes> {
  if (!/[$`\\%]/.test(text)) return text
  const { promptEscapes } = shell.rules
  if (promptEscapes === 'backslash') return decodePrompt(shell, text)
  if (promptEscapes === 'none') return expandAgain(shell, text)
  return chain(shell.options.promptsubst ? expandAgain(shell, text) : text, (rest) => expandPercentEscapes(shell, rest))
}
