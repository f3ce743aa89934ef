// The commands that only zsh has, and the short forms of its loops.
import { parseBraces } from './commands.ts'
import { expectOperator, expectReservedWord, unexpected } from './errors.ts'
import { atCommand, parseAndOr, parseList, skipToCommand } from './lists.ts'
import { parseLoopBody, readLoopNames, readWordList } from './loops.ts'
import { emptyList, locate } from './nodes.ts'
import type { Scanner } from './scanner.ts'
import { atWord, consume, peekReservedWord, skipNewlines, takeOperator, takePlainWord } from './tokens.ts'
import type { Command, Word } from './tree.ts'
import { readWord } from './words.ts'

/** Skips the newlines and semicolons that may come between the parts of a compound command. */
export function skipSeparators(scanner: Scanner): void {
  do skipToCommand(scanner)
  while (takeOperator(scanner, ';'))
}

/** A body without `do` or `then`: braces, or one and-or list. */
export function parseShortBody(scanner: Scanner): Command {
  skipSeparators(scanner)
  if (peekReservedWord(scanner) === '{') return parseBraces(scanner)
  return atCommand(scanner) ? parseAndOr(scanner) : emptyList(scanner)
}

/** The `(a b)` of `for x (a b)`. */
export function readParenthesizedWords(scanner: Scanner): Word[] {
  const words: Word[] = []
  expectOperator(scanner, '(')
  do for (const word of readWordList(scanner)) words.push(word)
  while (skipNewlines(scanner))
  expectOperator(scanner, ')')
  return words
}

export function parseForeach(scanner: Scanner): Command {
  const start = scanner.at
  scanner.enter('foreach')
  consume(scanner, 'foreach')
  const names = readLoopNames(scanner, 'foreach')
  const words = takePlainWord(scanner, 'in') ? readWordList(scanner) : readParenthesizedWords(scanner)
  const header = { start: scanner.startOf(start), end: scanner.endOf(scanner.tokenEnd) }
  const body = parseList(scanner, 'optional')
  expectReservedWord(scanner, 'end')
  scanner.leave()
  return { type: 'for', names, words, header, body, ...locate(scanner, start) }
}

export function parseRepeat(scanner: Scanner): Command {
  const start = scanner.at
  const opening = scanner.enter('repeat')
  consume(scanner, 'repeat')
  if (!atWord(scanner)) throw unexpected(scanner)
  const count = readWord(scanner)
  skipSeparators(scanner)
  const body = parseLoopBody(scanner, opening)
  scanner.leave()
  return { type: 'repeat', count, body, ...locate(scanner, start) }
}

/** The scanner is at the `always` after the braces of `body`. */
export function parseAlways(scanner: Scanner, body: Command, start: number): Command {
  consume(scanner, 'always')
  skipSeparators(scanner)
  if (peekReservedWord(scanner) !== '{') throw unexpected(scanner)
  return { type: 'try-always', body, always: parseBraces(scanner), ...locate(scanner, start) }
}
