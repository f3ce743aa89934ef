// `exit`, `return`, `break`, `continue` and `shift`: the builtins that take one number.
import type { Complaint, NumberProblem } from '../../../dialects/messages/execution-numbers.ts'
import { chain, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { evaluateArithmetic, toInteger } from '../../arithmetic/index.ts'
import { Abort, Exit } from '../../control.ts'
import { exitShell } from '../../jobs/exit-trap.ts'
import type { Shell } from '../../shell.ts'
import type { Builtin } from '../builtin.ts'

const LARGEST_INT = 2n ** 31n - 1n
const LARGEST = 2n ** 63n - 1n

/** Reports a problem as this shell does. Gives a status unless the problem ends more than the builtin. */
export function complainOfNumber(shell: Shell, name: Bytes, problem: NumberProblem, word: Bytes): number | undefined {
  const complaint: Complaint | undefined = shell.messages.numberProblem(name, problem, word)
  if (!complaint) return undefined
  if (complaint.message) shell.warn(complaint.message, complaint.unnamed ? undefined : name, complaint.style)
  if (complaint.usage) shell.printError(shell.messages.builtinUsage(name))
  if (complaint.reach) throw new Abort(complaint.reach, complaint.status, 'builtin')
  return complaint.status
}

/** The operand as a number, or else the status to fail with. */
function readNumber(shell: Shell, name: Bytes, given: Bytes[], fallback: number): Task<number | { failure: number }> {
  const args = given[0] === '--' && shell.rules.specialBuiltinsTakeOptions ? given.slice(1) : given
  if (!args.length) return fallback
  const [word] = args
  const checkExtra = (value: number): number | { failure: number } => {
    const failure = args.length > 1 ? complainOfNumber(shell, name, 'extra', args[1]) : undefined
    return failure === undefined ? value : { failure }
  }
  if (/^\d{1,9}$/.test(word)) return checkExtra(Number(word))
  const refusal = /\d\r$/.test(word) ? complainOfNumber(shell, name, 'carriage-return', word) : undefined
  if (refusal !== undefined) return { failure: refusal }
  if (/^\s*[-+]?\d+\s*$/.test(word)) {
    const value = BigInt(word.trim().replace('+', ''))
    const failure =
      value < 0n
        ? complainOfNumber(shell, name, 'negative', word)
        : value > LARGEST_INT
          ? complainOfNumber(shell, name, 'too-large', word)
          : undefined
    if (failure !== undefined) return { failure }
    if (value <= LARGEST && value >= -LARGEST - 1n)
      return checkExtra(Number(name === 'exit' || name === 'return' ? BigInt.asIntN(32, value) : value))
  }
  const failure = complainOfNumber(shell, name, 'not-a-number', word)
  if (failure !== undefined) return { failure }
  if (name !== 'shift' && !shell.rules.statusOperandIsArithmetic) return checkExtra(Number.parseInt(word, 10) || 0)
  return chain(evaluateArithmetic(shell, word, 'expansion'), (value) => checkExtra(toInteger(value)))
}

export const exit: Builtin = (shell, args) => {
  const { running } = shell.traps
  const keeps = running && shell.rules.exitInTrapKeepsStatus
  const fallback =
    running && (keeps === 'any' || (keeps === 'exit' && running.condition === 'EXIT')) ? running.status : shell.status
  if (shell.options.interactive && !shell.parent) shell.printError(shell.messages.interactive('', 0).exitWord)
  return chain(readNumber(shell, 'exit', args, fallback), (status) => {
    if (typeof status !== 'number') return status.failure
    const isWhole = status !== (status & 255) && shell.traps.get('EXIT') && shell.rules.exitTrapSeesWholeStatus
    return exitShell(shell, isWhole ? status : status & 255, 'exit')
  })
}

export const logout: Builtin = (shell, args, call) =>
  shell.options.login_shell
    ? exit(shell, args, call)
    : shell.fail(shell.messages.notLoginShell, 'command', 1, call.name)

export const returnFrom: Builtin = (shell, args) =>
  chain(readNumber(shell, 'return', args, shell.status), (given) => {
    const number = typeof given === 'number' ? given : given.failure
    const status = number >= 0 && number <= 255 ? number : shell.rules.returnStatusIsByte ? number & 255 : number
    if (!shell.onReturn && !shell.innermost('source')) {
      if (shell.rules.returnOutsideFunctionExits) throw new Exit(status & 255)
      shell.fail(
        "can only `return' from a function or sourced script",
        'special',
        shell.messages.returnOutsideStatus,
        'return',
      )
    }
    shell.jump = { type: 'return', previousStatus: shell.status }
    return status
  })

export const leaveLoop: Builtin = (shell, args, { name }) => {
  const type = name === 'break' ? 'break' : 'continue'
  if (!shell.loopDepth && shell.options.posix) return 0
  if (!shell.loopDepth) return complainOfNumber(shell, name, 'no-loop', '') ?? 0
  return chain(readNumber(shell, name, args, 1), (levels) => {
    if (typeof levels !== 'number') return levels.failure
    const failure = levels < 1 ? (complainOfNumber(shell, name, 'not-positive', String(levels)) ?? 1) : 0
    if (levels > shell.loopDepth) complainOfNumber(shell, name, 'too-deep', String(shell.loopDepth))
    shell.jump = failure
      ? { type: 'break', levels: shell.loopDepth }
      : { type, levels: Math.min(levels, shell.loopDepth) }
    return failure
  })
}

export const shift: Builtin = (shell, args) => {
  const { positionals } = shell
  return chain(readNumber(shell, 'shift', args, 1), (count) => {
    if (typeof count !== 'number') return count.failure
    if (count < 0 || count > positionals.count) {
      const problem =
        count < 0 ? 'negative' : shell.options.shift_verbose || shell.options.posix ? 'too-far-verbose' : 'too-far'
      return complainOfNumber(shell, 'shift', problem, args[0] ?? '') ?? 1
    }
    shell.budget.work(positionals.count >> 8)
    shell.usePositionals(positionals.shifted(count))
    return 0
  })
}
