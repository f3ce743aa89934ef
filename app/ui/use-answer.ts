// A hook for what a worker has to be asked.
import { useEffect, useRef, useState } from 'react'

/**
 * The answer to the latest `ask`. Until that comes, and if it never does, the one before it stays.
 * One question is out at a time, so that dragging through a trace builds no queue of slow ones.
 */
export function useAnswer<Answer>(ask: () => Promise<Answer | undefined>): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>()
  const lastQuestion = useRef(Promise.resolve())
  useEffect(() => {
    let isLatest = true
    lastQuestion.current = lastQuestion.current.then(async () => {
      const given = isLatest ? await ask() : undefined
      if (isLatest && given !== undefined) setAnswer(given)
    })
    return () => {
      isLatest = false
    }
  }, [ask])
  return answer
}
