// A trace as a tree of processes, calls and steps, flattened into the rows that show it.
import { note } from './image.ts'
import type { StepRow } from './step-log.ts'
import type { Place, ProcessKind, Step, Trace, TraceFrame, TraceProcess } from './types.ts'

/** What encloses a row: a process's box, or the line beside a call or a stage that the shell runs itself. */
export type Rail = ProcessKind | 'frame'

type Content =
  /** `frame` is the call that it made, and `program` the process that ran it if that has no steps of its own. */
  | { type: 'step'; step: StepRow; frame?: TraceFrame; program?: TraceProcess }
  | { type: 'process'; process: TraceProcess }
  | { type: 'process-end'; process: TraceProcess }
  /** A frame that no step called, such as a trap's. */
  | { type: 'frame'; frame: TraceFrame }
  /** The last stage of a pipeline, where it has no process of its own. */
  | { type: 'last-stage' }
  | { type: 'loop'; place: Place }

export interface OutlineNode {
  readonly content: Content
  readonly parent?: OutlineNode
  children?: OutlineNode[]
  /** Its row, and the row after the last one inside it. */
  row: number
  end: number
  depth: number
  /** Outermost first, and no more than fit beside a row. */
  rails: readonly Rail[]
}

const MAX_RAILS = 10
const NO_RAILS: readonly Rail[] = []

function append(parent: OutlineNode | undefined, content: Content): OutlineNode {
  const node: OutlineNode = { content, parent, children: undefined, row: -1, end: 0, depth: 0, rails: NO_RAILS }
  if (parent) {
    parent.children ??= []
    parent.children.push(node)
  }
  return node
}

const isInside = (inner: Place, outer: Place): boolean =>
  inner.source === outer.source && inner.start >= outer.start && inner.end <= outer.end

function railOf(content: Content): Rail | undefined {
  if (content.type === 'process') return content.process.kind
  return content.type !== 'step' || content.frame ? 'frame' : undefined
}

export class Outline {
  /** One for each row. The script's own process has none: it is the page. */
  readonly nodes: OutlineNode[] = []
  /** `stepNodes[number - 1]`. */
  readonly stepNodes: OutlineNode[] = []
  private readonly processNodes = new Map<number, OutlineNode>()
  private readonly frameNodes = new Map<number, OutlineNode>()
  private readonly lastStages = new Map<OutlineNode, OutlineNode>()
  /** By process, the loops that have started and have no row yet. By container, the rows of those under way. */
  private readonly startedLoops = new Map<number, Place[]>()
  private readonly openLoops = new Map<OutlineNode, { place: Place; node: OutlineNode }[]>()
  private eventsSeen = 0
  private readonly processesWithSteps = new Set<number>()
  private readonly root = append(undefined, { type: 'last-stage' })

  constructor(private readonly trace: Trace) {
    const { steps, processes } = trace
    steps.forEach(({ pid }) => {
      this.processesWithSteps.add(pid)
    })
    let next = 0
    steps.forEach(({ number }) => {
      const step = steps.row(number)
      while (processes[next]?.from <= step.ready) this.addProcess(processes[next++])
      const container = this.loopIn(this.containerOf(step), step.pid, step, step.ready)
      this.stepNodes.push(append(container, { type: 'step', step }))
    })
    for (const process of processes.slice(next)) this.addProcess(process)
    this.flatten()
  }

  /** The first step to start inside another. */
  firstStepInside(number: number): Step | undefined {
    const { row, end } = this.stepNodes[number - 1]
    let first: StepRow | undefined
    for (let inner = row + 1; inner < end; inner++) {
      const { content } = this.nodes[inner]
      if (content.type === 'step' && content.step.number < (first?.number ?? Infinity)) first = content.step
      if (first?.number === number + 1) break
    }
    return this.trace.steps.get(first?.number)
  }

