// Ways to get from one step to another.
import type { Outline, OutlineNode } from './outline.ts'
import type { FileLine, Sources } from './sources.ts'
import type { Place } from './types.ts'

/** A loop is only a fold: stepping over and out take no notice of it. */
function containerOf({ parent }: OutlineNode): OutlineNode | undefined {
  let container = parent
  while (container?.content.type === 'loop') container = container.parent
  return container
}

/** The next step that is directly in `container` or in something around it. */
function nextAround(outline: Outline, after: number, container: OutlineNode | undefined): number | undefined {
  const around = new Set<OutlineNode | undefined>()
  for (let node = container; node; node = node.parent) around.add(node)
  for (let index = after; index < outline.stepNodes.length; index++)
    if (around.has(containerOf(outline.stepNodes[index]))) return index + 1
  return undefined
}

/** The next step that is not in a call or a process of this one's, nor in another process that runs meanwhile. */
export const stepOver = (outline: Outline, from: number): number | undefined =>
  nextAround(outline, from, containerOf(outline.stepNodes[from - 1]))

/** The first step after the call or the process that this one is in. */
export const stepOut = (outline: Outline, from: number): number | undefined =>
  nextAround(outline, from, containerOf(outline.stepNodes[from - 1])?.parent)

/** Tests whether a step is on one of these lines. */
export function onLines(sources: Sources, lines: readonly FileLine[]): (step: Place) => boolean {
  return (step) => {
    const at = sources.lineOf(step)
    return lines.some(({ file, line }) => at?.line === line && at.file === file)
  }
}
