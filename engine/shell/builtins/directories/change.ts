// Changing the working directory, for `cd`, `pushd` and `popd`.
import { SystemError, systemError } from '../../../kernel/errors.ts'
import { chain, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import { assignName, lookUp, READ_ONLY } from '../../variables/index.ts'
import type { BuiltinCall } from '../builtin.ts'
import { callHooks } from '../zsh/hooks.ts'
import { isDirectory, joinPath, logicalPath } from './paths.ts'

const WORK_PER_PATH_BYTE = 16

export interface Destination {
  path: Bytes
  /** Whether `cd` says where it went. */
  announced: boolean
}

/** The working directory without links, unless it has been removed. */
export function physicalDirectory(shell: Shell): Bytes | undefined {
  const { kernel, files } = shell.process
  const path = kernel.disk.pathOf(files.directory)
  shell.budget.work((path?.length ?? 0) * WORK_PER_PATH_BYTE)
  return path
}

function fromVariable(shell: Shell, operand: Bytes): Destination | undefined {
  const value = shell.options.cdable_vars || shell.options.cdablevars ? shell.variables.get(operand) : undefined
  return value !== undefined && !isDirectory(shell, operand) ? { path: value, announced: true } : undefined
}

/** Looks along CDPATH. */
export function findDestination(shell: Shell, call: BuiltinCall, operand: Bytes): Destination {
  const plain = { path: operand, announced: false }
  const searchPath = /^(\/|\.\.?(\/|$)|$)/.test(operand) ? undefined : shell.variables.get('CDPATH')
  if (!searchPath) return fromVariable(shell, operand) ?? plain
  const entries = searchPath.split(':')
  if (!entries.includes('.') && isDirectory(shell, operand) && shell.rules.cdpathCurrentDirectory === 'first')
    return plain
  const entry = entries.find((directory) => isDirectory(shell, joinPath(directory || '.', operand)))
  if (entry !== undefined) return { path: joinPath(entry || '.', operand), announced: entry !== '' }
  if (shell.rules.cdpathCurrentDirectory === 'never')
    shell.fail(shell.messages.cdNotOnPath(operand), 'command', shell.messages.cdFailedStatus, call.name)
  return fromVariable(shell, operand) ?? plain
}

function tryDirectory(shell: Shell, path: Bytes): SystemError | undefined {
  try {
    shell.process.files.changeDirectory(path)
    return undefined
  } catch (error) {
    return systemError(error)
  }
}

/** Goes there, and gives the new logical directory. */
function enter(shell: Shell, path: Bytes, physical: boolean): Bytes | SystemError {
  const absolute = joinPath(shell.builtinState.directory, path)
  const logical = physical ? undefined : logicalPath(shell, absolute)
  const failure = logical === undefined ? undefined : tryDirectory(shell, logical)
  if (logical !== undefined && !failure) return logical
  if (failure && !shell.rules.cdFallsBackToPhysical) return failure
  const second = tryDirectory(shell, path || '.')
  if (second) return failure ?? second
  const reached = physicalDirectory(shell)
  if (reached === undefined) shell.printError(shell.messages.cdIntoRemoved)
  return reached ?? absolute
}

function updateVariable(shell: Shell, call: BuiltinCall, name: Bytes, value: Bytes): Task<boolean> {
  if ((lookUp(shell, name)?.attributes ?? 0) & READ_ONLY) return assignName(shell, name, value, call.name)
  shell.variables.set(name, value)
  if (shell.rules.cdExportsDirectories) shell.variables.export(name)
  return true
}

/** Changes directory and keeps PWD and OLDPWD. Throws an `Abort` if it cannot go. */
export function changeDirectory(
  shell: Shell,
  call: BuiltinCall,
  path: Bytes,
  physical = shell.options.physical ?? false,
): Task<number> {
  const { builtinState: state, messages, process } = shell
  const reached = enter(shell, path, physical)
  if (reached instanceof SystemError) {
    const absolute = logicalPath(shell, joinPath(state.directory, path)) ?? path
    shell.fail(messages.cdFailed(path, reached.message, absolute), 'command', messages.cdFailedStatus, call.name)
  }
  const shown = shell.variables.get('PWD') ?? ''
  const previous = shown !== state.directory && shell.rules.oldDirectoryFromVariable ? shown : state.directory
  state.previousDirectory = state.directory
  state.directory = reached
  process.recorder?.change({ type: 'directory', path: reached })
  return chain(updateVariable(shell, call, 'OLDPWD', previous), (first) =>
    chain(updateVariable(shell, call, 'PWD', reached), (second) => (first && second ? 0 : messages.cdFailedStatus)),
  )
}

/** zsh calls a function `chpwd` after each change. */
export const callDirectoryHook = (shell: Shell): Task<number> => callHooks(shell, 'chpwd')
