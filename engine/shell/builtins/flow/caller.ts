// bash's `caller`.
import type { CallFrame } from '../../shell.ts'
import { failUsage, readOptions } from '../arguments.ts'
import type { Builtin } from '../builtin.ts'

export const caller: Builtin = (shell, args, call) => {
  const [depth] = readOptions(shell, call, args, '').operands
  const calls: Pick<CallFrame, 'name' | 'file' | 'callLine'>[] = []
  for (let { frame } = shell; frame; frame = frame.caller) {
    if (frame.kind === 'function') calls.push(frame)
    if (frame.kind === 'source') calls.push({ ...frame, name: 'source' })
  }
  if (shell.startup.input === 'file') calls.push({ name: 'main', file: shell.startup.operand, callLine: 0 })
  if (!calls.length) return 1
  if (depth === undefined) {
    shell.print(`${calls[0].callLine} ${calls[1]?.file ?? 'NULL'}\n`)
    return 0
  }
  if (!/^\d+$/.test(depth)) failUsage(shell, call, `${depth}: invalid number`)
  const [callee, outer] = calls.slice(Number(depth))
  if (outer) shell.print(`${callee.callLine} ${outer.name} ${outer.file}\n`)
  return outer ? 0 : 1
}
