// Running a program from a shell.
import type { ExecFailure } from '../../dialects/messages/execution-program.ts'
import { systemError } from '../../kernel/errors.ts'
import { exec, reportIfAbsent } from '../../kernel/exec.ts'
import type { Environment } from '../../kernel/process.ts'
import { chain, ensure, type Pending, type Task } from '../../kernel/task.ts'
import { printExportedFunction } from '../../syntax/index.ts'
import type { Command } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { loadFromFunctionPath } from '../builtins/variables/function-path.ts'
import { waitForForeground } from '../jobs/foreground.ts'
import { placeOf } from '../place.ts'
import type { Redirect } from '../redirection/redirect.ts'
import { SavedDescriptors } from '../redirection/saved.ts'
import type { Shell } from '../shell.ts'
import { callFunction } from './functions.ts'
import { locateProgram } from './lookup.ts'
import { isLastAct, isWholeStage } from './purpose.ts'
import { forkShell } from './subshell.ts'

/** How much of a file a shell looks at to tell a binary from a script. */
const SNIFFED_BYTES = 80

const NOT_FOUND_STATUS = 127
const HANDLERS = ['command_not_found_handle', 'command_not_found_handler']

export interface ProgramOptions {
  command?: Command
  /** To perform in the child. */
  redirect?: Redirect
  /** In place of `$PATH`. */
  path?: Bytes
  /** Whether the program's name gets a dash, as a login shell's has. */
  asLogin?: boolean
}

function environmentFor(shell: Shell, path: Bytes): Map<Bytes, Bytes> {
  const environment = shell.variables.environment()
  for (const [name, { exported, definition }] of shell.functions.entries()) {
    if (exported) environment.set(`BASH_FUNC_${name}%%`, printExportedFunction(definition))
  }
  if (shell.rules.programPathInEnvironment) {
    environment.delete('_')
    environment.set('_', path)
  }
  return environment
}

/** Whether a shell has replaced itself, so that `SHLVL` should no longer count it. */
function lowersLevel({ purpose, rules }: Shell, byExec: boolean): boolean {
  const isMain = purpose.kind === 'script'
  switch (rules.replacingLowersLevel) {
    case 'never':
      return false
    case 'exec-in-main-shell':
      return isMain && byExec
    case 'in-main-shell':
      return isMain
    case 'always':
      return byExec ? purpose.kind !== 'subshell' : purpose.kind !== 'pipeline' || purpose.stage?.type !== 'simple'
  }
}

/** The environment for a program that takes the shell's place. */
export function environmentInPlace(shell: Shell, path: Bytes, byExec: boolean): Map<Bytes, Bytes> {
  const environment = environmentFor(shell, path)
  const level = Number(environment.get('SHLVL'))
  if (level > 0 && lowersLevel(shell, byExec)) environment.set('SHLVL', String(level - 1))
  return environment
}

/** Whether a program would take over a process that the real shell has too, which ksh's messages give away. */
export function startsInPlace(shell: Shell, command: Command | undefined): boolean {
  const isReal = shell.purpose.kind === 'script' || isWholeStage(shell, command)
  return isReal && command !== undefined && isLastAct(shell, command)
}

export function reportExecFailure(shell: Shell, failure: ExecFailure): number {
  if (!failure.error || failure.error.code === 'ENOENT') reportIfAbsent(shell.process, failure.name)
  const { lines, status } = shell.messages.execFailed(failure)
  const builtin = failure.byExec && shell.messages.execNamesItself ? 'exec' : undefined
  for (const line of lines) shell.warn(line, builtin, failure.inPlace ? 'line' : 'bracket')
  return status
}

