// Which rows of an outline can be seen when some are folded.
import type { Outline, OutlineNode } from './outline.ts'

export class Folding {
  /** The folded nodes that are not themselves hidden, from the top. */
  private readonly outermost: OutlineNode[] = []

  constructor(
    private readonly outline: Outline,
    foldedRows: readonly number[],
  ) {
    for (const row of foldedRows.toSorted((a, b) => a - b)) {
      const node = outline.nodes[row]
      if (node && row >= (this.outermost.at(-1)?.end ?? 0)) this.outermost.push(node)
    }
  }

  get count(): number {
    return this.indexOf(this.outline.nodes.length)
  }

  /** Where a row is among the visible ones. For a hidden row, where the folded one around it is. */
  indexOf(row: number): number {
    let hidden = 0
    for (const folded of this.outermost) if (folded.row < row) hidden += Math.min(row, folded.end - 1) - folded.row
    return row - hidden
  }

  nodeAt(index: number): OutlineNode | undefined {
    let row = index
    for (const folded of this.outermost) if (folded.row < row) row += folded.end - folded.row - 1
    return this.outline.nodes[row]
  }
}
