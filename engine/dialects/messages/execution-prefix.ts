// What each shell puts in front of an error message.
import { wording } from '../define.ts'

/**
 * `line` and `bracket` choose between ksh's two forms, and `bare` leaves its line out. `warning` is mksh's `W:`,
 * and `unplaced` is that without a file and line.
 * `callers` is for a message of ksh's that names only the calls in progress.
 * `syntax` is for errors of the parser, and `substitution` for those that it finds only when a substitution runs.
 */
export type PrefixStyle = 'line' | 'bracket' | 'bare' | 'callers' | 'warning' | 'unplaced' | 'syntax' | 'substitution'

interface Frame {
  readonly kind: 'function' | 'source' | 'eval' | 'trap'
  readonly name: string
  readonly callLine: number
  readonly function?: { readonly definition: { readonly line: number; readonly keyword: boolean } }
  readonly caller: Frame | undefined
}

export interface Whereabouts {
  /** `$0`. */
  name: string
  /** What the shell was started as. */
  program: string
  input: 'file' | 'argument' | 'stdin'
  interactive: boolean
  file: string
  line: number
  /** The line of the last command that ran, which is not `line` for an error of the parser. */
  runningLine: number
  parsed: { line: number; nextLine: number }
  frame: Frame | undefined
  /** The builtin that is complaining. */
  builtin?: string
  runningBuiltin?: string
  style?: PrefixStyle
  /** What follows the prefix. */
  message?: string
  /** The file that `.` is trying to read. */
  sourcing?: string
}

const named = (name: string | undefined): string => (name === undefined ? '' : `${name}: `)

function outermostFirst(innermost: Frame | undefined): Frame[] {
  const frames: Frame[] = []
  for (let frame = innermost; frame; frame = frame.caller) frames.push(frame)
  return frames.reverse()
}

/** What bash calls the text that it was parsing, where that is not the file that it names anyway. */
function bashInputName({ frame, input }: Whereabouts): string | undefined {
  if (!frame) return input === 'argument' ? '-c' : undefined
  if (frame.kind === 'eval') return 'eval'
  if (frame.kind !== 'trap') return undefined
  const traps: Record<string, string> = {
    EXIT: 'exit',
    ERR: 'error',
    DEBUG: 'debug',
    RETURN: 'return',
    INT: 'interrupt',
  }
  return frame.name in traps ? `${traps[frame.name]} trap` : 'trap'
}

function bash(at: Whereabouts, firstLine: number): string {
  if (at.interactive) return `${at.name.replace(/.*\//, '')}: ${named(at.builtin)}`
  const line = at.input === 'argument' && at.file === at.name ? at.line - 1 + firstLine : at.line
  if (at.style === 'substitution') return `${at.file}: command substitution: line ${line}: `
  if (at.style === 'syntax') return `${at.file}: ${named(bashInputName(at))}line ${line}: `
  const hasLine = firstLine
    ? line > 0
    : (line > 0 || at.builtin !== undefined) && !at.message?.includes('bad interpreter')
  return `${at.file}: ${hasLine ? `line ${line}: ` : ''}${named(at.builtin)}`
}

/** The Almquist shells name the innermost builtin that is running and, in place of `.`, its file. */
function almquistCommand({ builtin, runningBuiltin, frame }: Whereabouts): string | undefined {
  const reading = outermostFirst(frame).findLast(({ kind }) => kind === 'eval' || kind === 'source')
  return builtin ?? runningBuiltin ?? reading?.name
}

/** What they call a syntax error has the parser's line, even if they notice it only when the command runs. */
const almquistLine = ({ message, parsed, line }: Whereabouts): number =>
  /^syntax error/i.test(message ?? '') ? parsed.nextLine : line

function ash(at: Whereabouts): string {
  const command = almquistCommand(at)
  const hasLine = !at.interactive && (at.input === 'file' || command !== undefined || at.name !== at.program)
  const line = almquistLine(at) - (at.input === 'argument' ? 1 : 0)
  return `${at.name}: ${named(command)}${hasLine ? `line ${line}: ` : ''}`
}

function zsh(at: Whereabouts): string {
  const frame = outermostFirst(at.frame).findLast(({ kind }) => kind !== 'trap')
  if (at.input === 'stdin' && !frame) return named(at.builtin ?? 'zsh')
  const where =
    frame?.kind === 'eval' ? '(eval)' : (frame?.name ?? at.sourcing ?? (at.input === 'file' ? at.file : 'zsh'))
  const line = at.line - (frame?.function?.definition.line ?? 0)
  return `${where}:${at.builtin === undefined ? '' : `${at.builtin}:`}${line > 0 ? `${line}:` : ''} `
}

function ksh(at: Whereabouts): string {
  const style = at.style ?? (at.builtin === undefined ? 'line' : 'bracket')
  const frames = outermostFirst(at.frame).filter(({ kind }) => kind !== 'trap')
  const nameOf = ({ kind, name }: Frame): string => (kind === 'source' ? `.: ${name}` : name)
  const names = [at.name, ...frames.map(nameOf)]
  // The first line of a `-c` string goes unnumbered.
  const isNumbered = (line: number, depth: number): boolean =>
    line > (depth === 0 && at.input === 'argument' ? 1 : 0) && !(depth === 0 && at.interactive)
  const callers = frames.map(
    ({ callLine }, depth) => `${names[depth]}${isNumbered(callLine, depth) ? `[${callLine}]` : ''}: `,
  )
  if (style === 'callers') return callers.join('') + named(at.builtin)
  const line = style === 'syntax' || style === 'substitution' ? at.runningLine : at.line
  const hasLine = style === 'syntax' ? line > 1 : style !== 'bare' && isNumbered(line, frames.length)
  const here = !hasLine ? ': ' : style !== 'bracket' ? `: line ${line}: ` : `[${line}]: `
  return `${callers.join('')}${names[frames.length]}${here}${named(at.builtin)}`
}

function mksh(at: Whereabouts): string {
  const frames = outermostFirst(at.frame)
  const name = frames.findLast((frame) => frame.function?.definition.keyword)?.name ?? at.name
  const reading = frames.findLast(({ kind }) => kind !== 'function')
  const topFile = { file: at.name, stdin: '<stdin>', argument: undefined }[at.input]
  const file = reading ? (reading.kind === 'source' ? reading.name : undefined) : topFile
  const line = at.style === 'syntax' ? at.line : at.parsed.line
  if (at.style === 'substitution') return `E: ${named(name)}`
  if (at.style === 'unplaced') return `W: ${named(name)}`
  const place = file === undefined ? '' : `${file}[${line}]: `
  return `${at.style === 'warning' ? 'W' : 'E'}: ${file === name ? '' : named(name)}${place}${named(at.builtin)}`
}

/** Tabs and the like, as `\t` and `^M`. */
const withVisibleControls = (message: string): string =>
  message.replace(/[^ -~\x80-\xff]/g, (control) =>
    control === '\t' ? '\\t' : control === '\n' ? '\\n' : `^${String.fromCharCode(control.charCodeAt(0) ^ 0x40)}`,
  )

export const prefixMessages = {
  shownInMessage: wording<(message: string) => string>({ bash: (message) => message, zsh: withVisibleControls }),
  errorPrefix: wording<(at: Whereabouts) => string>({
    bash: (at) => bash(at, 1),
    bash3: (at) => bash(at, 0),
    dash: (at) => `${at.name}: ${almquistLine(at)}: ${named(almquistCommand(at))}`,
    ash,
    zsh,
    ksh,
    mksh,
  }),
}
