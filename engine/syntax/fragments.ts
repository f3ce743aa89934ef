// Parses texts that a shell reads again while it runs: a prompt, a subscript, the value given to `declare -a`.

import type { Bytes } from '../text/bytes.ts'
import { readArray } from './arrays.ts'
import { type Quoting, readEnclosed } from './enclosed.ts'
import { unexpected } from './errors.ts'
import type { ParseHost } from './host.ts'
import { scannerFor } from './scanner.ts'
import { skipBlanks, skipNewlines } from './tokens.ts'
import type { ArrayElement, Word } from './tree.ts'

const QUOTING = {
  word: 'none',
  'double-quoted': 'double',
  document: 'document',
  subscript: 'none',
  arithmetic: 'arithmetic',
} satisfies Record<string, Quoting>

/** All of `text` as one word: its blanks and operators are text. */
export function parseWord(text: Bytes, host: ParseHost, context: keyof typeof QUOTING): Word {
  const scanner = scannerFor(text, host)
  scanner.isDocument = context === 'document' || context === 'double-quoted'
  return readEnclosed(scanner, { quoting: QUOTING[context], stops: '' })
}

/** `text` includes the parentheses. */
export function parseArrayLiteral(text: Bytes, host: ParseHost): ArrayElement[] {
  const scanner = scannerFor(text, host)
  if (skipBlanks(scanner) !== '(') throw unexpected(scanner, '(')
  const { nested = [] } = readArray(scanner)
  skipNewlines(scanner)
  if (scanner.peek()) throw unexpected(scanner)
  return nested
}
