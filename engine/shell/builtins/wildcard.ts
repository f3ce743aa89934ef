// Patterns that reach a builtin as plain arguments.
import type { Bytes } from '../../text/bytes.ts'
import { compileWildcard, type Pattern } from '../../text/pattern/index.ts'
import { patternOptions } from '../expansion/patterns.ts'
import type { Shell } from '../shell.ts'

export const wildcard = (shell: Shell, text: Bytes): Pattern =>
  compileWildcard(text, patternOptions(shell, [{ text, quoted: false }], 'case'), shell.budget)
