// Files as callers give them to a run and get them back.
import { type Bytes, compareBytes, decode, encode, fromByteArray, toByteArray } from '../text/bytes.ts'
import { systemError } from './errors.ts'
import { FileSystem } from './file-system.ts'
import type { Inode } from './inode.ts'
import type { Kernel } from './kernel.ts'
import { USER, WRITABLE_DIRECTORIES } from './machine.ts'

interface Attributes {
  /** Permission bits. */
  mode?: number
  /** Milliseconds since 1970. */
  modified?: number
  accessed?: number
}

export type Entry =
  /** A run gives `content` as a string if it is valid UTF-8, and as bytes otherwise. */
  | ({ type: 'file'; content: string | Uint8Array } & Attributes)
  | ({ type: 'directory' | 'fifo' } & Attributes)
  | ({ type: 'symlink'; target: string } & Attributes)
  /** Another name for the entry whose key is `target`. */
  | { type: 'hardlink'; target: string }

export type Files = Record<string, string | Uint8Array | Entry>

export const toBytes = (content: string | Uint8Array): Bytes =>
  typeof content === 'string' ? encode(content) : fromByteArray(content)

/** A name that is not UTF-8 keeps each of its high bytes as a lone surrogate, so that it survives a round trip. */
function decodeName(name: Bytes): string {
  const text = decode(name)
  return encode(text) === name
    ? text
    : name.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)))
}

const encodeName = (name: string): Bytes =>
  name.replace(/([\udc80-\udcff])|[^\udc80-\udcff]+/gu, (text, byte) =>
    byte ? String.fromCharCode(text.charCodeAt(0) - 0xdc00) : encode(text),
  )

function create(kernel: Kernel, files: FileSystem, path: Bytes, entry: Entry): void {
  const names = path.split('/')
  for (let count = 1; count < names.length; count++) {
    const parent = names.slice(0, count).join('/')
    if (parent && !files.find(parent)) files.makeDirectory(parent)
  }
  const existing = files.find(path, false)
  if (existing && entry.type !== 'directory') files.unlink(path)
  if (entry.type === 'file') {
    const file = files.openFile(path, { write: true, create: true }).retain()
    kernel.disk.setContent(file.inode, toBytes(entry.content))
    if (file.inode.data.startsWith('#!')) file.inode.mode = 0o755
    file.release()
  } else if (entry.type === 'symlink') files.makeSymlink(encodeName(entry.target), path)
  else if (entry.type === 'hardlink') files.link(encodeName(entry.target), path)
  else if (entry.type === 'fifo') files.makeFifo(path)
  else if (!existing) files.makeDirectory(path)
}

/** Adds files to the machine. Returns what is wrong if one of them cannot be made. */
export function importFiles(kernel: Kernel, given: Files): string | undefined {
  const files = new FileSystem(kernel, kernel.disk.root, 0o022)
  files.changeDirectory(USER.home)
  const entries = Object.entries(given).map(([name, content]): [string, Entry] => [
    name,
    typeof content === 'object' && 'type' in content ? content : { type: 'file', content },
  ])
  entries.sort(([, a], [, b]) => Number(a.type === 'hardlink') - Number(b.type === 'hardlink'))
  const made: [Inode, Attributes][] = []
  for (const [name, entry] of entries) {
    try {
      create(kernel, files, encodeName(name), entry)
      if (entry.type !== 'hardlink') made.push([files.lstat(encodeName(name)), entry])
    } catch (error) {
      return `The file "${name}" cannot be made: ${systemError(error).message}. Files go under ${WRITABLE_DIRECTORIES.join(', ')}.`
    }
  }
  // Last, because filling a directory needs it writable and changes its time.
  for (const [inode, attributes] of made) if (!inode.volume.readOnly) files.update(inode, attributes)
  return undefined
}

function entryOf(inode: Inode): Entry {
  const { kind, data, mode, modified, accessed } = inode
  if (kind === 'symlink') return { type: kind, target: decodeName(data), modified, accessed }
  if (kind === 'directory' || kind === 'fifo') return { type: kind, mode, modified, accessed }
  const text = decode(data)
  return { type: 'file', content: encode(text) === data ? text : toByteArray(data), mode, modified, accessed }
}

/** Everything in the writable directories. Keys are relative to the home directory, or absolute outside it. */
export function exportFiles(kernel: Kernel): Record<string, Entry> {
  const entries: [string, Entry][] = []
  const firstNames = new Map<Inode, string>()
  const queue = WRITABLE_DIRECTORIES.map((path): [string, Inode | undefined] => [
    path === USER.home ? '' : `${path}/`,
    path
      .split('/')
      .slice(1)
      .reduce((inode: Inode | undefined, name) => inode?.entries?.get(name), kernel.disk.root),
  ])
  for (const [prefix, directory] of queue)
    for (const name of [...(directory?.entries?.keys() ?? [])].sort(compareBytes)) {
      const inode = directory?.entries?.get(name) as Inode
      const key = prefix + decodeName(name)
      const target = firstNames.get(inode)
      entries.push([key, target === undefined ? entryOf(inode) : { type: 'hardlink', target }])
      if (target === undefined) firstNames.set(inode, key)
      if (inode.entries) queue.push([`${key}/`, inode])
    }
  return Object.fromEntries(entries)
}
