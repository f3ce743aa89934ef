// /proc: directories whose contents are computed from the process table on each look.
import type { Bytes } from '../text/bytes.ts'
import { Inode, type InodeKind, type Volume } from './inode.ts'
import type { Kernel } from './kernel.ts'
import type { Process } from './process.ts'

const VOLUME: Volume = { id: 3, readOnly: false }

type Contents = Map<Bytes, () => Inode>

export const processName = ({ name }: Process): Bytes => name

/** What is outside the simulation counts as process 1. */
export const parentId = ({ parent }: Process): number => parent?.pid ?? 1

/** The letter that `ps` shows. */
export function processState(process: Process): 'Z' | 'T' | 'R' | 'S' {
  if (process.ending) return 'Z'
  if (process.signals.stoppedBy) return 'T'
  return process.waitingFor === undefined ? 'R' : 'S'
}

const STATE_NAMES = { Z: 'zombie', T: 'stopped', R: 'running', S: 'sleeping' }

export function createProc(kernel: Kernel): Inode {
  let lastNumber = 0
  const node = (kind: InodeKind, mode: number, data: Bytes = ''): Inode =>
    Object.assign(new Inode(kind, mode, ++lastNumber, VOLUME, kernel.clock.now), { data, names: 1 })
  const file = (data: Bytes): Inode => node('file', 0o444, data)
  const link = (target: Bytes, leadsTo?: Inode): Inode => Object.assign(node('symlink', 0o777, target), { leadsTo })

  function directory(contents: () => Contents): Inode {
    const inode = node('directory', 0o555)
    const get = (name: Bytes): Inode | undefined => {
      const child = contents().get(name)?.()
      if (child?.entries) child.place = { parent: inode, name }
      return child
    }
    inode.entries = { get, keys: () => contents().keys(), set() {}, delete() {} }
    return inode
  }

  function descriptorLinks({ descriptors }: Process): Contents {
    const linkTo = (descriptor: number): Inode =>
      link(descriptors.get(descriptor).path, descriptors.get(descriptor).inode)
    return new Map(descriptors.numbers().map((descriptor) => [String(descriptor), () => linkTo(descriptor)]))
  }

  function processFiles(process: Process): Contents {
    const { pid, group, argv, environment, files } = process
    const parent = parentId(process)
    const name = processName(process)
    const state = processState(process)
    const umask = files.umask.toString(8).padStart(4, '0')
    const status = `Name:\t${name}\nUmask:\t${umask}\nState:\t${state} (${STATE_NAMES[state]})\nTgid:\t${pid}\nNgid:\t0\nPid:\t${pid}\nPPid:\t${parent}\n`
    return new Map([
      ['cmdline', () => file(argv.map((argument) => `${argument}\0`).join(''))],
      ['comm', () => file(`${name}\n`)],
      ['cwd', () => link(kernel.disk.pathOf(files.directory) ?? '(deleted)', files.directory)],
      ['environ', () => file([...environment].map(([variable, value]) => `${variable}=${value}\0`).join(''))],
      ['exe', () => link(process.executable)],
      ['fd', () => directory(() => descriptorLinks(process))],
      ['stat', () => file(`${pid} (${name}) ${state} ${parent} ${group} ${group} 0 -1${' 0'.repeat(44)}\n`)],
      ['status', () => file(status)],
    ])
  }

  return directory(() => {
    const contents: Contents = new Map([['self', () => link(String(kernel.current?.pid))]])
    for (const process of kernel.processes.values())
      contents.set(String(process.pid), () => directory(() => processFiles(process)))
    kernel.budget.work(contents.size * 4)
    return contents
  })
}
