// redirect-order and input-truncated: redirections take effect from left to right, and before the command starts.
import type { Place, Step } from '../../trace/types.ts'
import type { Finding } from './note.ts'
import { code, numbersOf, plain, stepLink, written } from './prose.ts'
import { commandOf, type EventOf, isInside, type TracedRun, textOf } from './traced-run.ts'

/** How many calls and subshells may lie between a redirection and the command that it spoils. */
const DEEPEST_READER = 12

export function* errorsPastFile(run: TracedRun): Generator<Finding> {
  if (!run.has('errors-before-output')) return
  const misordered = new Map<number, Place | undefined>()
  for (const [event] of run.trace.events.ofType('errors-before-output', 'fork', 'descriptor', 'write')) {
    const place = misordered.get(event.pid)
    if (event.type === 'errors-before-output') misordered.set(event.pid, event.place)
    else if (event.type === 'fork') misordered.set(event.child, place)
    else if (event.type === 'descriptor' && event.descriptor === 2) misordered.delete(event.pid)
    else if (place && event.type === 'write' && event.channel.kind === 'stdout') {
      const step = run.step(event.step)
      if (!step || (event.descriptor !== 2 && !/>&2/.test(textOf(step)))) continue
      const output = plain(textOf(place).replace(/^2>&\s*1/, ''))
      yield {
        id: 'redirect-order',
        place,
        at: step,
        title: 'The errors did not follow the output',
        message: `Redirections take effect from left to right. In ${written(place)}, \`2>&1\` first sends errors to where the output is going at that moment, and only then does the output move. So ${code(event.data.trim())} still appeared at ${stepLink(step)}.`,
        steps: numbersOf(step),
        fixes: [{ advice: 'Move the output first, and then send the errors after it.', code: `… ${output} 2>&1` }],
      }
    }
  }
}

function enclosing(run: TracedRun, step: Step | undefined): Step[] {
  const steps: Step[] = []
  for (let outer = step; outer && steps.length < DEEPEST_READER; outer = run.container(outer)) steps.push(outer)
  return steps
}

interface EmptiedFile {
  event: EventOf<'emptied'>
  /** The descriptor that the redirection set. */
  descriptor?: number
  /** Whether the command that has the redirection has ended. */
  isDone?: boolean
  isRefilled?: boolean
}

/** Whether a reader is part of the command that has the redirection, or of the same pipeline. */
function isSameCommand(run: TracedRun, { event, isDone, isRefilled }: EmptiedFile, reader: Step): boolean {
  const { place, pid, step } = event
  const emptier = run.step(step)
  if (!place || (emptier && commandOf(emptier) === 'exec')) return false
  if (!isDone && (emptier === reader || !isRefilled) && isInside(reader, place)) return true
  const process = run.process(pid)
  const stage = process.kind === 'program' ? run.process(process.parent ?? pid) : process
  const pipeline = stage.kind === 'pipeline' && stage.place && isInside(stage.place, place) ? stage.step : undefined
  const isPart = (outer: Step): boolean => outer.number === pipeline || (!isDone && isInside(outer, place))
  return (
    (!isRefilled || (!isDone && isInside(reader, place) && commandOf(reader) === 'cat')) &&
    enclosing(run, reader).some(isPart)
  )
}

function followDescriptor(file: EmptiedFile, event: EventOf<'descriptor' | 'exit'>): void {
  if (event.type === 'exit') file.isDone = true
  else if (event.channel?.inode === file.event.inode && event.channel.writable) file.descriptor ??= event.descriptor
  else if (event.descriptor === file.descriptor) file.isDone = true
}

export function* truncatedInputs(run: TracedRun): Generator<Finding> {
  if (!run.has('emptied')) return
  const emptied = new Map<number, EmptiedFile>()
  /** By process: the files that its commands under way have emptied. */
  const held = new Map<number, EmptiedFile[]>()
  for (const [event] of run.trace.events.ofType('emptied', 'descriptor', 'exit', 'opened', 'read', 'write')) {
    if (event.type === 'emptied') {
      const file = { event }
      emptied.set(event.inode, file)
      held.set(event.pid, [...(held.get(event.pid) ?? []).filter(({ isDone }) => !isDone).slice(-DEEPEST_READER), file])
    } else if (event.type === 'descriptor' || event.type === 'exit')
      for (const file of held.get(event.pid) ?? []) followDescriptor(file, event)
    if (event.type !== 'opened' && event.type !== 'read' && event.type !== 'write') continue
    const file = emptied.get(event.channel.inode)
    if (file && event.type === 'write') file.isRefilled = true
    const reader = file && !event.channel.writable ? run.step(event.step) : undefined
    if (!file || !reader || !isSameCommand(run, file, reader)) continue
    emptied.delete(event.channel.inode)
    const { path, size, place = reader } = file.event
    const target = /^[\w./-]+$/.test(path) ? path : 'file'
    yield {
      id: 'input-truncated',
      place,
      at: reader,
      title: `${code(path)} was emptied before it was read`,
      message: `The shell empties the file after \`>\` before the command starts. So the ${size} bytes in ${code(path)} were already gone when ${code(commandOf(reader))} came to read them at ${stepLink(reader)}.`,
      steps: numbersOf(reader, run.step(file.event.step)),
      fixes: [
        {
          advice: 'Write to another file, and move that into place.',
          code: `… > ${target}.new && mv ${target}.new ${target}`,
        },
      ],
    }
  }
}
