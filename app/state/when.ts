// Waiting for the store to reach a state, to put off what the first result does not need.
import { type State, useStore } from './store.ts'

export const hasResult = (state: State): boolean => !state.running.busy

export function when(holds: (state: State) => boolean): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (!holds(useStore.getState())) return
      unsubscribe()
      resolve()
    }
    const unsubscribe = useStore.subscribe(check)
    check()
  })
}
