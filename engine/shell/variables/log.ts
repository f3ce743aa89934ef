// Writes the changes of variables to the trace. Nothing here is charged for: a run must not depend on tracing.
import type { Bytes } from '../../text/bytes.ts'
import type { TraceValue } from '../../trace/types.ts'
import type { Shell } from '../shell.ts'
import type { Key } from './arrays.ts'
import { lettersOf, type Value, type Variable } from './variable.ts'

export type Author = 'environment' | 'shell'

const ENTRY_BYTES = 96

/** A key as the script would write it. */
const keyText = ({ rules }: Shell, key: Key): Bytes =>
  String(typeof key === 'number' ? key + rules.firstArrayIndex : key)

function traceValue(shell: Shell, value: Value): TraceValue {
  if (typeof value !== 'object') return value
  if (value.kind === 'associative') return { kind: value.kind, entries: value.entries() }
  return {
    kind: value.kind,
    entries: value.indices().map((index) => [keyText(shell, index), value.get(index) as Bytes]),
  }
}

export function logVariable(
  shell: Shell,
  { name, scope, value, attributes, special }: Variable,
  by: Author | undefined,
): void {
  if (special?.get) return
  const variable = { value: traceValue(shell, value), attributes: lettersOf(attributes) }
  const bytes = typeof value === 'object' ? value.bytes + value.size * ENTRY_BYTES : value?.length
  shell.process.recorder?.variableChanged({ type: 'variable', scope: scope.number, name, variable, by }, bytes)
}

export function logElement(shell: Shell, { name, scope }: Variable, key: Key, value: Bytes | undefined): void {
  shell.process.recorder?.variableChanged(
    { type: 'element', scope: scope.number, name, key: keyText(shell, key), value },
    (value?.length ?? 0) + (typeof key === 'string' ? key.length : 0),
  )
}
