// A run's output in the order written. The lines come in blocks, and the browser skips those that are out of view.
import { type KeyboardEvent, type MouseEvent, memo, type ReactElement, useMemo } from 'react'
import type { OutputLine, Transcript } from '../../engine/index.ts'
import { goToStep } from '../state/moving.ts'
import { useStore } from '../state/store.ts'
import { count } from '../ui/parts.tsx'

/** Rows are lines after wrapping, which until they are drawn is a guess. */
const BLOCK_ROWS = 24
const ROW_CHARACTERS = 60

interface Block {
  lines: OutputLine[]
  rows: number
}

function blocksOf(lines: OutputLine[]): Block[] {
  const blocks: Block[] = []
  for (const line of lines) {
    if ((blocks.at(-1)?.rows ?? BLOCK_ROWS) >= BLOCK_ROWS) blocks.push({ lines: [], rows: 0 })
    const block = blocks[blocks.length - 1]
    block.lines.push(line)
    block.rows += 1 + Math.floor(line.text.length / ROW_CHARACTERS)
  }
  return blocks
}

/** The output is one stop for the Tab key, and the arrow keys move within it. */
function drawLine({ index, stream, text, step }: OutputLine, isNext: boolean): ReactElement {
  return (
    <li key={index} className={isNext ? `${stream} next` : stream}>
      <samp>{text}</samp>
      {stream === 'stderr' && <span className="stream">stderr</span>}
      {isNext && <span className="stream">not yet written, from here on</span>}
      {step && (
        <button type="button" className="link" tabIndex={index ? -1 : 0} data-step={step}>
          step {step}
        </button>
      )}
    </li>
  )
}

const BlockLines = memo(function BlockLines({ lines, next }: { lines: OutputLine[]; next?: OutputLine }) {
  return lines.map((line) => drawLine(line, line === next))
})

/** `next` is the first line that the selected step has not reached. */
function drawBlock({ lines, rows }: Block, next: OutputLine | undefined): ReactElement {
  const [{ index }] = lines
  return (
    <ol
      key={index}
      start={index + 1}
      className={next && next.index < index ? 'later' : undefined}
      style={{ containIntrinsicHeight: `auto ${rows}lh` }}
    >
      <BlockLines lines={lines} next={next && lines.includes(next) ? next : undefined} />
    </ol>
  )
}

function goToWriter({ target }: MouseEvent): void {
  const line = (target as Element).closest('li')
  const step = line?.querySelector('button')?.dataset.step
  const isSelecting = line && getSelection()?.containsNode(line, true) && !getSelection()?.isCollapsed
  if (step && !isSelecting) goToStep(Number(step))
}

function moveFocus(event: KeyboardEvent): void {
  if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return
  event.preventDefault()
  const links = [...event.currentTarget.querySelectorAll('button')]
  links[links.indexOf(event.target as HTMLButtonElement) + (event.key === 'ArrowUp' ? -1 : 1)]?.focus()
}

export function Lines({ head, omitted, tail }: Transcript): ReactElement {
  const next = useStore(({ tab, snapshot }) =>
    tab === 'trace' && snapshot?.step
      ? [...head, ...tail].find(({ position = Infinity }) => position >= snapshot.position)
      : undefined,
  )
  const [first, last] = useMemo(() => [blocksOf(head), blocksOf(tail)], [head, tail])
  if (!head.length) return <p className="muted">The script wrote nothing.</p>
  return (
    <div className="output" role="none" onClick={goToWriter} onKeyDown={moveFocus}>
      {first.map((block) => drawBlock(block, next))}
      {omitted > 0 && <p className="omitted">{count(omitted, 'more line')} not shown</p>}
      {last.map((block) => drawBlock(block, next))}
    </div>
  )
}
