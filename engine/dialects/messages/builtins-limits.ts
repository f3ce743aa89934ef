// The resources that each shell's `ulimit` shows, and its messages.
import { wording } from '../define.ts'

export interface LimitStyle {
  /** `letter=label` for each, in the order of `-a`. */
  readonly resources: string
  /** Letters that stand for another resource than bash's of that letter. */
  readonly aliases?: Record<string, string>
  /** Units that differ from bash's. */
  readonly units?: Record<string, number>
  /** Only the last resource that is named is shown. */
  readonly showsOne?: boolean
  /** Without `-H`, only the soft limit changes. */
  readonly softByDefault?: boolean
  readonly status: number
  heading(letter: string, label: string): string
  badNumber(text: string, label: string): string
  refused(text: string, label: string, reason: string): string
}

function bashHeading(letter: string, label: string): string {
  const [name, unit] = label.split(/ \(|\)/)
  return `${name.padEnd(20)} ${`(${unit ? `${unit}, ` : ''}-${letter}) `.padStart(20)}`
}

const BASH: LimitStyle = {
  resources: `R=real-time non-blocking time (microseconds), c=core file size (blocks), d=data seg size (kbytes),
    e=scheduling priority, f=file size (blocks), i=pending signals, l=max locked memory (kbytes),
    m=max memory size (kbytes), n=open files, p=pipe size (512 bytes), q=POSIX message queues (bytes),
    r=real-time priority, s=stack size (kbytes), t=cpu time (seconds), u=max user processes,
    v=virtual memory (kbytes), x=file locks`,
  status: 1,
  heading: bashHeading,
  badNumber: (text) => `${text}: invalid number`,
  refused: (_, label, reason) => `${label.replace(/ \(.*/, '')}: cannot modify limit: ${reason}`,
}

export const limitStyle = wording<LimitStyle>({
  bash: BASH,
  dash: {
    resources: `t=time(seconds), f=file(blocks), d=data(kbytes), s=stack(kbytes), c=coredump(blocks), m=memory(kbytes),
      l=locked memory(kbytes), p=process, n=nofiles, v=vmemory(kbytes), w=locks, r=rtprio`,
    aliases: { p: 'u', w: 'x' },
    showsOne: true,
    status: 2,
    heading: (_, label) => `${label.padEnd(20)} `,
    badNumber: () => 'bad number',
    refused: (_, __, reason) => `error setting limit (${reason})`,
  },
  ash: {
    resources: `c=core file size (blocks), d=data seg size (kb), e=scheduling priority, f=file size (blocks),
      i=pending signals, l=max locked memory (kb), m=max memory size (kb), n=open files, q=POSIX message queues (bytes),
      r=real-time priority, s=stack size (kb), t=cpu time (seconds), u=max user processes, v=virtual memory (kb),
      x=file locks`,
    status: 1,
    heading: (letter, label) => `${label.padEnd(32)}(-${letter}) `,
    badNumber: (text) => `invalid number '${text}'`,
    refused: (_, __, reason) => `error setting limit: ${reason}`,
  },
  zsh: {
    resources: `t=cpu time (seconds), f=file size (blocks), d=data seg size (kbytes), s=stack size (kbytes),
      c=core file size (blocks), m=resident set size (kbytes), u=processes, n=file descriptors,
      l=locked-in-memory size (kbytes), v=address space (kbytes), x=file locks, i=pending signals,
      q=bytes in POSIX msg queues, e=max nice, r=max rt priority, N=rt cpu time (microseconds)`,
    aliases: { N: 'R' },
    softByDefault: true,
    status: 1,
    heading: (letter, label) => `-${letter === 'N' ? 'N 15' : letter}: ${label}`.padEnd(36),
    badNumber: (text) => `invalid number: ${text}`,
    refused: (_, __, reason) =>
      reason === 'Invalid argument' ? 'value exceeds hard limit' : "can't raise hard limits",
  },
  ksh: {
    resources: `M=address space limit (Kibytes), c=core file size (blocks), t=cpu time (seconds), d=data size (Kibytes),
      f=file size (blocks), k=kqueues, x=locks, l=locked address space (Kibytes), q=message queue size (Kibytes), e=nice,
      n=nofile, V=novmon, u=nproc, P=npts, p=pipe buffer size (bytes), m=max memory size (Kibytes), r=rtprio,
      R=max time before blocking (microseconds), b=socket buffer size (bytes), i=sigpend, s=stack size (Kibytes),
      w=swap size (Kibytes), T=threads, v=process size (Kibytes)`,
    aliases: { M: 'v', b: 'p' },
    units: { p: 1, q: 1024 },
    status: 1,
    heading: (letter, label) => `${label.padEnd(39)} (-${letter})  `,
    badNumber: (text) => `${text}: parameter not set`,
    refused: (text, _, reason) => `${text}: limit exceeded [${reason}]`,
  },
  mksh: {
    resources: `t=time(cpu-seconds), f=file(blocks), c=coredump(blocks), d=data(KiB), s=stack(KiB), l=lockedmem(KiB),
      n=nofiles(descriptors), p=processes, i=sigpending, q=msgqueue(bytes), e=maxnice, R=rttime(ms), r=maxrtprio,
      v=address-space(KiB), x=filelocks`,
    aliases: { p: 'u' },
    showsOne: true,
    status: 1,
    heading: (letter, label) => `-${letter}: ${label.padEnd(21)} `,
    badNumber: (text, label) => `invalid ${label} limit: ${text}`,
    refused: (text, label) => `${text} exceeds allowable ${label} limit`,
  },
})
