// Reading a value as if it were text of the script.
import { ensure, type Task } from '../../kernel/task.ts'
import { ParseError, parseWord } from '../../syntax/index.ts'
import type { Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { parseHost } from '../execution/index.ts'
import type { Shell } from '../shell.ts'
import { compileText } from './text.ts'

/** How deep each shell is in values that are expanded again, as one can name itself. */
const depths = new WeakMap<Shell, number>()

/** Reports a syntax error, and then gives nothing. */
export function parseValue(shell: Shell, text: Bytes, context: Parameters<typeof parseWord>[2]): Word | undefined {
  try {
    return parseWord(text, parseHost(shell), context)
  } catch (error) {
    if (!(error instanceof ParseError)) throw error
    for (const line of error.lines) shell.warn(line)
    return undefined
  }
}

/** Expands parameters and substitutions in a text, as in a here-document. */
export function expandAgain(shell: Shell, text: Bytes): Task<Bytes> {
  const word = /[$`\\]/.test(text) ? parseValue(shell, text, 'document') : undefined
  if (!word) return text
  const depth = depths.get(shell) ?? 0
  shell.budget.checkNesting(depth)
  shell.budget.step()
  depths.set(shell, depth + 1)
  return ensure(
    () => compileText(word, 'document')(shell),
    () => depths.set(shell, depth),
  )
}
