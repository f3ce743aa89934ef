// A run's two output streams as one list of lines, in the order written, cut to a size that a page can show.
import type { Result } from '../contract.ts'
import { fromByteArray } from '../text/bytes.ts'
import { clip, showControls } from '../trace/display.ts'
import { countBelow } from '../trace/search.ts'
import type { Trace } from '../trace/types.ts'

type Stream = 'stdout' | 'stderr'

export interface OutputLine {
  /** Counts the lines of both streams, from 0. */
  index: number
  stream: Stream
  /** Without its newline. */
  text: string
  /** The step that started it, and the position of that write. Absent past the end of the trace. */
  step?: number
  position?: number
}

export interface Transcript {
  head: OutputLine[]
  /** How many lines lie between the two parts. */
  omitted: number
  tail: OutputLine[]
}

interface Span {
  index: number
  stream: Stream
  start: number
  end: number
}

const HEAD_LINES = 500
const TAIL_LINES = 100
const LINE_BYTES = 1000
const NEWLINE = 10

const bytesOf = (result: Result, stream: Stream): Uint8Array =>
  stream === 'stdout' ? result.stdoutBytes : result.stderrBytes

function forEachLine(result: Result, visit: (stream: Stream, start: number, end: number) => void): void {
  const offsets = { stdout: 0, stderr: 0 }
  for (const { stream, size } of result.outputOrder) {
    const bytes = bytesOf(result, stream)
    const end = offsets[stream] + size
    let start = offsets[stream]
    for (let at = start; at < end; at++)
      if (bytes[at] === NEWLINE) {
        visit(stream, start, at)
        start = at + 1
      }
    if (start < end) visit(stream, start, end)
    offsets[stream] = end
  }
}

/** Finds the position of the event that wrote a stream's byte. */
function writeFinder({ events }: Trace, stream: Stream): (offset: number) => number | undefined {
  const positions: number[] = []
  const ends: number[] = []
  for (const [event, position] of events.ofType('write')) {
    if (event.channel.kind !== stream) continue
    positions.push(position)
    ends.push((ends.at(-1) ?? 0) + event.data.length)
  }
  return (offset) => positions[countBelow(ends, offset + 1)]
}

export function transcriptOf(result: Result, trace: Trace): Transcript {
  let count = 0
  forEachLine(result, () => count++)
  const spans: Span[] = []
  let index = 0
  forEachLine(result, (stream, start, end) => {
    if (index < HEAD_LINES || index >= count - TAIL_LINES) spans.push({ index, stream, start, end })
    index++
  })
  const finders = { stdout: writeFinder(trace, 'stdout'), stderr: writeFinder(trace, 'stderr') }
  const lines = spans.map(({ index, stream, start, end }): OutputLine => {
    const bytes = fromByteArray(bytesOf(result, stream).subarray(start, Math.min(end, start + LINE_BYTES + 1)))
    const position = finders[stream](start)
    const step = position === undefined ? undefined : trace.events.stepAt(position)
    return { index, stream, text: showControls(clip(bytes, LINE_BYTES)), step, position }
  })
  return { head: lines.slice(0, HEAD_LINES), omitted: count - lines.length, tail: lines.slice(HEAD_LINES) }
}
