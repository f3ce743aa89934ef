// /proc: directories whose contents are computed from the process table on each look.
import type { Bytes } from '../text/bytes.ts'
import { Inode, type InodeKind, type Volume } from './inode.ts'
import { FIRST_PID, type Kernel } from './kernel.ts'
import type { OpenFile } from './open-file.ts'
import type { Process } from './process.ts'
import { SIGNALS } from './signals.ts'

const VOLUME: Volume = { id: 3, readOnly: false, isComputed: true }

/** What a directory holds, and how to make each on demand. */
interface Contents {
  names(): Iterable<Bytes>
  make(name: Bytes): Inode | undefined
}

/** A real /proc has these, so a script that looks for one is told that the result may be off. */
const NOT_SIMULATED =
  /^(1|cgroup|cmdline|cpuinfo|fdinfo|io|limits|loadavg|maps|meminfo|mountinfo|mounts|net|ns|stat|statm|task|version)$/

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

function signalMask({ signals }: Process, disposition: 'ignore' | 'catch'): Bytes {
  const chosen = SIGNALS.filter((signal) => signals.get(signal) === disposition)
  return chosen
    .reduce((mask, signal) => mask | (1n << BigInt(signal - 1)), 0n)
    .toString(16)
    .padStart(16, '0')
}

function statusText(process: Process, userId: number): Bytes {
  const state = processState(process)
  const ids = new Array(4).fill(userId).join('\t')
  const fields = {
    Name: processName(process),
    Umask: process.files.umask.toString(8).padStart(4, '0'),
    State: `${state} (${STATE_NAMES[state]})`,
    Tgid: process.pid,
    Ngid: 0,
    Pid: process.pid,
    PPid: parentId(process),
    TracerPid: 0,
    Uid: ids,
    Gid: ids,
    Threads: 1,
    SigIgn: signalMask(process, 'ignore'),
    SigCgt: signalMask(process, 'catch'),
  }
  return Object.entries(fields)
    .map(([name, value]) => `${name}:\t${value}\n`)
    .join('')
}

function statText(process: Process): Bytes {
  const ids = `${parentId(process)} ${process.group} ${FIRST_PID}`
  return `${process.pid} (${processName(process)}) ${processState(process)} ${ids} 0 -1${' 0'.repeat(44)}\n`
}

function randomUuid({ random }: Kernel): Bytes {
  const digit = (place: string): string => (place === 'x' ? random.below(16) : 8 + random.below(4)).toString(16)
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx\n'.replace(/[xy]/g, digit)
}

export function createProc(kernel: Kernel, hostname: Bytes, userId: number): Inode {
  let lastNumber = 0
  const node = (kind: InodeKind, mode: number, data: Bytes = ''): Inode =>
    Object.assign(new Inode(kind, mode, ++lastNumber, VOLUME, kernel.clock.now), { data, names: 1 })
  const file = (data: Bytes): Inode => node('file', 0o444, data)
  const link = (target: Bytes, leadsTo?: Inode, mode = 0o777): Inode =>
    Object.assign(node('symlink', mode, target), { leadsTo })

  function directory({ names, make }: Contents): Inode {
    const inode = node('directory', 0o555)
    const get = (name: Bytes): Inode | undefined => {
      const child = make(name)
      if (child?.entries) child.place = { parent: inode, name }
      return child
    }
    inode.entries = { get, keys: names, set() {}, delete() {} }
    return inode
  }

  function fixed(makers: Record<Bytes, () => Inode>): Contents {
    function make(name: Bytes): Inode | undefined {
      if (Object.hasOwn(makers, name)) return makers[name]()
      if (NOT_SIMULATED.test(name)) kernel.current?.unsupported(`the entry ${name} of /proc`)
      return undefined
    }
    return { names: () => Object.keys(makers), make }
  }

  function descriptorLink({ path, inode, readable, writable }: OpenFile): Inode {
    const isDeleted = !inode.names && path[0] === '/' && !path.endsWith(' (deleted)')
    return link(isDeleted ? `${path} (deleted)` : path, inode, (readable ? 0o500 : 0) | (writable ? 0o300 : 0))
  }

  const descriptorLinks = ({ descriptors }: Process): Contents => ({
    names: () => descriptors.numbers().map(String),
    make(name) {
      const open = /^(0|[1-9]\d*)$/.test(name) ? descriptors.find(Number(name)) : undefined
      return open && descriptorLink(open)
    },
  })

  const processFiles = (process: Process): Contents =>
    fixed({
      cmdline: () => file(process.ending ? '' : process.argv.map((argument) => `${argument}\0`).join('')),
      comm: () => file(`${processName(process)}\n`),
      cwd: () => link(kernel.disk.pathOf(process.files.directory) ?? '(deleted)', process.files.directory),
      environ: () => file([...process.environment].map(([name, value]) => `${name}=${value}\0`).join('')),
      exe: () => link(process.executable),
      fd: () => directory(descriptorLinks(process)),
      root: () => link('/'),
      stat: () => file(statText(process)),
      status: () => file(statusText(process, userId)),
    })

  const kernelSettings = fixed({
    hostname: () => file(`${hostname}\n`),
    random: () => directory(fixed({ uuid: () => file(randomUuid(kernel)) })),
  })
  const machineFiles = fixed({
    self: () => link(String(kernel.current?.pid)),
    sys: () => directory(fixed({ kernel: () => directory(kernelSettings) })),
    uptime: () => file(`${(kernel.clock.elapsed / 1e6).toFixed(2)} 0.00\n`),
  })

  return directory({
    names: () => [...machineFiles.names(), ...[...kernel.processes.keys()].map(String)],
    make(name) {
      const process = /^[1-9]\d*$/.test(name) ? kernel.processes.get(Number(name)) : undefined
      return process ? directory(processFiles(process)) : machineFiles.make(name)
    },
  })
}
