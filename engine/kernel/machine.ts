// The machine as every run finds it: its identity and its files.
import { type Bytes, fromByteArray } from '../text/bytes.ts'
import { SystemError } from './errors.ts'
import { executableContent } from './exec.ts'
import type { Device, Inode, InodeKind, Volume } from './inode.ts'
import type { Kernel } from './kernel.ts'
import { createProc } from './proc.ts'

export const USER = { name: 'user', id: 1000, home: '/home/user', shell: '/bin/bash' } as const
export const HOSTNAME = 'sandbox'
export const WRITABLE_DIRECTORIES = [USER.home, '/tmp', '/usr/local/bin'] as const

/** Each has one group, of the same name and number. */
const ACCOUNTS = [{ name: 'root', id: 0 }, USER]

export const findAccount = (text: Bytes): { name: string; id: number } | undefined =>
  ACCOUNTS.find(({ name, id }) => text === name || text === String(id))

export const DEFAULT_ENVIRONMENT: Readonly<Record<string, string>> = {
  HOME: USER.home,
  LANG: 'C.UTF-8',
  LOGNAME: USER.name,
  PATH: '/usr/local/bin:/usr/bin:/bin',
  TZ: 'UTC',
  USER: USER.name,
}

function devices(kernel: Kernel): Record<string, Device> {
  const zeros = (size: number): Bytes => '\0'.repeat(size)
  const noise = (size: number): Bytes => {
    kernel.budget.work(size * 4)
    return fromByteArray(new Uint8Array(size).map(() => kernel.random.below(256)))
  }
  const discard = (): void => {}
  const refuse = (code: 'ENOSPC' | 'ENXIO') => (): never => {
    throw new SystemError(code)
  }
  return {
    full: { major: 1, minor: 7, read: zeros, write: refuse('ENOSPC') },
    null: { major: 1, minor: 3, read: () => '', write: discard },
    random: { major: 1, minor: 8, read: noise, write: discard },
    tty: { major: 5, minor: 0, read: () => '', write: discard, open: refuse('ENXIO') },
    urandom: { major: 1, minor: 9, read: noise, write: discard },
    zero: { major: 1, minor: 5, read: zeros, write: discard },
  }
}

/** Lays out the file system, with an executable in /usr/bin for each of `programs`. */
export function installMachine(kernel: Kernel, programs: Iterable<string>): void {
  const { disk } = kernel
  const { root } = disk
  let lastVolume = 10
  const volume = (readOnly: boolean): Volume => ({ id: ++lastVolume, readOnly })
  const add = (parent: Inode, name: Bytes, kind: InodeKind, mode: number, data = '', on = parent.volume): Inode => {
    const inode = disk.attach(parent, name, disk.create(kind, mode, on))
    disk.setContent(inode, data)
    return inode
  }
  const closed = (parent: Inode, name: Bytes): Inode => add(parent, name, 'directory', 0o555)
  const mount = (parent: Inode, name: Bytes, readOnly: boolean): Inode =>
    add(parent, name, 'directory', 0o755, '', volume(readOnly))
  const link = (parent: Inode, name: Bytes, target: Bytes): Inode => add(parent, name, 'symlink', 0o777, target)

  const usr = closed(root, 'usr')
  const bin = mount(usr, 'bin', true)
  for (const name of programs) add(bin, name, 'file', 0o755, executableContent(name))
  link(bin, 'sh', 'dash')
  for (const name of ['lib', 'lib64']) mount(usr, name, true)
  for (const name of ['bin', 'lib', 'lib64']) link(root, name, `usr/${name}`)
  closed(usr, 'sbin')
  mount(closed(usr, 'local'), 'bin', false)
  mount(closed(root, 'home'), USER.name, false)
  mount(root, 'tmp', false)
  disk.attach(root, 'proc', createProc(kernel, HOSTNAME, USER.id))

  const etc = mount(root, 'etc', true)
  add(etc, 'passwd', 'file', 0o644, 'root:x:0:0:root:/root:/bin/bash\nuser:x:1000:1000:user:/home/user:/bin/bash\n')
  add(etc, 'group', 'file', 0o644, 'root:x:0:\nuser:x:1000:\n')

  const dev = closed(root, 'dev')
  for (const [name, device] of Object.entries(devices(kernel))) add(dev, name, 'device', 0o666).device = device
  mount(dev, 'shm', false)
  link(dev, 'fd', '/proc/self/fd')
  for (const [descriptor, name] of ['stdin', 'stdout', 'stderr'].entries())
    link(dev, name, `/proc/self/fd/${descriptor}`)
}
