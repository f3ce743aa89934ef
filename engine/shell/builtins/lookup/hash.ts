// `hash`, and zsh's `rehash`.
import { type Bytes, compareBytes } from '../../../text/bytes.ts'
import { zshQuote } from '../../../text/quoting.ts'
import { findBuiltin, searchPath } from '../../execution/index.ts'
import type { Shell } from '../../shell.ts'
import { orderKeys } from '../../variables/hash-order.ts'
import { optionValue, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { isDirectory } from '../directories/paths.ts'
import { hashTable } from './hash-table.ts'

const BASH_BUCKETS = 256
const ALMQUIST_BUCKETS = 31

/** Applies `action` to each name, and complains of those for which it gives false. */
function forEachName(shell: Shell, call: BuiltinCall, names: Bytes[], action: (name: Bytes) => boolean): number {
  let status = 0
  for (const name of names) {
    const complaint = !action(name) && shell.messages.hashNotFound(name)
    if (!complaint) continue
    shell.warn(complaint, call.name)
    status = 1
  }
  return status
}

function remember(shell: Shell, name: Bytes): boolean {
  const isInternal = shell.functions.has(name) || findBuiltin(shell, name)
  if (name.includes('/') || (isInternal && shell.rules.hashAcceptsBuiltins)) return true
  const [path] = searchPath(shell, name)
  if (path === undefined) hashTable(shell).delete(name)
  else hashTable(shell).set(name, { path, hits: 0 })
  return path !== undefined
}

const hashedNames = (shell: Shell): Bytes[] =>
  hashTable(shell)
    .entries()
    .map(([name]) => name)

function listBashTable(shell: Shell, reusable: boolean): void {
  const names = orderKeys(hashedNames(shell), 'fnv-hash', undefined, BASH_BUCKETS)
  if (!names.length && !reusable && !shell.options.posix) shell.print('hash: hash table empty\n')
  if (names.length && !reusable) shell.print('hits\tcommand\n')
  for (const name of names) {
    const { path, hits } = hashTable(shell).get(name) ?? { path: '', hits: 0 }
    shell.print(reusable ? `builtin hash -p ${path} ${name}\n` : `${`${hits}`.padStart(4)}\t${path}\n`)
  }
}

export const bashHash: Builtin = (shell, args, call) => {
  const fail = (message: Bytes): never => shell.fail(message, 'command', 1, call.name)
  if (!shell.options.hashall) fail('hashing disabled')
  const { options, operands } = readOptions(shell, call, args, 'dlp:rt')
  const table = hashTable(shell)
  for (const option of ['-d', '-t'])
    if (options.has(option) && !operands.length) fail(`${option}: option requires an argument`)
  if (options.has('-r')) table.clear()
  else if (!operands.length) listBashTable(shell, options.has('-l'))
  const path = optionValue(options, '-p')
  if (path !== undefined && operands.length && isDirectory(shell, path)) fail(`${path}: Is a directory`)
  const show = (name: Bytes): boolean => {
    const entry = table.get(name)
    if (!entry) return false
    table.set(name, { ...entry, hits: entry.hits + 1 })
    shell.print(
      options.has('-l')
        ? `builtin hash -p ${entry.path} ${name}\n`
        : `${operands.length > 1 ? `${name}\t` : ''}${entry.path}\n`,
    )
    return true
  }
  return forEachName(shell, call, operands, (name) => {
    if (options.has('-t')) return show(name)
    if (path === undefined) return options.has('-d') ? !table.size || table.delete(name) : remember(shell, name)
    table.set(name, { path, hits: 0 })
    return true
  })
}

/** The order of the Almquist shells' tables, whose key is a sum of bytes. */
export function inAlmquistOrder(names: Bytes[], buckets: number): Bytes[] {
  const bucket = (name: Bytes): number =>
    [...name].reduce((sum, byte) => sum + byte.charCodeAt(0), name.charCodeAt(0) * 16) % buckets
  return names.toSorted((a, b) => bucket(a) - bucket(b))
}

export const dashHash: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'r')
  if (options.has('-r')) return trackAliases(shell, call, [], true)
  if (!operands.length)
    for (const name of inAlmquistOrder(hashedNames(shell), ALMQUIST_BUCKETS))
      shell.print(`${hashTable(shell).get(name)?.path}\n`)
  return forEachName(shell, call, operands, (name) => remember(shell, name))
}

/** Also `alias -t`. */
export function trackAliases(shell: Shell, call: BuiltinCall, names: Bytes[], forgetsAll: boolean): number {
  const table = hashTable(shell)
  if (forgetsAll) table.clear()
  else if (!names.length)
    for (const name of hashedNames(shell).sort(compareBytes)) shell.print(`${name}=${table.get(name)?.path}\n`)
  return forEachName(shell, call, names, (word) => {
    const [, name, path] = /^([^=]*)(?:=(.*))?$/s.exec(word) ?? []
    if (path !== undefined) table.set(name, { path, hits: 0 })
    return path !== undefined || remember(shell, name)
  })
}

/** zsh's `hash -d` and mksh's `alias -d`. */
export function nameDirectories(shell: Shell, operands: Bytes[]): number {
  const { namedDirectories } = shell.builtinState
  const entries = namedDirectories.entries().sort(([a], [b]) => compareBytes(a, b))
  if (!operands.length) for (const [name, path] of entries) shell.print(`${name}=${zshQuote(path)}\n`)
  for (const word of operands) {
    const [, name, path] = /^([\w.-]+)=(.*)$/s.exec(word) ?? shell.unsupported('hash -d without a value')
    namedDirectories.set(name, path)
  }
  return 0
}

export function kornHash(letters: string): Builtin {
  return (shell, args, call) => {
    const { options, operands } = readOptions(shell, call, args, letters)
    if (options.has('-d') && options.size === 1) return nameDirectories(shell, operands)
    for (const option of options.keys()) if (option !== '-r') shell.unsupported(`${call.name} ${option}`)
    return trackAliases(shell, call, operands, options.has('-r') || call.name === 'rehash')
  }
}
