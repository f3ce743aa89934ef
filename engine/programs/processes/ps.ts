// ps, as procps has it, on a machine where no process has a terminal.

import type { Process } from '../../kernel/process.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { answerLoneOption } from '../support/version.ts'
import type { Column } from './ps-columns.ts'
import { PsRequest } from './ps-options.ts'

interface Row {
  process: Process
  /** What stands before its command in a tree. */
  branch: Bytes
}

function defaultFormat({ flags, isBsdStyle }: PsRequest): Bytes {
  const job = flags.has('-j') ? 'pgid,sid,' : ''
  if (flags.has('u')) return 'user,pid,%cpu,%mem,vsz,rss,tname,stat,start_time,bsdtime,args'
  if (flags.has('-f')) return `user=UID,pid,ppid,${job}c,stime,tname,${isBsdStyle ? 'stat,bsdtime' : 'time'},cmd`
  return isBsdStyle || flags.has('-x') ? `pid,${job}tname,stat,bsdtime,args` : `pid,${job}tname,time,ucmd`
}

function select(io: Invocation, { flags, selectors, isBsdStyle, sortKeys }: PsRequest): Process[] {
  const showsAll = ['-e', '-A', 'x', '-x'].some((flag) => flags.has(flag)) || (!selectors.length && !isBsdStyle)
  const all = [...io.process.kernel.processes.values()]
  io.budget.work(all.length * (selectors.length + 16))
  const compare = (a: Process, b: Process): number => {
    for (const { column, direction } of sortKeys) {
      const [first, second] = [column.value(a, undefined), column.value(b, undefined)]
      if (first !== second) return first < second ? -direction : direction
    }
    return 0
  }
  return all.filter((process) => showsAll || selectors.some((accepts) => accepts(process))).sort(compare)
}

function asTree(processes: Process[], drawsLines: boolean): Row[] {
  const below = (parent: Process, indent: Bytes): Row[] =>
    processes
      .filter((process) => process.parent === parent)
      .flatMap((process, index, siblings) => [
        { process, branch: indent + (drawsLines ? ' \\_ ' : '  ') },
        ...below(process, indent + (drawsLines ? (index < siblings.length - 1 ? ' |  ' : '    ') : '  ')),
      ])
  const roots = processes.filter(({ parent }) => !parent || !processes.includes(parent))
  return roots.flatMap((process) => [{ process, branch: '' }, ...below(process, '')])
}

/** A cell that is too wide pushes the next ones along, until one has room to spare. */
function layOut(columns: Column[], cells: Bytes[]): Bytes {
  let line = ''
  let start = 0
  for (const [index, { width, alignsLeft }] of columns.entries()) {
    const position = alignsLeft ? start : start + width - cells[index].length
    line = (index ? `${line} ` : '').padEnd(position) + cells[index]
    start += width + 1
  }
  return `${line}\n`
}

export function* ps(io: Invocation): Routine<number> {
  answerLoneOption(io)
  const request = new PsRequest(io)
  const { columns, flags } = request
  if (!columns.length) request.addColumns(defaultFormat(request))
  if (columns.some((column) => column.isInvented)) io.process.unsupported('the memory figures of ps')
  const processes = select(io, request)
  const isTree = flags.has('f') || flags.has('-H')
  if (isTree) io.budget.work(processes.length ** 2)
  const rows = isTree ? asTree(processes, flags.has('f')) : processes.map((process) => ({ process, branch: '' }))
  const headers = columns.map((column) => column.header)
  if (!flags.has('h') && headers.some(Boolean)) io.print(layOut(columns, headers))
  for (const { process, branch } of rows) {
    const cells = columns.map(({ value, isCommand, width }, index) => {
      const text = String(value(process, io.environment.get('TZ')))
      return isCommand ? (branch + text).slice(0, index < columns.length - 1 ? width : undefined) : text
    })
    yield* io.flush(layOut(columns, cells))
  }
  return rows.length ? 0 : 1
}
