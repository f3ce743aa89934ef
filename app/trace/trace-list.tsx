// A trace as a virtual list: only the rows in view are drawn.
import { type KeyboardEvent, type MouseEvent, type ReactElement, useId } from 'react'
import type { Row } from '../../engine/index.ts'
import { TraceRow } from './row.tsx'
import { type RowSource, useRows } from './use-rows.ts'
import { PADDING, ROW_HEIGHT, topOf } from './use-rows-in-view.ts'
import './trace.css'

interface TraceListProps extends RowSource {
  label: string
  onSelect(step: number): void
}

export function TraceList({ label, onSelect, ...source }: TraceListProps): ReactElement {
  const { trace, step, filter } = source
  const id = useId()
  const { window: loaded, folded, toggle, scroller, attach } = useRows(source)
  const count = loaded?.count ?? 0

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
