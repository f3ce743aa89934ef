// All that a command's name may stand for, in the order in which the shell looks.
import { isReservedWord } from '../../../syntax/index.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { findBuiltin, searchPath } from '../../execution/index.ts'
import { candidatePaths } from '../../execution/lookup.ts'
import type { Shell, ShellFunction } from '../../shell.ts'
import { joinPath, logicalPath } from '../directories/paths.ts'
import { hashTable } from './hash-table.ts'

export type Meaning =
  | { kind: 'alias'; text: Bytes; global: boolean }
  | { kind: 'keyword' }
  | { kind: 'function'; callee: ShellFunction }
  | { kind: 'builtin'; special: boolean }
  | { kind: 'file'; path: Bytes; hashed: boolean }

export interface Search {
  all?: boolean
  filesOnly?: boolean
  skipFunctions?: boolean
  path?: Bytes
}

function internalMeanings(shell: Shell, name: Bytes, search: Search): Meaning[] {
  const meanings: Meaning[] = []
  const text = shell.aliases.get(name)
  if (text !== undefined && shell.rules.aliasesInScripts)
    meanings.push({ kind: 'alias', text, global: shell.builtinState.globalAliases.has(name) })
  if (isReservedWord(name, shell.rules) || shell.messages.describeStyle.keywords?.includes(name))
    meanings.push({ kind: 'keyword' })
  const callee = search.skipFunctions ? undefined : shell.functions.get(name)
  if (callee) meanings.push({ kind: 'function', callee })
  const builtin = findBuiltin(shell, name)
  if (builtin) meanings.push({ kind: 'builtin', special: builtin.special })
  return meanings
}

function shownPath(shell: Shell, name: Bytes, path: Bytes): Bytes {
  if (path.startsWith('/')) return path
  const absolute = joinPath(shell.builtinState.directory, path)
  const { relativePaths } = shell.messages.describeStyle
  if (relativePaths === 'resolved') return logicalPath(shell, absolute) ?? absolute
  if (name.includes('/')) return path
  const isFromEmptyEntry = path === `./${name}` && !shell.variables.get('PATH')?.split(':').includes('.')
  if (relativePaths === 'bare') return isFromEmptyEntry ? name : path
  return shell.options.posix ? absolute : path
}

function fileMeanings(shell: Shell, name: Bytes, { all, path }: Search): Meaning[] {
  const { describeStyle: style } = shell.messages
  const file = (found: Bytes): Meaning => ({ kind: 'file', path: shownPath(shell, name, found), hashed: false })
  if (name.includes('/')) {
    const found = searchPath(shell, name).length || (shell.process.files.find(name) && shell.rules.typeAcceptsAnyPath)
    return found ? [file(name)] : []
  }
  const table = hashTable(shell)
  const remembered = all || path !== undefined ? undefined : table.get(name)
  if (remembered) {
    table.set(name, { ...remembered, hits: remembered.hits + 1 })
    return [{ kind: 'file', path: shownPath(shell, name, remembered.path), hashed: true }]
  }
  const paths = name ? searchPath(shell, name, path) : []
  if (paths.length && style.remembers && path === undefined && !(all && findBuiltin(shell, name)))
    table.set(name, { path: paths[0], hits: 0 })
  if (paths.length || all) return paths.map(file)
  const plain = candidatePaths(shell, name, path).find(
    (candidate) => shell.process.files.find(candidate)?.kind === 'file',
  )
  return plain !== undefined && shell.rules.typeFindsUnexecutable ? [file(plain)] : []
}

export function meaningsOf(shell: Shell, name: Bytes, search: Search): Meaning[] {
  const internal = search.filesOnly ? [] : internalMeanings(shell, name, search)
  if (search.all) return [...internal, ...fileMeanings(shell, name, search)]
  return (internal.length ? internal : fileMeanings(shell, name, search)).slice(0, 1)
}
