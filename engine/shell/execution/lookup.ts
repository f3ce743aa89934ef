// Finding what a command's name stands for.
import type { BuiltinTable } from '../../dialects/builtins.ts'
import type { Command } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Builtin } from '../builtins/builtin.ts'
import { builtinImplementation } from '../builtins/index.ts'
import type { Shell, ShellFunction } from '../shell.ts'

export interface FoundBuiltin {
  run: Builtin
  special: boolean
}

export type Target =
  { kind: 'function'; callee: ShellFunction } | { kind: 'builtin'; builtin: FoundBuiltin } | { kind: 'program' }

type BuiltinTarget = Extract<Target, { kind: 'builtin' }>

const PROGRAM: Target = { kind: 'program' }
const targetsByEntry = new WeakMap<NonNullable<ReturnType<BuiltinTable['get']>>, BuiltinTarget>()

function builtinTarget(shell: Shell, name: Bytes): BuiltinTarget | undefined {
  const entry = shell.dialect.builtins.get(name)
  const { disabled } = shell.builtinState
  if (!entry || (disabled.size && disabled.has(name))) return undefined
  const known = targetsByEntry.get(entry)
  if (known) return known
  const missing: Builtin = (caller) => caller.unsupported(`the builtin ${name}`)
  const run = entry.implementations.map(builtinImplementation).find(Boolean) ?? missing
  const target: BuiltinTarget = { kind: 'builtin', builtin: { run, special: entry.special } }
  targetsByEntry.set(entry, target)
  return target
}

export const findBuiltin = (shell: Shell, name: Bytes): FoundBuiltin | undefined => builtinTarget(shell, name)?.builtin

export function findTarget(shell: Shell, name: Bytes, skipFunctions = false): Target {
  const callee = skipFunctions ? undefined : shell.functions.get(name)
  if (!callee) return builtinTarget(shell, name) ?? PROGRAM
  const builtin = builtinTarget(shell, name)
  if (builtin?.builtin.special && shell.rules.functionOverSpecialBuiltin !== 'allowed') return builtin
  return { kind: 'function', callee }
}

export const STANDARD_PATH = '/bin:/usr/bin'

const searchedPath = (shell: Shell): Bytes =>
  shell.variables.get('PATH') ?? (shell.rules.unsetPathIsStandard ? STANDARD_PATH : '')

/** Whether a command, as it is written, would run a program. */
export const isProgramCall = (shell: Shell, command: Command): boolean =>
  command.type === 'simple' && command.words.length > 0 && findTarget(shell, command.words[0].text).kind === 'program'

/** The places where a name may be, in order. An empty entry of the path is the current directory. */
export function candidatePaths(shell: Shell, name: Bytes, path = searchedPath(shell)): Bytes[] {
  if (name.includes('/')) return [name]
  const place = (directory: Bytes): Bytes =>
    directory.endsWith('/') ? directory + name : `${directory || '.'}/${name}`
  return path.split(':').map(place)
}

function isExecutable(shell: Shell, path: Bytes): boolean {
  const inode = shell.process.files.find(path)
  return inode?.kind === 'file' && inode.allows('execute')
}

/** Every executable that the name could mean, in order. */
export const searchPath = (shell: Shell, name: Bytes, path?: Bytes): Bytes[] =>
  candidatePaths(shell, name, path).filter((candidate) => isExecutable(shell, candidate))

/** The file to run for a name, which may prove not to be executable. It uses and fills the hash table. */
export function locateProgram(shell: Shell, name: Bytes, path?: Bytes): Bytes | undefined {
  if (name.includes('/')) return name
  const { builtinState, variables } = shell
  const { hashed } = builtinState
  if (builtinState.hashedFor !== variables.pathVersion) hashed.clear()
  builtinState.hashedFor = variables.pathVersion
  const remembered = path === undefined ? hashed.get(name) : undefined
  if (remembered && (shell.process.files.find(remembered.path) || shell.rules.hashIsRechecked === 'never')) {
    hashed.set(name, { ...remembered, hits: remembered.hits + 1 })
    return remembered.path
  }
  const candidates = candidatePaths(shell, name, path)
  if (remembered && shell.rules.hashIsRechecked === 'rest-of-path')
    return candidates.slice(candidates.indexOf(remembered.path) + 1).find((later) => isExecutable(shell, later))
  const found = candidates.find((candidate) => isExecutable(shell, candidate))
  const isRefusable = (candidate: Bytes): boolean => {
    const kind = shell.process.files.find(candidate)?.kind
    return kind === 'file' || (kind === 'directory' && name !== '' && shell.rules.searchFindsDirectories)
  }
  if (found === undefined) return candidates.find(isRefusable)
  if (path === undefined && shell.options.hashall !== false) hashed.set(name, { path: found, hits: 1 })
  return found
}
