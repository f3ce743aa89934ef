// What each shell says when it cannot run a program, a sourced file or its own script.
import type { SystemError } from '../../kernel/errors.ts'
import { dollarQuote, hasUnprintable } from '../../text/quoting.ts'
import { wording } from '../define.ts'
import type { Complaint } from './execution-numbers.ts'
import { lowerFirst } from './execution-redirection.ts'

/** Without an `error`, the search along PATH found nothing. */
export interface ExecFailure {
  name: string
  byExec?: boolean
  /** Whether the program was to take over the shell's own process. */
  inPlace?: boolean
  /** False if PATH is empty or unset. */
  hasPath?: boolean
  error?: SystemError
  path?: string
  absolute?: string
  isDirectory?: boolean
  /** From the file's `#!` line. */
  interpreter?: string
}

export interface Refusal {
  lines: string[]
  status: number
}

const refusal = (status: number, ...lines: string[]): Refusal => ({ lines, status })

function bash(failure: ExecFailure, isOld: boolean): Refusal {
  const { name, byExec, error, path, absolute, isDirectory, interpreter } = failure
  if (failure.hasPath === false) return refusal(127, `${name}: No such file or directory`)
  const shown = hasUnprintable(name) && !isOld ? dollarQuote(name) : name
  if (!error) return refusal(127, byExec ? `exec: ${name}: not found` : `${shown}: command not found`)
  const file = byExec ? absolute : path
  if (interpreter && (isOld || error.code !== 'ENOENT'))
    return refusal(126, `${file}: ${interpreter}: bad interpreter: ${error.message}`)
  if (interpreter) return refusal(127, `${file}: cannot execute: required file not found`)
  if (error.code === 'ENOENT') return refusal(127, `${file}: ${error.message}`)
  if (error.code === 'ENOEXEC')
    return refusal(126, `${file}: cannot execute binary file${isOld ? '' : `: ${error.message}`}`)
  const reason = isDirectory ? (isOld ? 'is a directory' : 'Is a directory') : error.message
  return refusal(126, `${file}: ${reason}`, ...(byExec ? [`exec: ${file}: cannot execute: ${reason}`] : []))
}

function almquist({ name, error, isDirectory }: ExecFailure, searchedStatus: number): Refusal {
  if (name === '' || (isDirectory && !name.includes('/'))) return refusal(127, `${name}: Permission denied`)
  if (!error || error.code === 'ENOENT' || error.code === 'ENOTDIR') return refusal(127, `${name}: not found`)
  return refusal(
    error.code === 'ENAMETOOLONG' ? 127 : name.includes('/') ? 126 : searchedStatus,
    `${name}: ${error.message}`,
  )
}

function zsh({ name, error, interpreter }: ExecFailure): Refusal {
  if (name === '') return refusal(126, 'permission denied: ')
  if (!error) return refusal(127, `command not found: ${name}`)
  const reason = lowerFirst(error.message)
  if (interpreter && error.code === 'ENOENT') return refusal(127, `${name}: bad interpreter: ${interpreter}: ${reason}`)
  return refusal(error.code === 'EACCES' || error.code === 'ENOEXEC' ? 126 : 127, `${reason}: ${name}`)
}

function ksh({ name, error, isDirectory }: ExecFailure): Refusal {
  if (name === '' || isDirectory) return refusal(126, `${name}: cannot execute [Is a directory]`)
  return !error || error.code === 'ENOENT'
    ? refusal(127, `${name}: not found`)
    : refusal(126, `${name}: cannot execute [${error.message}]`)
}

function mksh({ name, error, isDirectory, interpreter }: ExecFailure): Refusal {
  if (name === '' || isDirectory) return refusal(126, `${name}: can't execute: Is a directory`)
  if (error && interpreter && error.code === 'ENOENT') return refusal(126, `${name}: ${error.message}`)
  if (!error || error.code === 'ENOENT' || error.code === 'ENOTDIR')
    return refusal(127, `${name}: inaccessible or not found`)
  return refusal(126, `${name}: can't execute: ${error.message}`)
}

type SourceFailure = (name: string, error: SystemError, wasFound: boolean) => Complaint

