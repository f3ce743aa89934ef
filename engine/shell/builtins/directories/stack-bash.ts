// bash's `pushd`, `popd` and `dirs`.
import { chain, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { Abort } from '../../control.ts'
import { abbreviateHome } from '../../expansion/prompt-facts.ts'
import type { Shell } from '../../shell.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { destinationOf } from './cd.ts'
import { changeDirectory } from './change.ts'

interface StackArguments {
  letters: string
  /** `+N` or `-N`. */
  entry?: Bytes
  operands: Bytes[]
}

export const wholeStack = ({ builtinState }: Shell): Bytes[] => [builtinState.directory, ...builtinState.directoryStack]

function failUsage(shell: Shell, call: BuiltinCall, message: Bytes): never {
  shell.warn(message, call.name)
  shell.printError(shell.messages.builtinUsage(call.name))
  throw new Abort('command', shell.rules.directoryStackUsageStatus)
}

function readArguments(shell: Shell, call: BuiltinCall, args: Bytes[], known: string): StackArguments {
  const parsed: StackArguments = { letters: '', operands: [] }
  for (const [index, word] of args.entries()) {
    if (word === '--') return { ...parsed, operands: args.slice(index + 1) }
    if (!/^[-+]/.test(word) || (word === '-' && call.name === 'pushd'))
      return { ...parsed, operands: args.slice(index) }
    if (word.length === 2 && word[0] === '-' && known.includes(word[1])) parsed.letters += word[1]
    else parsed.entry = /^.\d+$/.test(word) ? word : failUsage(shell, call, `${word}: invalid number`)
  }
  return parsed
}

function indexOf(shell: Shell, call: BuiltinCall, entry: Bytes, shown = entry): number {
  const last = shell.builtinState.directoryStack.length
  const distance = Number(entry.slice(1))
  if (distance > last)
    shell.fail(last ? `${shown}: directory stack index out of range` : 'directory stack empty', 'command', 1, call.name)
  return entry[0] === '+' ? distance : last - distance
}

function showStack(shell: Shell): number {
  shell.print(
    `${wholeStack(shell)
      .map((path) => abbreviateHome(shell, path))
      .join(' ')}\n`,
  )
  return 0
}

/** Makes `below` the stack once the directory has changed to `top`. */
function settleStack(shell: Shell, call: BuiltinCall, top: Bytes | undefined, below: Bytes[]): Task<number> {
  return chain(top === undefined ? 0 : changeDirectory(shell, call, top), (status) => {
    shell.budget.work(below.length)
    shell.builtinState.directoryStack = below
    return status || showStack(shell)
  })
}

export const bashPushd: Builtin = (shell, args, call) => {
  const { letters, entry, operands } = readArguments(shell, call, args, 'n')
  const stack = wholeStack(shell)
  if (entry) {
    const index = indexOf(shell, call, entry)
    const [top, ...below] = [...stack.slice(index), ...stack.slice(0, index)]
    if (!letters) return settleStack(shell, call, top, below)
    shell.builtinState.directoryStack = below
    return 0
  }
  if (!operands.length) {
    if (letters) return 0
    if (stack.length < 2) shell.fail('no other directory', 'command', 1, call.name)
    return settleStack(shell, call, stack[1], [stack[0], ...stack.slice(2)])
  }
  if (letters) return settleStack(shell, call, undefined, [operands[0], ...stack.slice(1)])
  const { path, announced } = destinationOf(shell, call, operands)
  return chain(changeDirectory(shell, call, path), (status) => {
    if (announced) shell.print(`${shell.builtinState.directory}\n`)
    return status || settleStack(shell, call, undefined, stack)
  })
}

export const bashPopd: Builtin = (shell, args, call) => {
  const { letters, entry, operands } = readArguments(shell, call, args, 'n')
  if (operands[0] && !args.includes('--')) failUsage(shell, call, `${operands[0]}: invalid argument`)
  const below = [...shell.builtinState.directoryStack]
  if (!below.length) shell.fail('directory stack empty', 'command', 1, call.name)
  const index = entry ? indexOf(shell, call, entry) : 0
  const [removed] = below.splice(Math.max(index - 1, 0), 1)
  return settleStack(shell, call, index || letters ? undefined : removed, below)
}

export const bashDirs: Builtin = (shell, args, call) => {
  const { letters, entry, operands } = readArguments(shell, call, args, 'clpv')
  if (operands.length && !args.includes('--')) failUsage(shell, call, `${operands[0]}: invalid option`)
  if (letters.includes('c')) {
    shell.builtinState.directoryStack = []
    return 0
  }
  const lines = wholeStack(shell).map((path, index) => {
    const name = letters.includes('l') ? path : abbreviateHome(shell, path)
    return letters.includes('v') ? `${`${index}`.padStart(2)}  ${name}` : name
  })
  shell.print(
    `${entry ? lines[indexOf(shell, call, entry, entry.slice(1))] : lines.join(/[pv]/.test(letters) ? '\n' : ' ')}\n`,
  )
  return 0
}
