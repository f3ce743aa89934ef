// The columns that ps can show.
import { FIRST_PID } from '../../kernel/kernel.ts'
import { USER } from '../../kernel/machine.ts'
import { parentId, processName, processState } from '../../kernel/proc.ts'
import type { Process } from '../../kernel/process.ts'
import type { Bytes } from '../../text/bytes.ts'
import { strftime } from '../../text/time.ts'

export interface Column {
  header: Bytes
  width: number
  alignsLeft: boolean
  value(process: Process, tz: Bytes | undefined): Bytes | number
  /** It is indented in a tree, and cut to fit unless it comes last. */
  isCommand?: boolean
  /** The machine has no such figure, so 0 stands in for it. */
  isInvented?: boolean
}

const COLUMNS = new Map<Bytes, Column>()

/** Each of `names` is `name=HEADER`. A negative width aligns left. */
function define(names: string, width: number, value: Column['value'], traits: Partial<Column> = {}): void {
  for (const [name, header = name.toUpperCase()] of names.split(' ').map((entry) => entry.split('=')))
    COLUMNS.set(name, { header, width: Math.abs(width), alignsLeft: width < 0, value, ...traits })
}

const age = ({ kernel, startedAt }: Process): number => Math.floor((kernel.clock.now - startedAt) / 1000)

function elapsed(process: Process): Bytes {
  const seconds = age(process)
  const days = Math.floor(seconds / 86400)
  return (days ? `${days}-` : '') + strftime(seconds < 3600 ? '%M:%S' : '%T', seconds * 1000)
}

const commandLine = (process: Process): Bytes =>
  process.ending
    ? `[${processName(process)}] <defunct>`
    : process.argv
        .join(' ')
        .replaceAll('\n', ' ')
        .replace(/[\x00-\x1f\x7f]/g, '?')

const started =
  (format: string): Column['value'] =>
  (process, tz) =>
    strftime(format, process.startedAt, tz)

define('pid tgid lwp tid spid', 7, (process) => process.pid)
define('ppid', 7, parentId)
define('pgid pgrp', 7, (process) => process.group)
define('sid sess session=SESS', 7, () => FIRST_PID)
define('tpgid', 7, () => -1)
define('stat', -4, (process) => processState(process) + (process.pid === FIRST_PID ? 's' : ''))
define('s state=S', -1, processState)
define('comm=COMMAND ucomm=COMMAND ucmd=CMD', -15, processName, {
  isCommand: true,
})
define('args=COMMAND command cmd', -27, commandLine, { isCommand: true })
define('user euser ruser uname=USER group egroup rgroup', -8, () => USER.name)
define('uid euid ruid gid egid rgid', 5, () => USER.id)
define('tty=TT tt tname=TTY', -8, () => '?')
define('etime=ELAPSED', 11, elapsed)
define('etimes=ELAPSED', 7, age)
define('time cputime=TIME', 8, () => '00:00:00')
define('bsdtime=TIME', 6, () => '0:00')
define('ni nice=NI', 3, () => 0)
define('c', 2, () => 0)
define('nlwp', 4, () => 1)
define('stime start_time=START', -5, started('%H:%M'))
define('start=STARTED', 8, started('%T'))
define('lstart=STARTED', 24, started('%c'))
define('%cpu pcpu=%CPU %mem pmem=%MEM', 4, () => '0.0')
define('vsz vsize=VSZ', 6, () => 0, { isInvented: true })
define('rss rssize=RSS', 5, () => 0, { isInvented: true })

export const findColumn = (name: Bytes): Column | undefined => COLUMNS.get(name)

export const isRealColumn = (name: Bytes): boolean =>
  /^(addr|blocked|caught|cgroup|class|cls|cp|cputimes|exe|f|flags?|ignored|maj_flt|min_flt|pending|policy|pri|priority|psr|rtprio|sig\w*|size|sz|thcount|times|wchan)$/.test(
    name,
  )