/** Most shells read a directory as an empty file. */
const unlessDirectory =
  (describe: SourceFailure): SourceFailure =>
  (name, error, wasFound) =>
    error.code === 'EISDIR' ? { status: 0 } : describe(name, error, wasFound)

const ending = (text: string, status: number): { text: string; status: number } => ({ text: `${text}\n`, status })

export const programMessages = {
  execFailed: wording<(failure: ExecFailure) => Refusal>({
    bash: (failure) => bash(failure, false),
    bash3: (failure) => bash(failure, true),
    dash: (failure) => almquist(failure, 127),
    ash: (failure) => almquist(failure, 126),
    zsh,
    ksh,
    mksh,
  }),
  execNamesItself: wording({ bash: false, dash: true, ksh: true, mksh: false }),
  cannotSource: wording<SourceFailure>({
    bash: (name, { code, message }, wasFound) => {
      if (code === 'EISDIR') return { message: `${name}: is a directory`, status: 1 }
      if (code === 'ENOEXEC') return { message: `${name}: cannot execute binary file`, status: 126 }
      return {
        message: `${name}: ${wasFound ? message : 'file not found'}`,
        status: 1,
        reach: 'special',
        unnamed: wasFound,
      }
    },
    dash: unlessDirectory((name, { code, message }, wasFound) => ({
      message: wasFound ? `cannot open ${name}: ${code === 'ENOENT' ? 'No such file' : message}` : `${name}: not found`,
      status: 2,
      reach: 'special',
    })),
    ash: unlessDirectory((name, { message }, wasFound) => ({
      message: wasFound ? `can't open '${name}': ${message}` : `${name}: not found`,
      status: 2,
      reach: 'special',
    })),
    zsh: unlessDirectory((name, { message }) => ({ message: `${lowerFirst(message)}: ${name}`, status: 127 })),
    ksh: (name, { message }) => ({ message: `${name}: cannot open [${message}]`, status: 1, reach: 'special' }),
    mksh: unlessDirectory((name, { message }) => ({ message: `${name}: ${message}`, status: 1, reach: 'special' })),
  }),
  sourceWithoutFile: wording<Complaint>({
    bash: { message: 'filename argument required', usage: true, status: 2 },
    dash: { status: 0 },
    ash: { status: 2 },
    zsh: { message: 'not enough arguments', status: 1 },
    ksh: { usage: true, status: 2 },
    mksh: { message: 'missing argument', status: 1, reach: 'special' },
  }),
  /** The status of `.` after an error in the file, or 0 for the error's own. */
  sourcedErrorStatus: wording({ bash: 0, zsh: 126 }),
  cannotOpenScript: wording<(shell: string, name: string, error: SystemError) => { text: string; status: number }>({
    bash: (shell, name, { code, message }) => {
      if (code === 'ENOEXEC') return ending(`${name}: ${name}: cannot execute binary file`, 126)
      return ending(`${code === 'EISDIR' ? name : shell}: ${name}: ${message}`, code === 'ENOENT' ? 127 : 126)
    },
    dash: (shell, name, { code, message }) =>
      code === 'EISDIR'
        ? { text: '', status: 0 }
        : ending(`${shell}: 0: cannot open ${name}: ${code === 'ENOENT' ? 'No such file' : message}`, 2),
    ash: (shell, name, { code, message }) =>
      code === 'EISDIR' ? { text: '', status: 0 } : ending(`${shell}: can't open '${name}': ${message}`, 2),
    zsh: (shell, name) => ending(`${shell}: can't open input file: ${name}`, 127),
    ksh: (shell, name, { code, message }) =>
      code === 'ENOEXEC'
        ? ending(`${name}: ${name}: cannot execute [${message}]`, 126)
        : code === 'ENOENT'
          ? ending(`${shell}: ${name}: not found`, 127)
          : ending(`${shell}: ${name}: cannot open [${message}]`, 126),
    mksh: (shell, name, { code, message }) =>
      code === 'EISDIR' ? { text: '', status: 0 } : ending(`E: ${shell}: ${name}: ${message}`, 127),
  }),
}
