// Which rows of a long list are in view. All have one height, so that this is arithmetic however many there are.
import { type RefCallback, type RefObject, useCallback, useRef, useState } from 'react'

export const ROW_HEIGHT = 28
export const PADDING = 6
/** Rows are counted in blocks of this many, one block beyond those in view, so that most scrolling changes nothing. */
const BLOCK = 8
/** A row that is brought into view has this much of its surroundings shown too. */
const MARGIN = 2 * ROW_HEIGHT

export const topOf = (index: number): number => PADDING + index * ROW_HEIGHT

interface RowsInView {
  from: number
  to: number
  scroller: RefObject<HTMLElement | null>
  attach: RefCallback<HTMLElement>
  scrollTo(index: number, isAtTop?: boolean): void
}

export function useRowsInView(): RowsInView {
  const scroller = useRef<HTMLElement>(null)
  const [from, setFrom] = useState(0)
  const [to, setTo] = useState(4 * BLOCK)

  const measure = useCallback(({ scrollTop, clientHeight }: HTMLElement): void => {
    const blockAt = (offset: number): number => Math.floor(offset / ROW_HEIGHT / BLOCK)
    setFrom(Math.max(0, blockAt(scrollTop) - 1) * BLOCK)
    setTo(Math.max(4, blockAt(scrollTop + clientHeight) + 2) * BLOCK)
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

  const scrollTo = useCallback(
    (index: number, isAtTop?: boolean): void => {
      const element = scroller.current
      if (!element) return
      const highest = topOf(index) - MARGIN
      const lowest = topOf(index + 1) + MARGIN - element.clientHeight
      element.scrollTop = isAtTop ? highest : Math.min(highest, Math.max(lowest, element.scrollTop))
      // The scroll event would come a frame later.
      measure(element)
    },
    [measure],
  )

  return { from, to, scroller, attach, scrollTo }
}
