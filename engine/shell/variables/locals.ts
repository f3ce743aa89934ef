// Making a variable local, and what `unset` leaves behind.
import { chain, type Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import { removeMembers, runDiscipline } from './korn.ts'
import {
  COMPOUND,
  DECLARED,
  EXPORTED,
  INDEXED,
  NESTED,
  PERSISTENT,
  READ_ONLY,
  REFERENCE,
  type Scope,
  TEMPORARY,
  UNIQUE,
  type Variable,
} from './variable.ts'

const copyOf = ({ value }: Variable): Variable['value'] => (typeof value === 'object' ? value.copy() : value)

/** The variable of this name in a function's scope, which is made if need be. `inherits` is bash's `local -I`. */
export function makeLocal(shell: Shell, name: Bytes, scope: Scope, inherits = false): Variable {
  const { variables } = shell
  const existing = variables.findIn(scope, name)
  if (existing) return existing
  const hidden = variables.find(name)
  if (!hidden) return variables.create(name, scope)
  if ((hidden.special?.get || hidden.special?.tie) && shell.rules.localsStaySpecial)
    return makeSpecialLocal(shell, hidden, scope)
  const local = variables.create(name, scope)
  const { attributes, format, exact } = hidden
  const isForThisCall =
    hidden.scope === scope.parent && hidden.scope.kind === 'prefix' && hidden.scope.name === scope.name
  const kept = hidden.scope.kind === 'prefix' || attributes & TEMPORARY ? shell.rules.localKeepsPrefixValue : 'never'
  const isTemporary = kept === 'always' || (kept === 'of-own-call' && isForThisCall)
  // The assignments before a call are the function's own variables.
  if (isTemporary && isForThisCall) variables.remove(hidden)
  if (inherits || shell.rules.bareLocal === 'inherits' || isTemporary) {
    const dropped = REFERENCE | PERSISTENT | TEMPORARY | (inherits ? 0 : READ_ONLY)
    const added = isForThisCall && kept === 'always' ? TEMPORARY : 0
    return variables.update(local, {
      attributes: (attributes & ~dropped) | added,
      format,
      exact,
      value: copyOf(hidden),
    })
  }
  return variables.update(local, {
    attributes: attributes & EXPORTED && shell.rules.localInheritsExport ? EXPORTED : 0,
  })
}

/** After `name=value eval 'local name'`, the temporary variable serves as the local one. */
export function temporaryFor({ variables, builtinName }: Shell, name: Bytes, scope: Scope): Variable | undefined {
  const variable = variables.scope === scope ? undefined : variables.find(name)
  if (!variable || variable.scope.level <= scope.level || variable.scope.name === builtinName) return undefined
  return variables.update(variable, { attributes: variable.attributes | DECLARED })
}

/** A local version of one of the shell's own variables keeps its powers, and a tied one takes its partner along. */
function makeSpecialLocal({ variables }: Shell, hidden: Variable, scope: Scope): Variable {
  const tie = hidden.special?.tie
  for (const name of tie ? [tie.scalar, tie.array] : [hidden.name]) {
    const { attributes = 0, special, format } = variables.find(name) ?? {}
    const value = special?.get || attributes & INDEXED ? undefined : ''
    variables.update(variables.findIn(scope, name) ?? variables.create(name, scope), {
      attributes: attributes & ~UNIQUE,
      special,
      format,
      value,
    })
  }
  return variables.findIn(scope, hidden.name) as Variable
}

/** Whether unsetting a variable leaves it in its scope without a value, so that it still hides any outer one. */
function staysHidden(shell: Shell, { scope, attributes }: Variable): boolean {
  if (!scope.level) return false
  const treatment = shell.rules.unsetLocal
  if (treatment !== 'uncovers-for-callee') return treatment === 'stays-local'
  return (
    (scope.kind === 'function' || (attributes & DECLARED) !== 0) &&
    (scope.functionScope === shell.variables.scope.functionScope || Boolean(shell.options.localvar_unset))
  )
}

export function unsetVariable(shell: Shell, target: Variable): Task<void> {
  const { variables } = shell
  return chain(runDiscipline(shell, target, 'unset'), () => {
    const tie = target.special?.tie
    if (target.attributes & (COMPOUND | NESTED)) removeMembers(shell, target)
    for (const name of tie ? [tie.scalar, tie.array] : [target.name]) {
      const variable = variables.findIn(target.scope, name)
      if (!variable) continue

      if (tie) variables.update(variable, { attributes: variable.attributes & ~EXPORTED, value: undefined })
      else if (staysHidden(shell, variable))
        variables.update(variable, {
          attributes: variable.attributes & DECLARED,
          value: undefined,
          format: undefined,
          exact: undefined,
          special: undefined,
        })
      else variables.remove(variable)
    }
  })
}
