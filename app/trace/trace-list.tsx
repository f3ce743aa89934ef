// A trace as a virtual list: only the rows in view are fetched from the worker and drawn.
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  useCallback,
  useEffect,
  useEffectEvent,
  useId,
  useState,
} from 'react'
import type { Row } from '../../engine/index.ts'
import { useAnswer } from '../ui/use-answer.ts'
import type { RemoteTrace } from '../worker/job.ts'
import { TraceRow } from './row.tsx'
import { PADDING, ROW_HEIGHT, topOf, useRowsInView } from './use-rows-in-view.ts'
import './trace.css'

interface TraceListProps {
  label: string
  trace: RemoteTrace
  step: number | undefined
  filter?: string
  /** Whether the selected step goes to the top, and not merely into view. */
  fromStep?: boolean
  onSelect(step: number): void
}

const NONE: readonly number[] = []

/** The ids of the folded rows. They mean nothing in another trace, which so starts with none. */
function useFolds(trace: RemoteTrace): [readonly number[], (folded: readonly number[]) => void] {
  const [folds, setFolds] = useState({ trace, folded: NONE })
  return [folds.trace === trace ? folds.folded : NONE, (folded) => setFolds({ trace, folded })]
}

export function TraceList({ label, trace, step, filter, fromStep, onSelect }: TraceListProps): ReactElement {
  const id = useId()
  const { from, to, scroller, attach, scrollTo } = useRowsInView()
  const [folded, setFolded] = useFolds(trace)
  const loaded = useAnswer(
    useCallback(() => trace.ask('rows', from, to, { folded, filter }), [trace, from, to, folded, filter]),
  )
  const count = loaded?.count ?? 0

  const [target, setTarget] = useState<number>()
  const reveal = useEffectEvent(async (trace: RemoteTrace, step: number, isStale: () => boolean): Promise<void> => {
    const enclosing = folded.length ? (await trace.ask('locate', step, { folded, filter }))?.enclosing : undefined
    const stillFolded = folded.filter((row) => !enclosing?.includes(row))
    const location = await trace.ask('locate', step, { folded: stillFolded, filter })
    if (isStale()) return
    if (stillFolded.length < folded.length) setFolded(stillFolded)
    setTarget(location?.index)
  })
  useEffect(() => {
    let isStale = false
    if (step !== undefined) void reveal(trace, step, () => isStale)
    return () => {
      isStale = true
    }
  }, [trace, step])
  // The row may only exist once the rows that were unfolded for it have been counted.
  useEffect(() => {
    if (target === undefined || target >= count) return
    scrollTo(target, fromStep)
    setTarget(undefined)
  }, [target, count, fromStep, scrollTo])

  const toggle = (row: number): void =>
    setFolded(folded.includes(row) ? folded.filter((each) => each !== row) : [...folded, row])

  const rowAt = (index: number): Row | undefined => loaded?.rows[index - loaded.from]

  const onClick = ({ target: clicked }: MouseEvent): void => {
    const item = (clicked as Element).closest<HTMLElement>('[data-index]')
    const row = item && rowAt(Number(item.dataset.index))
    if (!row) return
    // A row may be scrolled out of existence, so the list keeps the focus.
    scroller.current?.focus({ preventScroll: true })
    if (row.type === 'step' && !(clicked as Element).closest('[data-fold]')) onSelect(row.step.number)
    else if (row.foldable) toggle(row.id)
  }

  const onKeyDown = async (event: KeyboardEvent): Promise<void> => {
    if (event.key !== 'Enter' || step === undefined) return
    const location = await trace.ask('locate', step, { folded, filter })
    const row = location?.foldable ?? location?.enclosing[0]
    if (row !== undefined) toggle(row)
  }

  const items = (loaded?.rows ?? []).map((row, offset) => ({
    row,
    index: (loaded?.from ?? 0) + offset,
    isCurrent: row.type === 'step' && row.step.number === step,
  }))
  if (filter && loaded && !count) return <p className="pane-body muted">No step matches the filter.</p>
  return (
    <div
      ref={attach}
      className="trace-list"
      role="tree"
      aria-label={label}
      aria-activedescendant={items.some(({ isCurrent }) => isCurrent) ? id : undefined}
      tabIndex={0}
      onClick={onClick}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: topOf(count) + PADDING }}>
        {items.map(({ index, row, isCurrent }) => (
          <div
            key={row.id}
            id={isCurrent ? id : undefined}
            className="trace-row"
            style={{ top: topOf(index), height: ROW_HEIGHT }}
            role="treeitem"
            tabIndex={-1}
            data-index={index}
            aria-level={row.depth + 1}
            aria-selected={isCurrent}
            aria-expanded={row.foldable ? !folded.includes(row.id) : undefined}
          >
            <TraceRow row={row} folded={folded.includes(row.id)} />
          </div>
        ))}
      </div>
    </div>
  )
}
