// Which rows of a long list are in view. All have one height, so that this is arithmetic however many there are.
import { type RefCallback, type RefObject, useCallback, useRef, useState } from 'react'

export const ROW_HEIGHT = 28
export const PADDING = 6
/** Rows are counted in blocks of this many, one block beyond those in view, so that most scrolling changes nothing. */
const BLOCK = 4
/** As many as are drawn before the list has a height. */
const FIRST_ROWS = 6 * BLOCK
/** A row that is brought into view has this much of its surroundings shown too. */
const MARGIN = 2 * ROW_HEIGHT

export const topOf = (index: number): number => PADDING + index * ROW_HEIGHT

interface RowRange {
  from: number
  to: number
}

interface Viewport {
  scrollTop: number
  clientHeight: number
}

function rangeIn({ scrollTop, clientHeight }: Viewport): RowRange {
  const blockAt = (offset: number): number => Math.floor(offset / ROW_HEIGHT / BLOCK)
  return {
    from: Math.max(0, blockAt(scrollTop) - 1) * BLOCK,
    to: Math.max(FIRST_ROWS, (blockAt(scrollTop + clientHeight) + 2) * BLOCK),
  }
}

function showing(index: number, isAtTop: boolean, { scrollTop, clientHeight }: Viewport): Viewport {
  const highest = topOf(index) - MARGIN
  const lowest = topOf(index + 1) + MARGIN - clientHeight
  return { scrollTop: isAtTop ? highest : Math.min(highest, Math.max(lowest, scrollTop)), clientHeight }
}

interface RowsInView {
  range: RowRange
  scroller: RefObject<HTMLElement | null>
  attach: RefCallback<HTMLElement>
  /** What `scrollTo` will bring into view. */
  rangeAround(index: number, isAtTop: boolean): RowRange
  scrollTo(index: number, isAtTop: boolean): void
}

export function useRowsInView(): RowsInView {
  const scroller = useRef<HTMLElement>(null)
  // Asking the element would have the browser lay out the page.
  const viewport = useRef<Viewport>({ scrollTop: 0, clientHeight: 0 })
  const [range, setRange] = useState<RowRange>({ from: 0, to: FIRST_ROWS })

  const measure = useCallback(({ scrollTop, clientHeight }: HTMLElement): void => {
    viewport.current = { scrollTop, clientHeight }
    const { from, to } = rangeIn(viewport.current)
    setRange((known) => (known.from === from && known.to === to ? known : { from, to }))
  }, [])

  const attach = useCallback(
    (element: HTMLElement) => {
      scroller.current = element
      const onChange = (): void => measure(element)
      const observer = new ResizeObserver(onChange)
      observer.observe(element)
      element.addEventListener('scroll', onChange)
      return () => {
        observer.disconnect()
        element.removeEventListener('scroll', onChange)
      }
    },
    [measure],
  )

  const rangeAround = useCallback(
    (index: number, isAtTop: boolean): RowRange => rangeIn(showing(index, isAtTop, viewport.current)),
    [],
  )

  const scrollTo = useCallback((index: number, isAtTop: boolean): void => {
    const element = scroller.current
    if (!element) return
    const { scrollTop, clientHeight } = showing(index, isAtTop, element)
    // A row near the end needs room below it to reach the top.
    if (isAtTop && element.scrollHeight > clientHeight)
      element.style.setProperty('--reach', `${scrollTop + clientHeight}px`)
    element.scrollTop = scrollTop
    // A new range even if nothing moved: at the list's end, `rangeAround` may have foreseen another.
    viewport.current = { scrollTop: element.scrollTop, clientHeight: element.clientHeight }
    setRange(rangeIn(viewport.current))
  }, [])

  return { range, scroller, attach, rangeAround, scrollTo }
}
