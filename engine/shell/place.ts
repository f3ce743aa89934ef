import type { Place } from '../trace/types.ts'

/** The place of a syntax node without the node, which the trace must not keep or copy to another thread. */
export const placeOf = ({ source, start, end }: Place): Place => ({ source, start, end })
