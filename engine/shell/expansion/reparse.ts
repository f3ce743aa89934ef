// Reading a value as if it were text of the script.
import type { Task } from '../../kernel/task.ts'
import { ParseError, parseWord } from '../../syntax/index.ts'
import type { Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { parseHost } from '../execution/index.ts'
import type { Shell } from '../shell.ts'
import { compileText } from './text.ts'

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
  // A value can name itself, so this recursion must not stay on the JavaScript stack or go unpaid.
  shell.budget.step()
  return shell.process.unwind().next(() => compileText(word, 'document')(shell))
}
