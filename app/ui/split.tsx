// Two panes with a divider between them that can be dragged, or moved with the arrow keys.
import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactElement,
  type ReactNode,
  useId,
  useRef,
  useState,
} from 'react'
import './split.css'

interface SplitProps {
  /** Of the divider: "Width of the script". */
  label: string
  direction: 'row' | 'column'
  /** The first pane's share at the start, in percent. */
  share: number
  /** The least size of each pane, in pixels. */
  least: [number, number]
  first: ReactNode
  /** Without it, the first pane has all the room. */
  second?: ReactNode
}

const KEY_STEPS = { ArrowLeft: -5, ArrowUp: -5, ArrowRight: 5, ArrowDown: 5, Home: -100, End: 100 }

export function Split({ label, direction, share: firstShare, least, first, second }: SplitProps): ReactElement {
  const id = useId()
  const whole = useRef<HTMLDivElement>(null)
  const [share, setShare] = useState(firstShare)
  const isRow = direction === 'row'

  function moveTo(wanted: (start: number, size: number) => number): void {
    const { left, top, width, height } = (whole.current as HTMLElement).getBoundingClientRect()
    const [start, size] = isRow ? [left, width] : [top, height]
    setShare(Math.max((100 * least[0]) / size, Math.min(wanted(start, size), 100 - (100 * least[1]) / size)))
  }

  function onPointerMove({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    if (currentTarget.hasPointerCapture(pointerId))
      moveTo((start, size) => (100 * ((isRow ? clientX : clientY) - start)) / size)
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key as keyof typeof KEY_STEPS]
    if (!step) return
    event.preventDefault()
    moveTo(() => share + step)
  }

  const minimum = isRow ? 'minWidth' : 'minHeight'
  return (
    <div ref={whole} className={`split ${direction}`}>
      <div id={id} style={{ flexGrow: share, [minimum]: least[0] }}>
        {first}
      </div>
      {second && (
        <>
          <hr
            className="divider"
            tabIndex={0}
            aria-label={label}
            aria-controls={id}
            aria-orientation={isRow ? 'vertical' : 'horizontal'}
            aria-valuenow={Math.round(share)}
            onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
            onPointerMove={onPointerMove}
            onDoubleClick={() => setShare(firstShare)}
            onKeyDown={onKeyDown}
          />
          <div style={{ flexGrow: 100 - share, [minimum]: least[1] }}>{second}</div>
        </>
      )}
    </div>
  )
}
