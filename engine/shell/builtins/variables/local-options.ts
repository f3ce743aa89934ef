// `local -`, which restores the options of `set` when the function returns.
import { optionCatalogue } from '../../options/index.ts'
import type { Shell } from '../../shell.ts'
import type { Scope } from '../../variables/variable.ts'

const scopesWithLocalOptions = new WeakSet<Scope>()

export const hasLocalOptions = ({ variables }: Shell): boolean =>
  scopesWithLocalOptions.has(variables.scope.functionScope ?? variables.scope)

export function makeOptionsLocal(shell: Shell): void {
  const saved = shell.options
  scopesWithLocalOptions.add(shell.variables.scope.functionScope ?? shell.variables.scope)
  shell.onReturn?.push(() => {
    for (const { name } of optionCatalogue(shell).byName.values()) shell.setOption(name, Boolean(saved[name]))
  })
}
