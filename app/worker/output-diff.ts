// The differences between two outputs. Only a stretch that starts near the first one is compared and shown.
import { diffWordsWithSpace, structuredPatch } from 'diff'
import { type Result, showControls } from '../../engine/index.ts'

export interface MarkedText {
  /** `at` is the piece's offset. */
  pieces: { at: number; text: string; differs: boolean }[]
  /** Whether there is more before and after. */
  cutBefore: boolean
  cutAfter: boolean
}

export interface OutputView extends Pick<Result, 'status' | 'stopped' | 'unsupported'> {
  stdout: MarkedText
  stderr: MarkedText
}

export interface DiffLine {
  index: number
  /** `left` and `right` are lines that only that side has. */
  kind: 'both' | 'left' | 'right' | 'remark'
  text: string
}

const CARD_SIZE = 1200
const DIFF_SIZE = 6000
const MAX_DIFF_LINES = 200
const MAX_UNSUPPORTED = 5
const LEAD_IN = 200

/** Where to start, so that the first difference is within `size`: at the start of a line, if one is near. */
function startOfInterest(a: string, b: string, size: number): number {
  if (a === b) return 0
  let common = 0
  while (a[common] === b[common]) common++
  if (common < size / 2) return 0
  const line = a.indexOf('\n', common - LEAD_IN) + 1
  return line && line <= common ? line : common - LEAD_IN
}

function markedAgainst(text: string, other: string): MarkedText {
  const start = startOfInterest(text, other, CARD_SIZE)
  const [ours, theirs] = [text, other].map((each) => each.slice(start, start + CARD_SIZE))
  const pieces: MarkedText['pieces'] = []
  let at = start
  for (const { value, added, removed } of diffWordsWithSpace(theirs, ours)) {
    if (removed) continue
    // A difference that is only a line break would otherwise have nothing to mark.
    const visible = added && !value.trim() ? value.replaceAll('\n', '⏎\n') : value
    pieces.push({ at, text: showControls(visible), differs: added })
    at += value.length
  }
  return { pieces, cutBefore: start > 0, cutAfter: at < text.length }
}

/** A result with what differs from another marked. */
export const outputView = (result: Result, other: Result, marksStderr: boolean): OutputView => ({
  status: result.status,
  stopped: result.stopped,
  unsupported: result.unsupported.slice(0, MAX_UNSUPPORTED),
  stdout: markedAgainst(result.stdout, other.stdout),
  stderr: markedAgainst(result.stderr, marksStderr ? other.stderr : result.stderr),
})

const KINDS: Record<string, DiffLine['kind']> = { ' ': 'both', '-': 'left', '+': 'right' }

export function diffOf(left: string, right: string): DiffLine[] {
  const start = startOfInterest(left, right, DIFF_SIZE)
  const stretch = (text: string): string => {
    const part = text.slice(start, start + DIFF_SIZE)
    return start + DIFF_SIZE < text.length ? part.slice(0, part.lastIndexOf('\n') + 1 || undefined) : part
  }
  const { hunks } = structuredPatch('', '', stretch(left), stretch(right), '', '', { context: 2 })
  const lines = hunks.flatMap((hunk) => [...(hunk.oldStart > 1 || start ? ['\\ …'] : []), ...hunk.lines])
  const isCut = lines.length > MAX_DIFF_LINES || Math.max(left.length, right.length) > start + DIFF_SIZE
  const shown = [...lines.slice(0, MAX_DIFF_LINES), ...(isCut ? ['\\ … the rest is not shown'] : [])]
  return shown.map((line, index) => ({
    index,
    kind: KINDS[line[0]] ?? 'remark',
    text: line.startsWith('\\ No newline') ? ' (no newline at the end)' : showControls(line.slice(1)),
  }))
}
