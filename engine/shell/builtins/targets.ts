// The names that builtins assign to.
import type { Bytes } from '../../text/bytes.ts'

/** `name` or `name[subscript]`. */
export const isTarget = (text: Bytes): boolean => /^[A-Za-z_]\w*(?:\[.+\])?$/s.test(text)
