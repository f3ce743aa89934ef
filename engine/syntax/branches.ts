// `if` and `case`.
import { expectOperator, expectReservedWord, unexpected } from './errors.ts'
import { parseList } from './lists.ts'
import { locate } from './nodes.ts'
import type { Scanner } from './scanner.ts'
import { atWord, consume, peekOperator, peekPlainWord, skipNewlines, takeOperator, takePlainWord } from './tokens.ts'
import type { Case, Command, If, Word } from './tree.ts'
import { atArgument, readWord } from './words.ts'

export function parseIf(scanner: Scanner): Command {
  const start = scanner.at
  const opening = scanner.enter('if')
  const branches: If['branches'] = []
  consume(scanner, 'if')
  do {
    opening.part = branches.length ? 'elif' : 'if'
    const condition = parseList(scanner, 'required')
    expectReservedWord(scanner, 'then')
    opening.part = 'then'
    branches.push({ condition, body: parseList(scanner, 'required') })
  } while (takePlainWord(scanner, 'elif'))
  let otherwise: Command | undefined
  if (takePlainWord(scanner, 'else')) {
    opening.part = 'else'
    otherwise = parseList(scanner, 'required')
  }
  expectReservedWord(scanner, 'fi')
  scanner.leave()
  return { type: 'if', branches, otherwise, ...locate(scanner, start) }
}

function readPatterns(scanner: Scanner): Word[] {
  const patterns: Word[] = []
  takeOperator(scanner, '(')
  do {
    if (!atWord(scanner)) throw unexpected(scanner, ')')
    patterns.push(readWord(scanner))
  } while (takeOperator(scanner, '|'))
  expectOperator(scanner, ')')
  return patterns
}

const TERMINATORS = new Map<string, Case['clauses'][number]['terminator']>([
  [';;', ';;'],
  [';&', ';&'],
  [';;&', ';;&'],
  [';|', ';;&'],
])

function readClauses(scanner: Scanner, closer: string): Case['clauses'] {
  const clauses: Case['clauses'] = []
  for (skipNewlines(scanner); !takePlainWord(scanner, closer); skipNewlines(scanner)) {
    const patterns = readPatterns(scanner)
    const body = parseList(scanner, 'optional')
    const operator = peekOperator(scanner)
    const terminator = TERMINATORS.get(operator)
    if (terminator) consume(scanner, operator)
    else if (peekPlainWord(scanner) !== closer) throw unexpected(scanner, ';;')
    clauses.push({ patterns, body, terminator: terminator ?? ';;' })
  }
  return clauses
}

export function parseCase(scanner: Scanner): Command {
  const start = scanner.at
  scanner.enter('case')
  consume(scanner, 'case')
  if (!atArgument(scanner)) throw unexpected(scanner, 'word')
  const subject = readWord(scanner)
  skipNewlines(scanner)
  const braced = peekPlainWord(scanner) === '{' && scanner.has('braceCaseSyntax')
  if (!takePlainWord(scanner, braced ? '{' : 'in')) throw unexpected(scanner, 'in')
  const header = { start: scanner.startOf(start), end: scanner.endOf(scanner.tokenEnd) }
  const clauses = readClauses(scanner, braced ? '}' : 'esac')
  scanner.leave()
  return { type: 'case', subject, header, clauses, ...locate(scanner, start) }
}
