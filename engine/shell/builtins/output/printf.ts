// `printf`.
import { chain, Pending, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import { assignArray, assignName, INDEXED, lookUp } from '../../variables/index.ts'
import { failOperands, optionValue, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { isTarget } from '../targets.ts'
import { ShellFormatter } from './shell-formatter.ts'

function printOutput(shell: Shell, formatter: ShellFormatter, descriptor: number): number {
  shell.print(formatter.output, descriptor)
  return formatter.status
}

export function printFormatted(
  shell: Shell,
  call: BuiltinCall,
  format: Bytes,
  args: Bytes[],
  descriptor = 1,
): Task<number> {
  const formatter = new ShellFormatter(shell, call, format, args, descriptor)
  const task = formatter.run()
  if (task instanceof Pending) return task.next(() => printOutput(shell, formatter, descriptor))
  return printOutput(shell, formatter, descriptor)
}

const withoutNul = (shell: Shell, text: Bytes): Bytes =>
  text.includes('\0') && shell.rules.readNulBytes !== 'kept' ? text.slice(0, text.indexOf('\0')) : text

class RoundCollector extends ShellFormatter {
  readonly rounds: Bytes[] = []

  protected override endRound(): void {
    this.meter.work(this.output.length)
    this.rounds.push(this.output)
    this.output = ''
  }
}

function assignRounds(shell: Shell, call: BuiltinCall, format: Bytes, args: Bytes[], name: Bytes): Task<number> {
  const formatter = new RoundCollector(shell, call, format, args)
  return chain(formatter.run(), () =>
    chain(assignArray(shell, name, formatter.rounds, call.name), (assigned) => (assigned ? formatter.status : 1)),
  )
}

export function assignFormatted(
  shell: Shell,
  call: BuiltinCall,
  format: Bytes,
  args: Bytes[],
  target: Bytes,
): Task<number> {
  if ((lookUp(shell, target)?.attributes ?? 0) & INDEXED && shell.rules.printfFillsArrays)
    return assignRounds(shell, call, format, args, target)
  const formatter = new ShellFormatter(shell, call, format, args)
  return chain(formatter.run(), () =>
    chain(assignName(shell, target, withoutNul(shell, formatter.output), call.name), (assigned) =>
      assigned ? formatter.status : 1,
    ),
  )
}

function readArguments(shell: Shell, call: BuiltinCall, args: Bytes[]): { target?: Bytes; operands: Bytes[] } {
  const assigns =
    args[0]?.startsWith('-v') &&
    shell.rules.printfAssigns &&
    (args[0] === '-v' || !shell.rules.printfFormatMayStartWithDash)
  if (!assigns && shell.rules.printfFormatMayStartWithDash) return { operands: args[0] === '--' ? args.slice(1) : args }
  const { options, operands } = readOptions(shell, call, args, assigns ? 'v:' : '')
  return { target: optionValue(options, '-v'), operands }
}

function withOptions(shell: Shell, args: Bytes[], call: BuiltinCall): Task<number> {
  const { target, operands } = readArguments(shell, call, args)
  const refusal = shell.messages.printfBadTarget
  if (
    target !== undefined &&
    refusal &&
    !(isTarget(target) && (!target.includes('[') || shell.rules.printfAssignsElements))
  ) {
    shell.warn(refusal(target), call.name)
    return 2
  }
  const [format, ...rest] = operands
  if (format === undefined) failOperands(shell, call)
  if (target === undefined) return printFormatted(shell, call, format, rest)
  if (format === '' && !shell.rules.printfAssignsEmptyFormat) return 0
  return assignFormatted(shell, call, format, rest, target)
}

export const printf: Builtin = (shell, args, call) =>
  args.length && args[0][0] !== '-'
    ? printFormatted(shell, call, args[0], args.slice(1))
    : withOptions(shell, args, call)
