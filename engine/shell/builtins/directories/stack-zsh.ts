// zsh's `cd`, `pushd`, `popd` and `dirs`, which all know the directory stack.
import { chain, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { abbreviateHome } from '../../expansion/prompt-facts.ts'
import type { Shell } from '../../shell.ts'
import { type BuiltinArguments, lastOf, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { destinationOf, isPhysical } from './cd.ts'
import { callDirectoryHook, changeDirectory } from './change.ts'
import { wholeStack } from './stack-bash.ts'

/** Any word with another letter in it is an operand. */
function readArguments(shell: Shell, call: BuiltinCall, args: Bytes[]): BuiltinArguments {
  let count = 0
  while (/^-[qsLP]+$/.test(args[count] ?? '')) count++
  const { options } = readOptions(shell, call, args.slice(0, count), 'qsLP')
  return { options, operands: args.slice(args[count] === '--' ? count + 1 : count) }
}

/** The place in the stack that `+N` or `-N` names. */
function entryIndex(shell: Shell, call: BuiltinCall, operands: Bytes[]): number | undefined {
  if (operands.length !== 1 || !/^[-+]\d+$/.test(operands[0])) return undefined
  const last = shell.builtinState.directoryStack.length
  const distance = Number(operands[0].slice(1))
  if (distance > last) shell.fail('no such entry in dir stack', 'command', 1, call.name)
  return (operands[0][0] === '+') === !shell.options.pushdminus ? distance : last - distance
}

function pathOf(shell: Shell, call: BuiltinCall, operands: Bytes[]): Bytes {
  const { previousDirectory, directory } = shell.builtinState
  if (operands.length === 1 && operands[0] === '-') return previousDirectory ?? directory
  const { path, announced } = destinationOf(shell, call, operands)
  if (announced && shell.rules.cdAnnounces) shell.print(`${path}\n`)
  return path
}

function move(
  shell: Shell,
  call: BuiltinCall,
  { options }: BuiltinArguments,
  top: Bytes,
  below: Bytes[],
): Task<number> {
  return chain(changeDirectory(shell, call, top, isPhysical(shell, options)), (status) => {
    const { builtinState: state } = shell
    shell.budget.work(below.length)
    const kept = shell.options.pushdignoredups ? below.filter((path) => path !== state.directory) : below
    const size = Number(shell.variables.get('DIRSTACKSIZE'))
    state.directoryStack = size > 0 ? kept.slice(0, Math.max(size - 1, 1)) : kept
    return status || options.has('-q') ? status : callDirectoryHook(shell)
  })
}

export const zshCd: Builtin = (shell, args, call) => {
  const parsed = readArguments(shell, call, args)
  const stack = wholeStack(shell)
  const index = entryIndex(shell, call, parsed.operands)
  const top = index === undefined ? pathOf(shell, call, parsed.operands) : stack[index]
  const below = stack.filter((_, at) => at !== index && (at > 0 || shell.options.autopushd))
  return move(shell, call, parsed, top, below)
}

export const zshPushd: Builtin = (shell, args, call) => {
  const parsed = readArguments(shell, call, args)
  const stack = wholeStack(shell)
  const index = entryIndex(shell, call, parsed.operands)
  if (index !== undefined)
    return move(shell, call, parsed, stack[index], [...stack.slice(index + 1), ...stack.slice(0, index)])
  const swaps = !parsed.operands.length && stack.length > 1 && !shell.options.pushdtohome
  if (swaps) return move(shell, call, parsed, stack[1], [stack[0], ...stack.slice(2)])
  return move(shell, call, parsed, pathOf(shell, call, parsed.operands), stack)
}

export const zshPopd: Builtin = (shell, args, call) => {
  const parsed = readArguments(shell, call, args)
  if (parsed.operands.length > 1) shell.fail('too many arguments', 'command', 1, call.name)
  const stack = wholeStack(shell)
  const index = entryIndex(shell, call, parsed.operands) ?? 0
  if (parsed.operands.length && !/^[-+]\d+$/.test(parsed.operands[0])) return 0
  if (stack.length < 2) shell.fail('directory stack empty', 'command', 1, call.name)
  const [top, ...below] = stack.filter((_, at) => at !== index)
  if (index === 0) return move(shell, call, parsed, top, below)
  shell.builtinState.directoryStack = below
  return 0
}

export const zshDirs: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'clpv', { numbers: true })
  if ((operands.length || options.has('-c')) && !lastOf(options, '-p', '-v')) {
    shell.builtinState.directoryStack = operands
    return 0
  }
  const lines = wholeStack(shell).map((path, index) => {
    const name = options.has('-l') ? path : abbreviateHome(shell, path)
    return options.has('-v') ? `${index}\t${name}` : name
  })
  shell.print(`${lines.join(lastOf(options, '-p', '-v') ? '\n' : ' ')}\n`)
  return 0
}
