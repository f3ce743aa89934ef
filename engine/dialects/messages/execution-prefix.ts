// What each shell puts in front of an error message.
import { wording } from '../define.ts'

/**
 * `line` and `bracket` choose between ksh's two forms, and `bare` leaves its line out. `warning` is mksh's `W:`.
 * `syntax` is for errors of the parser, and `substitution` for those that it finds only when a substitution runs.
 */
export type PrefixStyle = 'line' | 'bracket' | 'bare' | 'warning' | 'syntax' | 'substitution'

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
  readLine: number
  frame: Frame | undefined
  /** The builtin that is complaining. */
  builtin?: string
  runningBuiltin?: string
  style?: PrefixStyle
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
  return `${at.file}: ${line > 0 ? `line ${line}: ` : ''}${named(at.builtin)}`
}

/** Within `.`, the Almquist shells name the file in place of the builtin. */
function almquistCommand({ builtin, runningBuiltin, frame }: Whereabouts): string | undefined {
  return (
    builtin ?? (frame?.kind === 'source' && /^(\.|source)$/.test(runningBuiltin ?? '') ? frame.name : runningBuiltin)
  )
}

function ash(at: Whereabouts): string {
  const command = almquistCommand(at)
  const hasLine = !at.interactive && (at.input === 'file' || command !== undefined)
  const line = at.input === 'argument' ? at.line - 1 : at.line
  return `${at.name}: ${named(command)}${hasLine ? `line ${line}: ` : ''}`
}

function zsh(at: Whereabouts): string {
  const frame = outermostFirst(at.frame).findLast(({ kind }) => kind !== 'trap')
  if (at.input === 'stdin' && !frame) return named(at.builtin ?? 'zsh')
  const where = frame?.kind === 'eval' ? '(eval)' : (frame?.name ?? (at.input === 'file' ? at.file : 'zsh'))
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
  const hasLine = (style === 'line' || style === 'bracket' || style === 'warning') && isNumbered(at.line, frames.length)
  const here = !hasLine ? ': ' : style !== 'bracket' ? `: line ${at.line}: ` : `[${at.line}]: `
  return `${callers.join('')}${names[frames.length]}${here}${named(at.builtin)}`
}

function mksh(at: Whereabouts): string {
  const frames = outermostFirst(at.frame)
  const name = frames.findLast((frame) => frame.function?.definition.keyword)?.name ?? at.name
  const reading = frames.findLast(({ kind }) => kind !== 'function')
  const topFile = { file: at.name, stdin: '<stdin>', argument: undefined }[at.input]
  const file = reading ? (reading.kind === 'source' ? reading.name : undefined) : topFile
  const place = file === undefined ? '' : `${file}[${at.readLine}]: `
  return `${at.style === 'warning' ? 'W' : 'E'}: ${file === name ? '' : named(name)}${place}${named(at.builtin)}`
}

export const prefixMessages = {
  errorPrefix: wording<(at: Whereabouts) => string>({
    bash: (at) => bash(at, 1),
    bash3: (at) => bash(at, 0),
    dash: (at) => `${at.name}: ${at.line}: ${named(almquistCommand(at))}`,
    ash,
    zsh,
    ksh,
    mksh,
  }),
}