  private addProcess(process: TraceProcess): void {
    const { pid, parent, kind, step, frame } = process
    if (parent === undefined) return
    const container = this.containerFor(parent, step, frame)
    const { content } = container
    if (kind === 'program' && !this.processesWithSteps.has(pid) && content.type === 'step' && !content.program) {
      content.program = process
      this.processNodes.set(pid, container)
      return
    }
    const loop = this.loopIn(container, parent, process.place, process.from)
    this.processNodes.set(pid, append(loop, { type: 'process', process }))
  }

  /** The innermost loop in `container` that the code at `place` is part of, or else the container itself. */
  private loopIn(container: OutlineNode, pid: number, place: Place | undefined, position: number): OutlineNode {
    const { events } = this.trace
    for (; this.eventsSeen < position; this.eventsSeen++) {
      if (events.typeAt(this.eventsSeen) !== 'loop') continue
      const loop = events.get<'loop'>(this.eventsSeen)
      note(this.startedLoops, loop.pid, loop.place)
    }
    const started = this.startedLoops.get(pid)
    if (!started && !this.openLoops.has(container)) return container
    const open = this.openLoops.get(container) ?? []
    this.openLoops.set(container, open)
    this.startedLoops.delete(pid)
    const entered = started?.filter((loop) => place && isInside(place, loop)) ?? []
    // An inner loop that starts again is not inside its own last run.
    const isOver = (loop: Place): boolean =>
      place !== undefined && (!isInside(place, loop) || entered.some((each) => isInside(loop, each)))
    while (open.length && isOver(open[open.length - 1].place)) open.pop()
    for (const loop of entered)
      open.push({ place: loop, node: append(open.at(-1)?.node ?? container, { type: 'loop', place: loop }) })
    return open.at(-1)?.node ?? container
  }

  private containerOf({ pid, within, frame }: StepRow): OutlineNode {
    const container = this.containerFor(pid, within, frame)
    if (container.content.type !== 'step' || container.content.step.kind !== 'pipeline') return container
    const stage = this.lastStages.get(container) ?? append(container, { type: 'last-stage' })
    this.lastStages.set(container, stage)
    return stage
  }

  /** Where something goes that began in a process, with this step and this frame under way. */
  private containerFor(pid: number, stepNumber: number | undefined, frameId: number | undefined): OutlineNode {
    const step = stepNumber === undefined ? undefined : this.trace.steps.row(stepNumber)
    const frame = frameId === undefined ? undefined : this.trace.frames[frameId]
    const ownStep = step?.pid === pid ? step : undefined
    if (frame?.pid === pid && !(ownStep && ownStep.frame === frameId)) return this.frameNode(frame)
    if (!ownStep) return this.processNodes.get(pid) ?? this.root
    // A step that is still expanding its words has no row yet: its substitutions go just before it.
    return this.stepNodes[ownStep.number - 1] ?? this.containerOf(ownStep)
  }

  private frameNode(frame: TraceFrame): OutlineNode {
    const known = this.frameNodes.get(frame.id)
    if (known) return known
    const container = this.containerFor(frame.pid, frame.step, frame.parent)
    const { content } = container
    const isCall = frame.kind !== 'trap' && content.type === 'step' && !content.frame && content.step.name !== undefined
    if (isCall) content.frame = frame
    // A trap that fires between two steps of a loop belongs inside it, but not one that fires at exit.
    const around = (frame.name !== 'EXIT' && this.openLoops.get(container)?.at(-1)?.node) || container
    const node = isCall ? container : append(around, { type: 'frame', frame })
    this.frameNodes.set(frame.id, node)
    return node
  }

  /** Without recursion, as calls nest thousands deep. */
  private flatten(): void {
    const pending = this.root.children?.toReversed() ?? []
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.row >= 0) {
        node.end = this.nodes.length
        continue
      }
      node.row = this.nodes.push(node) - 1
      node.end = node.row + 1
      if (node.content.type === 'process') append(node, { type: 'process-end', process: node.content.process })
      if (!node.children) continue
      const rail = railOf(node.content)
      const rails = rail && node.rails.length < MAX_RAILS ? [...node.rails, rail] : node.rails
      pending.push(node)
      for (const child of node.children.toReversed()) {
        child.rails = rails
        child.depth = node.depth + 1
        pending.push(child)
      }
    }
  }
}
