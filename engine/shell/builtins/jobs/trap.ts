// `trap`.
import { SIGRTMAX, signalName, signalNumber } from '../../../kernel/signals.ts'
import { ParseError, Parser, printFunction } from '../../../syntax/index.ts'
import type { Source } from '../../../syntax/tree.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { parseHost, reportSyntaxError, WORK_PER_PARSED_BYTE } from '../../execution/reader.ts'
import { ownsTraps } from '../../jobs/function-traps.ts'
import type { Shell } from '../../shell.ts'
import { readRuledOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { complain } from './complain.ts'
import { listSignals } from './kill.ts'
import { conditionOf } from './names.ts'

const SIGNAL_NAMES = Array.from({ length: SIGRTMAX }, (_, at) => signalName(at + 1) ?? `${at + 1}`)
const CONDITIONS = ['EXIT', ...SIGNAL_NAMES, 'DEBUG', 'ERR', 'RETURN']

function listsParentTraps({ rules, purpose }: Shell, condition: string, isChosen: boolean): boolean {
  const where = rules.subshellListsParentTraps
  if (where === 'always' || where === 'never') return where === 'always'
  if (where === 'in-stage') return purpose.stage?.type === 'simple' && condition !== 'EXIT'
  return (
    purpose.kind === 'command-substitution' || (where === 'unless-stage' && (isChosen || purpose.kind === 'subshell'))
  )
}

function listedAction(shell: Shell, condition: string, isChosen: boolean): Bytes | undefined {
  const { traps } = shell
  const inherited = traps.inherited?.get(condition)
  if (inherited !== undefined && listsParentTraps(shell, condition, isChosen)) return inherited
  const wasIgnored = traps.ignoredAtStart.has(signalNumber(condition) ?? 0)
  return traps.get(condition) ?? (wasIgnored && shell.rules.subshellListsParentTraps === 'always' ? '' : undefined)
}

function list(shell: Shell, conditions: string[], how: { isChosen: boolean; showsDefaults?: boolean }): void {
  const traps = conditions.flatMap((condition) => {
    const text = listedAction(shell, condition, how.isChosen)
    const action = text && shell.rules.trapActionIsParsedAtOnce ? normalized(shell, text) : text
    const name = shell.traps.functionFor(condition)
    const definition = name && shell.functions.get(name)?.definition
    const asFunction = name && definition ? printFunction(name, definition, 'zsh') : undefined
    if (action === undefined && !how.showsDefaults) return []
    return [{ condition, action, asFunction, isSignal: signalNumber(condition) !== undefined }]
  })
  shell.print(shell.messages.trapListing(traps, { isChosen: how.isChosen, posix: shell.options.posix ?? false }))
}

/** zsh keeps the action as a tree, and so lists it in its own layout. Gives `undefined` if it does not parse. */
function normalized(shell: Shell, action: Bytes): Bytes | undefined {
  const source: Source = { name: 'trap', kind: 'trap', text: action }
  shell.budget.work(action.length * WORK_PER_PARSED_BYTE)
  try {
    const body = new Parser(source, parseHost(shell), shell.line).rest()
    const printed = printFunction('f', { ...body, type: 'function', names: [], keyword: false, body }, 'zsh')
    return printed.split('\n').slice(1, -1).join('\n').replace(/^\t/gm, '')
  } catch (error) {
    if (!(error instanceof ParseError)) throw error
    reportSyntaxError(shell, error, source)
    return undefined
  }
}

function setTrap(shell: Shell, condition: string, action: Bytes | undefined): void {
  const { traps } = shell
  const [outer, replaced] = [traps.get(condition), traps.functionFor(condition)]
  const isLocal = shell.options.localtraps || ownsTraps(shell, shell.innermost('function')?.function)
  const comesBack = shell.onReturn && (isLocal || condition === 'EXIT')
  if (replaced && !comesBack) shell.setFunction(replaced, undefined)
  if (isLocal && condition !== 'EXIT') shell.onReturn?.push(() => traps.set(condition, outer))
  traps.set(condition, action)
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
    if (status && shell.rules.trapStopsAtBadName) break
  }
  return status
}

function setTraps(shell: Shell, call: BuiltinCall, operands: Bytes[]): number {
  const [first] = operands
  const isCondition = conditionOf(shell, first) !== undefined
  const resets = isCondition && (/^\d+$/.test(first) || (operands.length === 1 && shell.rules.trapResetsLoneName))
  if (!resets && operands.length === 1) return complain(shell, call, 'no-condition', first)
  const action = resets || first === '-' ? undefined : first
  if (action && shell.rules.trapActionIsParsedAtOnce && normalized(shell, action) === undefined)
    return shell.fail("couldn't parse trap command", 'command', 1, call.name)
  shell.traps.inherited = undefined
  return forEachCondition(shell, call, resets ? operands : operands.slice(1), (condition) =>
    setTrap(shell, condition, action),
  )
}

export const trap: Builtin = (shell, args, call) => {
  const letters = args[0]?.startsWith('-') && args[0] !== '-' ? shell.rules.trapOptions : 'ignored'
  const { options, operands } = readRuledOptions(shell, call, args, letters)
  const showsDefaults = options.has('-p') && shell.options.posix
  if (options.has('-l')) listSignals(shell, false)
  else if (!operands.length) list(shell, CONDITIONS, { isChosen: false, showsDefaults })
  else if (!options.has('-p')) return setTraps(shell, call, operands)
  else
    return forEachCondition(shell, call, operands, (condition) =>
      list(shell, [condition], { isChosen: true, showsDefaults }),
    )
  return 0
}
