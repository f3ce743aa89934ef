// The rows of a trace that are in view, fetched from the worker as the list is scrolled, folded and stepped through.
import { type RefCallback, type RefObject, useCallback, useLayoutEffect, useRef, useState } from 'react'
import type { RowWindow } from '../../engine/index.ts'
import { useAnswer } from '../ui/use-answer.ts'
import type { RemoteTrace } from '../worker/job.ts'
import { useRowsInView } from './use-rows-in-view.ts'

export interface RowSource {
  trace: RemoteTrace
  step: number | undefined
  filter?: string
  /** Whether the selected step goes to the top, and not merely into view. */
  fromStep?: boolean
}

interface Fetched {
  trace: RemoteTrace
  step: number | undefined
  /** The same for the same rows of one trace. */
  key: string
  window: RowWindow
  /** The index of the row to scroll to. */
  target?: number
}

interface Rows {
  window: RowWindow | undefined
  /** The ids of the folded rows. */
  folded: readonly number[]
  toggle(row: number): void
  scroller: RefObject<HTMLElement | null>
  attach: RefCallback<HTMLElement>
}

const NONE: readonly number[] = []

export function useRows({ trace, step, filter, fromStep = false }: RowSource): Rows {
  const { range: inView, scroller, attach, rangeAround, scrollTo } = useRowsInView()
  // Folds mean nothing in another trace, which so starts with none.
  const [folds, setFolds] = useState({ trace, folded: NONE })
  const folded = folds.trace === trace ? folds.folded : NONE
  const drawn = useRef<Fetched>(undefined)

  // The rows around a newly selected step are fetched before the list scrolls there, so a jump is drawn only once.
  const fetchRows = useCallback(async (): Promise<Fetched | undefined> => {
    const known = drawn.current?.trace === trace ? drawn.current : undefined
    const choice = { folded, filter }
    const location = step !== undefined && step !== known?.step ? await trace.ask('locate', step, choice) : undefined
    const stillFolded = folded.filter((row) => !location?.enclosing.includes(row))
    if (stillFolded.length < folded.length) return void setFolds({ trace, folded: stillFolded })
    const range = location ? rangeAround(location.index, fromStep) : inView
    const key = JSON.stringify([range, choice])
    if (key === known?.key && step === known.step) return undefined
    const window = key === known?.key ? known.window : await trace.ask('rows', range.from, range.to, choice)
    return window && { trace, step, key, window, target: location?.index }
  }, [trace, step, filter, folded, inView, fromStep, rangeAround])

  const fetched = useAnswer(fetchRows)
  useLayoutEffect(() => {
    if (fetched === drawn.current) return
    drawn.current = fetched
    if (fetched?.target !== undefined) scrollTo(fetched.target, fromStep)
  }, [fetched, fromStep, scrollTo])

  const toggle = (row: number): void =>
    setFolds({ trace, folded: folded.includes(row) ? folded.filter((each) => each !== row) : [...folded, row] })

  return { window: fetched?.window, folded, toggle, scroller, attach }
}
