// The well-known variables that only some shells provide, each under the rule that says which.
import type { Rules } from '../../dialects/index.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'

const NAMES_BY_RULE = {
  randomVariable: ['RANDOM'],
  secondsVariable: ['SECONDS'],
  lineNumberVariable: ['LINENO'],
  pipeStatusVariable: ['PIPESTATUS'],
  functionNameVariable: ['FUNCNAME'],
  bashSourceVariable: ['BASH_SOURCE', 'BASH_LINENO'],
  bashVersionVariable: ['BASH_VERSION', 'BASH_VERSINFO'],
  processIdVariable: ['BASHPID'],
  subshellLevelVariable: ['BASH_SUBSHELL'],
  userIdVariables: ['UID', 'EUID'],
  hostNameVariable: ['HOSTNAME'],
  systemTypeVariable: ['OSTYPE'],
  epochSecondsVariable: ['EPOCHSECONDS'],
  lastArgumentVariable: ['_'],
} satisfies { [Name in keyof Rules]?: Bytes[] }

export const PROVISIONS: ReadonlyMap<Bytes, keyof typeof NAMES_BY_RULE> = new Map(
  Object.entries(NAMES_BY_RULE).flatMap(([rule, names]) =>
    names.map((name) => [name, rule as keyof typeof NAMES_BY_RULE] as const),
  ),
)

/** The rule took effect at startup, but it is the script's use of the name that it decides: consult it now. */
export function noteProvision(shell: Shell, name: Bytes): boolean {
  const rule = PROVISIONS.get(name)
  return rule !== undefined && shell.rules[rule]
}
