// The arguments of procps' ps, in their three styles: `-ef`, `aux` and `--ppid`.
import { FIRST_PID } from '../../kernel/kernel.ts'
import { findAccount, USER } from '../../kernel/machine.ts'
import { parentId, processName } from '../../kernel/proc.ts'
import type { Process } from '../../kernel/process.ts'
import type { Bytes } from '../../text/bytes.ts'
import { type Invocation, ProgramExit } from '../support/invocation.ts'
import { type Column, findColumn, isRealColumn } from './ps-columns.ts'

const USAGE = `
Usage:
 ps [options]

 Try 'ps --help <simple|list|output|threads|misc|all>'
  or 'ps --help <s|l|o|t|m|a>'
 for additional help text.

For more details see ps(1).
`

/** For each option that takes a list: what the list selects or sets, and the complaint when it is missing. */
const LISTS: [options: RegExp, kind: string, missing: string][] = [
  [/^(-?[pq]|--pid|--quick-pid)$/, 'pid', 'list of process IDs'],
  [/^--ppid$/, 'ppid', 'list of process IDs'],
  [/^(-[gs]|--sid)$/, 'sid', 'list of session IDs'],
  [/^(-[uU]|U|--[uU]ser)$/, 'user', 'list of users'],
  [/^-C$/, 'name', 'list of command names'],
  [/^(-?o|--format)$/, 'format', 'format specification'],
  [/^(k|--sort)$/, 'sort', 'long sort specification'],
]

const FLAGS = /^(-[eAfjHwx]|[auxwhf]|--(forest|no-?head(ers?|ings?)))$/
const OTHER_REAL_OPTIONS = /^(-[acdFGlLmMNOPtTVyZ]|[cegHjlLmnOrsStTvVXZ]|--.*)$/

export class PsRequest {
  readonly flags = new Set<string>()
  /** A process is shown if any of them accepts it. */
  readonly selectors: ((process: Process) => boolean)[] = []
  readonly columns: Column[] = []
  readonly sortKeys: { column: Column; direction: number }[] = []
  isBsdStyle = false

  constructor(private readonly io: Invocation) {
    const args = [...io.args]
    for (let argument = args.shift(); argument !== undefined; argument = args.shift()) {
      const [, long, value] = /^(--[^=]*)(?:=(.*))?$/s.exec(argument) ?? []
      if (long) this.readOption(long, () => value ?? args.shift())
      else if (/^\d/.test(argument)) {
        this.isBsdStyle = true
        this.readList('pid', argument)
      } else this.readLetters(/^-a?ux/.test(argument) ? argument.slice(1) : argument, args)
    }
  }

  addColumns(format: Bytes): void {
    for (const [, name, width, header] of format.matchAll(/([^\s,:=]+)(?::(\d+))?(?:=([^,]*))?/g)) {
      const column = this.column(name, `unknown user-defined format specifier "${name}"`)
      const shown = header ?? column.header
      this.io.budget.checkSize(Number(width ?? 0))
      this.columns.push({ ...column, header: shown, width: Number(width ?? Math.max(column.width, shown.length)) })
    }
  }

  private refuse(message: Bytes): never {
    this.io.printError(`error: ${message}\n${USAGE}`)
    throw new ProgramExit(1)
  }

  private column(name: Bytes, whenUnknown: Bytes): Column {
    if (isRealColumn(name)) this.io.unsupported(`the column ${name}`)
    return findColumn(name) ?? this.refuse(whenUnknown)
  }

  private readLetters(argument: Bytes, args: Bytes[]): void {
    const dash = argument[0] === '-' ? '-' : ''
    if (argument === dash) this.refuse('garbage option')
    this.isBsdStyle ||= !dash
    for (let at = dash.length; at < argument.length; at++)
      if (this.readOption(dash + argument[at], () => argument.slice(at + 1) || args.shift())) return
  }

  /** Says whether it took a value. */
  private readOption(option: string, value: () => Bytes | undefined): boolean {
    const [, kind, missing] = LISTS.find(([options]) => options.test(option)) ?? []
    if (kind) this.readList(kind, value() || this.refuse(`${missing} must follow ${option}`))
    else if (FLAGS.test(option)) this.flags.add(option === '--forest' ? 'f' : option.startsWith('--no') ? 'h' : option)
    else if (OTHER_REAL_OPTIONS.test(option)) this.io.unsupported(`the option ${option}`)
    else this.refuse(option[0] === '-' ? 'unsupported SysV option' : 'unsupported option (BSD syntax)')
    return kind !== undefined
  }

  private readList(kind: string, list: Bytes): void {
    if (kind === 'format') {
      this.addColumns(list)
      return
    }
    for (const item of list.split(/[ ,\t]/)) {
      if (!item) this.refuse('improper list')
      if (kind === 'sort') {
        const column = this.column(item.replace(/^[+-]/, ''), 'unknown sort specifier')
        this.sortKeys.push({ column, direction: item[0] === '-' ? -1 : 1 })
      } else this.selectors.push(this.selector(kind, item))
    }
  }

  private selector(kind: string, item: Bytes): (process: Process) => boolean {
    if (kind === 'name') return (process) => processName(process) === item.slice(0, 15)
    if (kind === 'user') {
      const id = /^\d+$/.test(item) ? Number(item) : (findAccount(item)?.id ?? this.refuse('user name does not exist'))
      return () => id === USER.id
    }
    if (!/^[+-]?\d+$/.test(item)) this.refuse('process ID list syntax error')
    const id = Number(item)
    if (id < 1 || id >= 2 ** 31) this.refuse('process ID out of range')
    return (process) => id === (kind === 'pid' ? process.pid : kind === 'ppid' ? parentId(process) : FIRST_PID)
  }
}
