// The table behind `zstyle`: for each style, its values by the pattern of the context.
import { type Bytes, compareBytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import { wildcard } from '../wildcard.ts'

export interface StyleDefinition {
  readonly pattern: Bytes
  readonly values: readonly Bytes[]
  /** The values are code that sets `reply`. */
  readonly evaluated: boolean
}

const DEFINITION_BYTES = 100

const memoryOf = (definitions: readonly StyleDefinition[]): number =>
  definitions.reduce((sum, { pattern, values }) => sum + DEFINITION_BYTES + pattern.length + values.join(' ').length, 0)

const componentWeight = (component: Bytes): number => (component === '*' ? 0 : /[(|*[<?#^]/.test(component) ? 1 : 2)

/** More components come first, and then more literal ones. */
function bySpecificity(first: StyleDefinition, second: StyleDefinition): number {
  const [left, right] = [first, second].map(({ pattern }) => pattern.split(':'))
  const weight = (components: Bytes[]): number => components.reduce((sum, each) => sum + componentWeight(each), 0)
  return right.length - left.length || weight(right) - weight(left)
}

export const definitionsOf = (shell: Shell, style: Bytes): readonly StyleDefinition[] =>
  shell.builtinState.styles.get(style) ?? []

export const styleNames = (shell: Shell): Bytes[] =>
  shell.builtinState.styles
    .entries()
    .map(([name]) => name)
    .sort(compareBytes)

function replaceDefinitions(shell: Shell, style: Bytes, definitions: readonly StyleDefinition[]): void {
  const memory = memoryOf(definitions)
  shell.budget.work(memory)
  shell.process.hold(memory - memoryOf(definitionsOf(shell, style)))
  if (definitions.length) shell.builtinState.styles.set(style, definitions)
  else shell.builtinState.styles.delete(style)
}

export function defineStyle(shell: Shell, style: Bytes, definition: StyleDefinition): void {
  const known = definitionsOf(shell, style)
  const index = known.findIndex(({ pattern }) => pattern === definition.pattern)
  replaceDefinitions(
    shell,
    style,
    index < 0 ? [...known, definition].sort(bySpecificity) : known.with(index, definition),
  )
}

/** Without a pattern, all of the style's definitions go. */
export function deleteStyle(shell: Shell, style: Bytes, pattern: Bytes | undefined): void {
  const kept = definitionsOf(shell, style).filter((each) => pattern !== undefined && each.pattern !== pattern)
  replaceDefinitions(shell, style, kept)
}

export const findStyle = (shell: Shell, context: Bytes, style: Bytes): StyleDefinition | undefined =>
  definitionsOf(shell, style).find(({ pattern }) => wildcard(shell, pattern).matches(context))
