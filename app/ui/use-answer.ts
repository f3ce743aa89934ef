// A hook for what a worker has to be asked.
import { useEffect, useState } from 'react'

/** The answer to the latest `ask`. Until that comes, and if it never does, the one before it stays. */
export function useAnswer<Answer>(ask: () => Promise<Answer | undefined>): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>()
  useEffect(() => {
    let isLatest = true
    void ask().then((given) => {
      if (isLatest && given !== undefined) setAnswer(given)
    })
    return () => {
      isLatest = false
    }
  }, [ask])
  return answer
}
