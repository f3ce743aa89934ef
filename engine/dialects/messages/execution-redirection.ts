// What each shell says when a redirection or a write fails.
import type { SystemError } from '../../kernel/errors.ts'
import { mkshQuote } from '../../text/quoting.ts'
import { wording } from '../define.ts'
import type { PrefixStyle } from './execution-prefix.ts'

/** A redirection as it was written. */
interface Written {
  operator: string
  descriptor?: number
  target: { text: string }
}

export type RedirectionFailure = { target: string } & (
  | { problem: 'open' | 'create'; error: SystemError }
  | { problem: 'clobber' | 'ambiguous' | 'unassignable' }
  | { problem: 'not-a-descriptor'; redirection: Written }
  | { problem: 'bad-descriptor'; redirection: Written; source: number }
)

type Describer = (failure: RedirectionFailure) => string

export const lowerFirst = (text: string): string => text[0].toLowerCase() + text.slice(1)

function bash(failure: RedirectionFailure, isOld = false): string {
  const { target } = failure
  if ('error' in failure) return `${target}: ${failure.error.message}`
  if (failure.problem === 'clobber') return `${target}: cannot overwrite existing file`
  if (failure.problem === 'unassignable') return `${target}: cannot assign fd to variable`
  if (!('redirection' in failure) || (target && failure.problem === 'not-a-descriptor'))
    return `${target}: ambiguous redirect`
  const { target: word, descriptor, operator } = failure.redirection
  const isRedirected = isOld && !/^\d+-?$/.test(word.text)
  return `${isRedirected ? (descriptor ?? Number(operator[0] === '>')) : word.text}: Bad file descriptor`
}

const almquist =
  (cannot: string, noDirectory: string, noFile: string, notADescriptor: (word: string) => string): Describer =>
  (failure) => {
    const { target, problem } = failure
    if (problem === 'clobber') return `${cannot} create ${target}: File exists`
    if (problem === 'bad-descriptor') return `${failure.source}: Bad file descriptor`
    if (!('error' in failure)) return notADescriptor(target)
    const isMissing = failure.error.code === 'ENOENT' || failure.error.code === 'ENOTDIR'
    return `${cannot} ${problem} ${target}: ${isMissing ? (problem === 'create' ? noDirectory : noFile) : failure.error.message}`
  }

function zsh(failure: RedirectionFailure): string {
  if ('error' in failure) return `${lowerFirst(failure.error.message)}: ${failure.target}`
  if (failure.problem === 'clobber') return `file exists: ${failure.target}`
  if (failure.target === 'p') return 'coprocess: bad file descriptor'
  return failure.problem === 'bad-descriptor' ? `${failure.source}: bad file descriptor` : 'file number expected'
}

function ksh(failure: RedirectionFailure): string {
  const { target, problem } = failure
  if (!target) return ': cannot open'
  if ('error' in failure) return `${target}: cannot ${problem} [${failure.error.message}]`
  if (target === 'p') return 'p: cannot open [Bad file descriptor]'
  if (problem === 'clobber') return `${target}: file already exists [File exists]`
  return problem === 'bad-descriptor'
    ? `${failure.source}: cannot open [Bad file descriptor]`
    : `${target}: bad file unit number`
}

function mksh(failure: RedirectionFailure): string {
  const { target, problem } = failure
  if ('error' in failure) return `${target}: ${problem}: ${failure.error.message}`
  if (!('redirection' in failure)) return `${target}: create: File exists`
  const { descriptor = '', operator } = failure.redirection
  if (failure.problem === 'bad-descriptor') return `${descriptor}${operator}${failure.source} : bad file descriptor`
  return `${descriptor}${operator}${mkshQuote(target)} : ${target === 'p' ? 'no coprocess' : 'illegal file descriptor name'}`
}

export interface WriteReport {
  message?: string
  /** Follows the shell's own name, without a line. */
  bare?: string
  status: number
}

export const redirectionMessages = {
  redirectionFailed: wording<Describer>({
    bash,
    bash3: (failure) => bash(failure, true),
    dash: almquist('cannot', 'Directory nonexistent', 'No such file', () => 'Syntax error: Bad fd number'),
    ash: almquist("can't", 'nonexistent directory', 'no such file', (word) =>
      word ? 'redir error' : 'syntax error: bad fd number',
    ),
    zsh,
    ksh,
    mksh,
  }),
  /** For `$(< file)`, where that has words of its own. */
  fileReadFailed: wording<(path: string, error: SystemError) => string>({
    bash: () => '',
    mksh: (path, error) => `${path}: can't open $(<...) file: ${error.message}`,
  }),
  redirectionStyle: wording<PrefixStyle>({ bash: 'bracket', mksh: 'warning' }),
  /** For an error in expanding the redirections or assignments of a simple command. */
  containedErrorStyle: wording<PrefixStyle>({ bash: 'bracket' }),
  compoundRedirectionStyle: wording<PrefixStyle>({ bash: 'line', mksh: 'warning' }),
  /** What follows the failure when it ends the shell. */
  fatalRedirection: wording({ bash: '', mksh: 'redirection failure' }),
  descriptorPath: wording<(descriptor: number) => string>({
    bash: (descriptor) => `/dev/fd/${descriptor}`,
    zsh: (descriptor) => `/proc/self/fd/${descriptor}`,
  }),
  writeFailed: wording<(builtin: string, error: SystemError) => WriteReport>({
    bash: (_, { message }) => ({ message: `write error: ${message}`, status: 1 }),
    dash: (builtin) => ({ message: `${builtin}: I/O error`, status: 1 }),
    ash: (builtin, { message }) => ({ bare: builtin === 'echo' ? `write error: ${message}` : undefined, status: 1 }),
    zsh: (_, { code, message }) =>
      code === 'EBADF' ? { status: 0 } : { message: `write error: ${lowerFirst(message)}`, status: 1 },
    ksh: () => ({ status: 1 }),
    mksh: (_, { message }) => ({ message: `write: ${message}`, status: 1 }),
  }),
}
