// The rows of a trace, ready to draw.

import { showSource } from '../trace/display.ts'
import { discardedBy, type StateChange } from '../trace/effects.ts'
import type { History } from '../trace/history.ts'
import type { Outline, OutlineNode, Rail } from '../trace/outline.ts'
import type { Sources } from '../trace/sources.ts'
import type { Step } from '../trace/types.ts'
import { labelFrame, labelProcess, type ProcessLabel } from './processes.ts'
import { type StepSummary, summarizeStep } from './steps.ts'

export type RowContent =
  | { type: 'step'; step: StepSummary }
  | { type: 'process'; process: ProcessLabel }
  /** Without a `status`, the trace ended before the process did. */
  | { type: 'process-end'; status?: number; signal?: number; discarded: StateChange[] }
  | { type: 'heading'; title: string; reason: string }
  /** `head` is the loop's code up to its `do`. */
  | { type: 'loop'; head: string }

export type Row = RowContent & {
  /** Stays the same whatever is folded. */
  id: number
  depth: number
  rails: readonly Rail[]
  foldable: boolean
}

function contentOf(history: History, outline: Outline, sources: Sources, { content }: OutlineNode): RowContent {
  switch (content.type) {
    case 'step':
      return {
        type: 'step',
        step: summarizeStep(history, outline, sources, history.trace.steps.get(content.step.number) as Step),
      }
    case 'process':
      return { type: 'process', process: labelProcess(content.process) }
    case 'process-end': {
      const { status, signal } = content.process
      return { type: 'process-end', status, signal, discarded: discardedBy(history, content.process) }
    }
    case 'frame':
      return { type: 'heading', title: labelFrame(content.frame), reason: 'run by the shell itself' }
    case 'loop':
      return { type: 'loop', head: showSource(content.place).split(/\n|;\s*do\b/)[0] }
    case 'last-stage':
      return { type: 'heading', title: 'Last stage, in the shell itself', reason: 'so what it changes is kept' }
  }
}

export function rowOf(history: History, outline: Outline, sources: Sources, node: OutlineNode): Row {
  const { row, depth, rails, children } = node
  return { ...contentOf(history, outline, sources, node), id: row, depth, rails, foldable: children !== undefined }
}
