// Running a program from a shell.
import type { ExecFailure } from '../../dialects/messages/execution-program.ts'
import { systemError } from '../../kernel/errors.ts'
import { exec, reportIfAbsent } from '../../kernel/exec.ts'
import type { Environment } from '../../kernel/process.ts'
import { chain, ensure, type Pending, type Task } from '../../kernel/task.ts'
import { printExportedFunction } from '../../syntax/index.ts'
import type { Command } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { waitForForeground } from '../jobs/foreground.ts'
import { placeOf } from '../place.ts'
import type { Redirect } from '../redirection/redirect.ts'
import { SavedDescriptors } from '../redirection/saved.ts'
import type { Shell } from '../shell.ts'
import { callFunction } from './functions.ts'
import { locateProgram } from './lookup.ts'
import { forkShell } from './subshell.ts'

/** How much of a file a shell looks at to tell a binary from a script. */
const SNIFFED_BYTES = 80

export interface ProgramOptions {
  command?: Command
  /** To perform in the child. */
  redirect?: Redirect
  /** In place of `$PATH`. */
  path?: Bytes
}

export function environmentFor(shell: Shell, path: Bytes): Map<Bytes, Bytes> {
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

export function reportExecFailure(shell: Shell, failure: ExecFailure): number {
  if (!failure.error || failure.error.code === 'ENOENT') reportIfAbsent(shell.process, failure.name)
  const { lines, status } = shell.messages.execFailed(failure)
  for (const line of lines)
    shell.warn(line, failure.byExec && shell.messages.execNamesItself ? 'exec' : undefined, 'bracket')
  return status
}

/** Replaces the process with a program. Gives the status if it cannot. A file without a `#!` line is a shell script. */
export function replaceWith(
  shell: Shell,
  path: Bytes,
  argv: Bytes[],
  environment: Environment,
  details: Pick<ExecFailure, 'name' | 'byExec'>,
): number | Pending<never> {
  const { process } = shell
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

function notFound(shell: Shell, argv: Bytes[]): Task<number> {
  const handlerName = shell.rules.notFoundHandler
  const handler = handlerName !== 'none' && shell.functions.get(handlerName)
  if (!handler) return reportExecFailure(shell, { name: argv[0] })
  const { process } = forkShell(shell, { kind: 'subshell' }, (child) => {
    child.setFunction(handlerName, undefined)
    return callFunction(child, handlerName, handler, argv)
  })
  return chain(waitForForeground(shell, [process], []), ([status]) => status)
}

function notFoundRedirected(shell: Shell, argv: Bytes[], redirect: Redirect): Task<number> {
  const saved = new SavedDescriptors(shell)
  return ensure(
    () => chain(redirect(shell, saved, 'simple'), () => notFound(shell, argv)),
    () => saved.restore(),
  )
}

export function runProgram(shell: Shell, argv: Bytes[], { command, redirect, path }: ProgramOptions): Task<number> {
  const [name] = argv
  const found = locateProgram(shell, name, path)
  shell.lastArgument = argv[argv.length - 1]
  if (found === undefined) return redirect ? notFoundRedirected(shell, argv, redirect) : notFound(shell, argv)
  const become = (inside: Shell): Task<number> =>
    chain(redirect?.(inside, undefined, 'simple'), () =>
      replaceWith(inside, found, argv, environmentFor(inside, found), { name }),
    )
  if (command && command === shell.finalCommand && !shell.traps.needsShell) return become(shell)
  const child = forkShell(shell, { kind: 'program', place: command && placeOf(command) }, become)
  child.subshellLevel--
  child.pipedOutput = shell.pipedOutput
  return chain(waitForForeground(shell, [child.process], command ? [command] : []), ([status]) => status)
}
