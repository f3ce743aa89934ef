// `trap`.
import { SIGNALS, signalName, signalNumber } from '../../../kernel/signals.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import { readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { complain } from './complain.ts'
import { listSignals } from './kill.ts'
import { conditionOf } from './names.ts'

const CONDITIONS = ['EXIT', ...SIGNALS.map((signal) => signalName(signal) as string), 'DEBUG', 'ERR', 'RETURN']

function listedAction({ traps, rules }: Shell, condition: string): Bytes | undefined {
  const inherited = traps.inherited?.get(condition)
  if (inherited !== undefined && rules.subshellListsParentTraps) return inherited
  const wasIgnored = traps.ignoredAtStart.has(signalNumber(condition) ?? 0)
  return traps.get(condition) ?? (wasIgnored && rules.subshellListsParentTraps ? '' : undefined)
}

function list(shell: Shell, conditions: string[], isChosen: boolean): void {
  const traps = conditions.flatMap((condition) => {
    const action = listedAction(shell, condition)
    return action === undefined ? [] : [{ condition, action, isSignal: signalNumber(condition) !== undefined }]
  })
  shell.print(shell.messages.trapListing(traps, { isChosen, posix: shell.options.posix ?? false }))
}

/** Calls `action` for each word that is a condition, and gives the status. */
function forEachCondition(
  shell: Shell,
  call: BuiltinCall,
  words: Bytes[],
  action: (condition: string) => void,
): number {
  let status = 0
  for (const word of words) {
    const condition = conditionOf(shell, word)
    if (condition) action(condition)
    else status = complain(shell, call, 'bad-trap', word)
  }
  return status
}

export const trap: Builtin = (shell, args, call) => {
  const letters = args[0]?.startsWith('-') && args[0] !== '-' ? shell.rules.trapOptions : 'ignored'
  const { options, operands } =
    letters === 'ignored'
      ? { options: new Map(), operands: args[0] === '--' ? args.slice(1) : args }
      : readOptions(shell, call, args, letters === 'none' ? '' : letters)
  if (options.has('-l')) listSignals(shell)
  else if (!operands.length) list(shell, CONDITIONS, false)
  else if (options.has('-p'))
    return forEachCondition(shell, call, operands, (condition) => list(shell, [condition], true))
  else {
    const [first] = operands
    const isNumber = /^\d+$/.test(first) && conditionOf(shell, first) !== undefined
    const resets =
      isNumber || (operands.length === 1 && conditionOf(shell, first) !== undefined && shell.rules.trapResetsLoneName)
    if (!resets && operands.length === 1) return complain(shell, call, 'no-condition', first)
    const action = resets || first === '-' ? undefined : first
    shell.traps.inherited = undefined
    return forEachCondition(shell, call, resets ? operands : operands.slice(1), (condition) =>
      shell.traps.set(condition, action),
    )
  }
  return 0
}
