// Where `getopts` goes on. OPTIND cannot show a place within a word, so each shell keeps more, in its own way.
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'

export interface Cursor {
  index: number
  offset: number
}

const enteredCalls = new WeakSet<object>()

/** Has the caller's position put back when the running function returns. Says whether that function starts afresh. */
function enterFunction(shell: Shell): boolean {
  const { onReturn, builtinState, variables } = shell
  if (!onReturn || enteredCalls.has(onReturn)) return false
  enteredCalls.add(onReturn)
  const scope = shell.rules.getoptsInFunctions
  const isKeyword = shell.innermost('function')?.function?.definition.keyword
  const ownsVariable = scope === 'own-optind' || (scope === 'own-with-keyword' && isKeyword)
  const isFresh = Boolean(ownsVariable) || scope === 'own-position'
  const isLocal = variables.find('OPTIND')?.scope.kind === 'function'
  const outer = builtinState.getopts ?? { index: 1, offset: 0, shown: 1, positional: [] }
  if (isFresh || (isLocal && scope === 'shared'))
    onReturn.push(() => {
      if (ownsVariable && !isLocal) variables.set('OPTIND', `${outer.shown}`)
      builtinState.getopts = { ...outer, version: isLocal ? undefined : variables.optionIndexVersion }
    })
  return isFresh
}

export function startingPoint(shell: Shell, args: readonly Bytes[]): Cursor {
  const { variables, builtinState } = shell
  const shown = Math.max(Number.parseInt(variables.get('OPTIND') ?? '', 10) || 1, 1)
  const last = builtinState.getopts
  const isFresh = enterFunction(shell)
  const wasAssigned = last?.version !== variables.optionIndexVersion
  if (last && isFresh) return { index: wasAssigned && last.version !== undefined ? shown : 1, offset: 0 }
  if (last && !wasAssigned && last.positional !== shell.positional && shell.rules.newArgumentsRestartGetopts)
    return { index: 1, offset: 0 }
  const isRestart = (): boolean => shown === 1 && last?.version !== undefined && shell.rules.assigningOptindRestarts
  const goesOn = last && (!wasAssigned || (last.shown === shown && !isRestart()))
  if (goesOn && last.offset < (args[last.index - 1]?.length ?? 1)) return { index: last.index, offset: last.offset }
  return { index: shown > args.length + 1 && shell.messages.getoptsStyle.wrapsAround ? 1 : shown, offset: 0 }
}
