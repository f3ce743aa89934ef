// Starting a shell, on a file, a string or its stdin.
import type { Dialect } from '../../dialects/index.ts'
import { SystemError, systemError } from '../../kernel/errors.ts'
import type { Process } from '../../kernel/process.ts'
import { go, type Routine, settle, type Task } from '../../kernel/task.ts'
import { isName, ParseError, Parser } from '../../syntax/index.ts'
import type { Source } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { initializeAliases } from '../builtins/regular.ts'
import { startEmulation } from '../builtins/settings/setopt.ts'
import { Abort, Exit } from '../control.ts'
import { candidatePaths } from '../execution/lookup.ts'
import { parseHost, type Reading, readCommands, SyntaxFailure, withoutNul } from '../execution/reader.ts'
import { runToExit } from '../execution/subshell.ts'
import { changeOption, findOption, findShopt } from '../options/index.ts'
import { Shell, type ShellHost } from '../shell.ts'
import { initializeVariables } from '../variables/index.ts'
import { readCommandLine } from './arguments.ts'
import { readStartupFiles } from './files.ts'
import { readingFromStdin, startInteractive } from './stdin.ts'

/** The parent of the first shell is outside the simulation. */
const OUTSIDE_PID = 99
const WORK_PER_START = 40_000

/** `$PWD` from the environment if it is true, which keeps the links that the parent came through. */
function logicalDirectory({ environment, files }: Process): Bytes {
  const claimed = environment.get('PWD')
  if (claimed?.startsWith('/') && files.find(claimed) === files.directory) return claimed
  return files.directory.names ? files.workingDirectory() : '.'
}

function importFunctions(shell: Shell): void {
  for (const [variable, value] of shell.process.environment) {
    const name = /^BASH_FUNC_(.+)%%$/.exec(variable)?.[1]
    if (!name || !value.startsWith('() {') || !shell.rules.importsFunctions || (!isName(name) && shell.options.posix))
      continue
    try {
      const definition = new Parser(
        { name: 'environment', kind: 'argument', text: `${name} ${value}` },
        parseHost(shell),
        0,
      ).rest()
      if (definition.type === 'function') shell.setFunction(name, { definition, file: 'environment', exported: true })
    } catch (error) {
      if (!(error instanceof ParseError)) throw error
      shell.warn(`error importing function definition for \`${name}'`)
    }
  }
}

function importOptions(shell: Shell): void {
  const { environment } = shell.process
  if (!shell.dialect.builtins.has('shopt')) return
  const names = (variable: string): Bytes[] => environment.get(variable)?.split(':') ?? []
  const options = [
    ...names('SHELLOPTS').map((name) => findOption(shell, name)?.name),
    ...names('BASHOPTS').map((name) => findShopt(shell, name)),
  ]
  if (environment.has('POSIXLY_CORRECT') || /(^|\/)sh$/.test(shell.process.argv[0])) options.push('posix')
  for (const name of options) if (name) changeOption(shell, name, true)
}

function* readingFromFile(shell: Shell, name: Bytes): Routine<Reading> {
  const { files, io, descriptors } = shell.process
  const path = files.find(name)
    ? name
    : (candidatePaths(shell, name).find((candidate) => files.find(candidate)) ?? name)
  try {
    const descriptor = yield* settle(io.open(path, { read: true }))
    const text = yield* settle(io.readAll(descriptor))
    descriptors.close(descriptor)
    if (/^[^\n\0]{0,79}\0/.test(text) && shell.rules.refusesBinaryScripts) throw new SystemError('ENOEXEC')
    const isFinal = (): boolean => shell.rules.scriptEndReplacesShell
    const source: Source = { name, kind: 'file', text: withoutNul(shell, text) }
    // The script is also the one that a child shell runs again through `$0`.
    const { host } = shell.startup
    host.script ??= source
    return { source: host.script.text === source.text ? host.script : source, isFinal }
  } catch (error) {
    const { text, status } = shell.messages.cannotOpenScript(shell.process.argv[0], name, systemError(error))
    shell.printError(text)
    throw new Exit(status)
  }
}

function* run(shell: Shell): Routine<number> {
  const { startup, process } = shell
  shell.builtinState.directory = logicalDirectory(process)
  const emulated = /(?:^|\/)-?(sh|ksh)$/.exec(process.argv[0])?.[1]
  if (emulated && shell.dialect.builtins.has('emulate')) startEmulation(shell, emulated, true)
  const commandLine = readCommandLine(shell)
  const { hasCommandString, readsStdin, operands } = commandLine
  startup.input = hasCommandString ? 'argument' : readsStdin || !operands.length ? 'stdin' : 'file'
  if (startup.input !== 'stdin') startup.operand = operands.shift() as Bytes
  shell.name =
    startup.input === 'file' ? startup.operand : ((hasCommandString ? operands.shift() : undefined) ?? shell.name)
  shell.setPositional(operands)
  importOptions(shell)
  initializeVariables(shell)
  initializeAliases(shell)
  importFunctions(shell)
  process.recorder?.change({ type: 'directory', path: shell.builtinState.directory })
  if (shell.options.interactive) startInteractive(shell)
  yield* readStartupFiles(shell, commandLine)
  const reading: Reading =
    startup.input === 'file'
      ? yield* readingFromFile(shell, startup.operand)
      : startup.input === 'stdin'
        ? readingFromStdin(shell)
        : {
            source: { name: '-c', kind: 'argument', text: startup.operand },
            isFinal: () => true,
            whole: shell.rules.commandStringParsesAhead,
          }
  try {
    const status = yield* readCommands(shell, reading)
    if (shell.traps.get('EXIT') && shell.rules.scriptEndMovesLine) shell.line = shell.parsed.nextLine
    return status
  } catch (error) {
    if (error instanceof SyntaxFailure) {
      const hidesStatus = shell.traps.get('EXIT') && shell.rules.exitTrapAfterError === 'sees-previous'
      throw hidesStatus ? new Abort('shell', error.status, 'reading') : new Exit(error.status)
    }
    const isCommandString =
      error instanceof Abort && hasCommandString && error.status === 1 && !error.origin && !shell.options.errexit
    if (isCommandString && shell.rules.commandStringErrorStatus !== 1)
      throw new Abort('shell', shell.rules.commandStringErrorStatus)
    throw error
  }
}

export function startShell(process: Process, dialect: Dialect, host: ShellHost): Task<number> {
  process.recorder?.change({ type: 'shell', dialect: dialect.id })
  process.kernel.budget.work(WORK_PER_START)
  const parentPid = process.parent?.pid ?? OUTSIDE_PID
  const shell = new Shell(process, { host, dialect, pid: process.pid, parentPid, input: 'stdin', operand: '' })
  return runToExit(shell, () => go(run(shell)))
}
