// Which rows of an outline can be seen when some are folded, or the steps are filtered.
import { encode } from '../text/bytes.ts'
import type { History } from './history.ts'
import type { Outline, OutlineNode } from './outline.ts'
import { countBelow } from './search.ts'
import type { StepRow } from './step-log.ts'

export interface RowChoice {
  /** The ids of the rows that are closed. */
  folded?: readonly number[]
  /** Keeps the steps that have this text in their source, words, changed variables' names or output. */
  filter?: string
}

/** For each step by number, 1 where it passes the filter. */
export function stepsMatching({ trace }: History, filter: string): Uint8Array {
  const text = encode(filter)
  const matches = new Uint8Array(trace.steps.length + 1)
  const inSource = ({ source, start, end, number }: StepRow): boolean =>
    source.text.slice(start, end).includes(text) || trace.steps.hasWord(number, (word) => word.includes(text))
  // A pipeline or a subshell is found through the steps inside it.
  const isContainer = ({ kind }: StepRow): boolean =>
    kind === 'pipeline' || kind === 'subshell' || kind === 'background'
  trace.steps.forEach((step) => {
    if (!isContainer(step) && inSource(step)) matches[step.number] = 1
  })
  for (const event of trace.events) {
    const isChange = (event.type === 'variable' && !event.by) || event.type === 'element'
    if ((isChange && event.name === text) || (event.type === 'write' && event.data.includes(text)))
      matches[event.step ?? 0] = 1
  }
  return matches
}

/** The matching steps' rows, and those that enclose them. */
function rowsKept({ nodes, stepNodes }: Outline, matches: Uint8Array): Uint8Array {
  const kept = new Uint8Array(nodes.length)
  stepNodes.forEach((stepNode, index) => {
    if (!matches[index + 1]) return
    for (let node = stepNode; node.parent && !kept[node.row]; node = node.parent) {
      kept[node.row] = 1
      if (node.content.type === 'process') kept[node.end - 1] = 1
    }
  })
  return kept
}

/** The ids of the visible rows, ascending. */
export function visibleRows(outline: Outline, folded: readonly number[], matches: Uint8Array | undefined): Int32Array {
  const { nodes } = outline
  const kept = matches && rowsKept(outline, matches)
  const closed = new Set(folded)
  const rows = new Int32Array(nodes.length)
  let count = 0
  for (let row = 0; row < nodes.length; row = closed.has(row) ? nodes[row].end : row + 1)
    if (!kept || kept[row]) rows[count++] = row
  return rows.subarray(0, count)
}

/** Where a node is among the visible rows or, if it is hidden, where the nearest one above it is. */
export const indexAmong = (visible: Int32Array, { row }: OutlineNode): number =>
  Math.max(0, countBelow(visible, row + 1) - 1)
