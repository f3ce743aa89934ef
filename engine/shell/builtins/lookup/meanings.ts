// All that a command's name may stand for, in the order in which the shell looks.
import { isReservedWord } from '../../../syntax/index.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { findBuiltin, searchPath } from '../../execution/index.ts'
import type { Shell, ShellFunction } from '../../shell.ts'
import { hashTable } from './hash-table.ts'

export type Meaning =
  | { kind: 'alias'; text: Bytes }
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
  if (text !== undefined && shell.rules.aliasesInScripts) meanings.push({ kind: 'alias', text })
  if (isReservedWord(name, shell.rules) || shell.messages.describeStyle.keywords?.includes(name))
    meanings.push({ kind: 'keyword' })
  const callee = search.skipFunctions ? undefined : shell.functions.get(name)
  if (callee) meanings.push({ kind: 'function', callee })
  const builtin = findBuiltin(shell, name)
  if (builtin) meanings.push({ kind: 'builtin', special: builtin.special })
  return meanings
}

function fileMeanings(shell: Shell, name: Bytes, { all, path }: Search): Meaning[] {
  const { describeStyle: style } = shell.messages
  const file = (found: Bytes): Meaning => ({ kind: 'file', path: found, hashed: false })
  if (name.includes('/')) {
    const found = searchPath(shell, name).length || (shell.process.files.find(name) && shell.rules.typeAcceptsAnyPath)
    return found ? [file(name)] : []
  }
  const table = hashTable(shell)
  const remembered = all || path !== undefined ? undefined : table.get(name)
  if (remembered) {
    table.set(name, { ...remembered, hits: remembered.hits + 1 })
    return [{ kind: 'file', path: remembered.path, hashed: true }]
  }
  const paths = name ? searchPath(shell, name, path) : []
  if (paths.length && style.remembers && path === undefined) table.set(name, { path: paths[0], hits: 0 })
  return paths.map(file)
}

export function meaningsOf(shell: Shell, name: Bytes, search: Search): Meaning[] {
  const internal = search.filesOnly ? [] : internalMeanings(shell, name, search)
  if (search.all) return [...internal, ...fileMeanings(shell, name, search)]
  return (internal.length ? internal : fileMeanings(shell, name, search)).slice(0, 1)
}
