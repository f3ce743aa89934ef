// The parts of the engine that the page fetches when a script first needs them. The page's build puts stand-ins in
// their place (app/build/stand-ins.ts). The library has no such parts, and there all this does nothing.
import { CodeNotLoaded } from './kernel/errors.ts'

const unloaded = new Set<() => Promise<void>>()

/** Gives a function that gives the part, or abandons the run if it has yet to be fetched. */
export function partOnDemand<Part>(fetchPart: () => Promise<Part>): () => Part {
  let part: Part | undefined
  const load = async (): Promise<void> => {
    part = await fetchPart()
    unloaded.delete(load)
  }
  unloaded.add(load)
  return () => {
    if (!part) throw new CodeNotLoaded(load)
    return part
  }
}

/** Does `work` once the parts that it uses are there. A run is deterministic, so one that lacks a part starts again. */
export async function withParts<Value>(work: () => Value): Promise<Value> {
  for (;;) {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof CodeNotLoaded)) throw error
      await error.load()
    }
  }
}

export async function loadAllParts(): Promise<void> {
  // A part may have parts of its own.
  while (unloaded.size) await Promise.all([...unloaded].map((load) => load()))
}
