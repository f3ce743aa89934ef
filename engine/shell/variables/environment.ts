// The environment that a shell gives to the programs it starts.
import type { Rules } from '../../dialects/index.ts'
import { type Bytes, compareBytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import { almquistBucket, orderKeys } from './hash-order.ts'
import { ARRAY, COMPOUND, EXPORTED, UNASSIGNED, type Variable } from './variable.ts'

const LOCAL_BUCKETS = { function: 32, prefix: 4, global: 1024 }

/** The variable that gives its name a value in the environment: a local one may let an outer one show through. */
function exportedOne(shell: Shell, innermost: Variable): Variable | undefined {
  for (let variable: Variable | undefined = innermost; variable; variable = variable.hidden) {
    if (variable.attributes & EXPORTED && (variable.value !== undefined || variable.special?.get)) return variable
    if (variable.hidden && shell.rules.localHidesExport) break
  }
  return undefined
}

/** bash lists each scope's table in turn, innermost first. */
function byScopeAndHash(variables: Variable[]): Variable[] {
  const scopes = [...new Set(variables.map(({ scope }) => scope))].sort((a, b) => b.level - a.level)
  return scopes.flatMap((scope) => {
    const own = new Map(variables.filter((each) => each.scope === scope).map((each) => [each.name, each]))
    const names = orderKeys([...own.keys()], 'fnv-hash', own.size, LOCAL_BUCKETS[scope.kind])
    return names.map((name) => own.get(name) as Variable)
  })
}

function ordered(variables: Variable[], order: Rules['environmentOrder']): Variable[] {
  if (order === 'sorted') return variables.sort((a, b) => compareBytes(a.name, b.name))
  variables.sort((a, b) => a.sequence - b.sequence)
  if (order === 'exported') return variables
  if (order === 'fnv-hash') return byScopeAndHash(variables)
  return variables.sort((a, b) => almquistBucket(a.name) - almquistBucket(b.name))
}

/** `isComputed` says that the result may change though no variable does. */
export function buildEnvironment(shell: Shell): { entries: (readonly [Bytes, Bytes])[]; isComputed: boolean } {
  const { variables } = shell
  const exported = variables.visible().flatMap((variable) => exportedOne(shell, variable) ?? [])
  const entries = [...variables.foreignEnvironment]
  shell.budget.work(32 * exported.length)
  for (const variable of ordered(exported, shell.rules.environmentOrder)) {
    if (
      variable.attributes & (COMPOUND | UNASSIGNED) ||
      (variable.attributes & ARRAY && !shell.rules.arraysExportFirstElement)
    )
      continue
    const value = variables.read(variable)
    const text = typeof value === 'object' ? value.get(0) : value
    if (text !== undefined) entries.push([variable.name, text])
  }
  return { entries, isComputed: exported.some(({ special }) => special?.get) }
}