/** Replaces the process with a program. Gives the status if it cannot. A file without a `#!` line is a shell script. */
export function replaceWith(
  shell: Shell,
  path: Bytes,
  argv: Bytes[],
  environment: Environment,
  details: Pick<ExecFailure, 'name' | 'byExec' | 'inPlace'>,
): number | Pending<never> {
  const { process } = shell
  for (const descriptor of shell.redirections.withheld) {
    const file = process.descriptors.find(descriptor)
    if (file) process.descriptors.set(descriptor, file, true)
  }
  try {
    return exec(process, path, argv, environment)
  } catch (caught) {
    const error = systemError(caught)
    const inode = process.files.find(path)
    const firstLine = inode?.data.slice(0, SNIFFED_BYTES).split('\n', 1)[0] ?? ''
    if (error.code === 'ENOEXEC' && !firstLine.includes('\0')) {
      const interpreter = shell.rules.scriptsRunBy === 'sh' ? '/bin/sh' : process.executable
      const name = shell.rules.scriptsRunBy === 'sh' ? interpreter : process.argv[0]
      return exec(process, interpreter, [name, '--', path, ...argv.slice(1)], environment)
    }
    const interpreter = inode?.allows('execute') === true ? /^#![ \t]*([^ \t\n]+)/.exec(firstLine)?.[1] : undefined
    const absolute = path.startsWith('/') ? path : `${shell.builtinState.directory}/${path.replace(/^\.\//, '')}`
    return reportExecFailure(shell, {
      ...details,
      path,
      absolute,
      error,
      isDirectory: inode?.kind === 'directory',
      interpreter,
    })
  }
}

function notFound(shell: Shell, argv: Bytes[], inPlace: boolean): Task<number> {
  const [name, ...args] = argv
  const mayLoad = shell.variables.get('FPATH') && shell.rules.commandsLoadFromFunctionPath
  return chain(mayLoad ? loadFromFunctionPath(shell, name) : false, (isLoaded) => {
    const callee = isLoaded && shell.functions.get(name)
    return callee ? callFunction(shell, name, callee, args) : handleNotFound(shell, argv, inPlace)
  })
}

function handleNotFound(shell: Shell, argv: Bytes[], inPlace: boolean): Task<number> {
  const [name] = argv
  const mayHandle = HANDLERS.some((handler) => shell.functions.has(handler))
  const style = mayHandle ? shell.rules.notFoundHandler : 'none'
  const handlerName = style === 'in-shell' ? HANDLERS[0] : style
  const handler = handlerName !== 'none' && shell.functions.get(handlerName)
  if (!handler) return reportExecFailure(shell, { name, inPlace, hasPath: Boolean(shell.variables.get('PATH')) })
  if (style === 'in-shell') return chain(callFunction(shell, handlerName, handler, [name]), () => NOT_FOUND_STATUS)
  const { process } = forkShell(shell, { kind: 'subshell' }, (child) => {
    child.setFunction(handlerName, undefined)
    return callFunction(child, handlerName, handler, argv)
  })
  return chain(waitForForeground(shell, [process], []), ([status]) => status)
}

function notFoundRedirected(shell: Shell, argv: Bytes[], redirect: Redirect): Task<number> {
  const saved = new SavedDescriptors(shell)
  return ensure(
    () => chain(redirect(shell, saved, 'simple'), () => notFound(shell, argv, false)),
    () => saved.restore(),
  )
}

export function runProgram(shell: Shell, argv: Bytes[], options: ProgramOptions): Task<number> {
  const { command, redirect, path, asLogin } = options
  const [name] = argv
  const found = locateProgram(shell, name, path)
  shell.lastArgument = shell.startedArgument = argv[argv.length - 1]
  const inPlace = startsInPlace(shell, command)
  if (found === undefined) return redirect ? notFoundRedirected(shell, argv, redirect) : notFound(shell, argv, inPlace)
  const become = (inside: Shell): Task<number> =>
    chain(redirect?.(inside, undefined, 'simple'), () => {
      const environment = inside === shell ? environmentInPlace(shell, found, false) : environmentFor(inside, found)
      return replaceWith(inside, found, asLogin ? [`-${name}`, ...argv.slice(1)] : argv, environment, { name, inPlace })
    })
  if (command && isLastAct(shell, command)) return become(shell)
  const child = forkShell(shell, { kind: 'program', place: command && placeOf(command) }, become)
  child.subshellLevel--
  Object.assign(child.purpose, { stage: shell.purpose.stage, pipesOutput: shell.purpose.pipesOutput })
  return chain(waitForForeground(shell, [child.process], command ? [command] : []), ([status]) => status)
}
