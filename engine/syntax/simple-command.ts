// Simple commands: assignments, words and redirections.
import { substituteAliases } from './aliases.ts'
import { type Position, readCommandWord } from './assignments.ts'
import { parseFunctionAfterName } from './functions.ts'
import { locate } from './nodes.ts'
import { literalOf } from './parts.ts'
import { readRedirection } from './redirections.ts'
import type { Scanner } from './scanner.ts'
import { atWord, skipBlanks } from './tokens.ts'
import type { Assignment, Command, Redirection, Word } from './tree.ts'
import { atArgument } from './words.ts'

/** The commands whose arguments may be array literals. */
const DECLARATIONS = new Set(['alias', 'declare', 'export', 'local', 'readonly', 'typeset', 'eval', 'let'])

/** bash notes the line when it has read enough to know that this is a simple command. */
function lineOfCommand(scanner: Scanner, start: number, known: number): number {
  const first = scanner.lineOf(start)
  const later = scanner.lineOf(known)
  return first === later || !scanner.rules.lineNotedLate ? first : later
}

export function parseSimpleCommand(scanner: Scanner): Command {
  const start = scanner.at
  const assignments: Assignment[] = []
  const words: Word[] = []
  const redirections: Redirection[] = []
  let position: Position = 'prefix'
  let known = -1
  for (let count = 0; ; count++) {
    if (count) substituteAliases(scanner, position === 'prefix' ? 'command' : 'argument')
    const redirection = readRedirection(scanner)
    if (redirection) redirections.push(redirection)
    else if (position === 'prefix' ? atWord(scanner) : atArgument(scanner)) {
      const word = readCommandWord(scanner, position)
      if (position === 'prefix' && word.assignment) assignments.push(word.assignment)
      else words.push(word)
      if (position === 'prefix' && words.length)
        position = DECLARATIONS.has(literalOf(word) ?? '') ? 'declaration' : 'argument'
    } else break
    if (known < 0 && (count > 0 || !words.length)) known = scanner.at
  }
  if (skipBlanks(scanner) === '(' && words.length === 1 && !assignments.length && !redirections.length)
    return parseFunctionAfterName(scanner, words, start)
  const line = lineOfCommand(scanner, start, known < 0 ? scanner.at : known)
  const { source, start: from, end } = locate(scanner, start, line)
  return { type: 'simple', assignments, words, redirections, source, line, start: from, end }
}
