// The conditional command, `[[ ]]`.
import type { ConditionFault } from '../dialects/messages/syntax-conditions.ts'
import { commandLine } from './commands.ts'
import { failure, problemHere } from './errors.ts'
import type { ParseError } from './host.ts'
import { locate } from './nodes.ts'
import type { Scanner } from './scanner.ts'
import {
  atWord,
  consume,
  peekOperator,
  peekPlainWord,
  skipBlanks,
  skipNewlines,
  takeOperator,
  takePlainWord,
} from './tokens.ts'
import type { Command, Condition, Word } from './tree.ts'
import { atArgument, readWord } from './words.ts'

const UNARY_OPERATOR = /^-[abcdefghknoprstuvwxzGLNORS]$/
const BINARY_OPERATOR = /^(?:==?|!=|=~|-(?:eq|ne|lt|le|gt|ge|nt|ot|ef))$/

function refuse(scanner: Scanner, fault: ConditionFault, subject = ''): ParseError {
  const problem = problemHere(scanner)
  const error = failure(scanner, scanner.reading.host.messages.badCondition(problem, fault, subject), problem.start)
  if (scanner.rules.conditionErrorKeepsStatus && problem.found.kind !== 'end') error.keepsStatus = true
  return error
}

const atOperand = (scanner: Scanner): boolean => atArgument(scanner) && peekPlainWord(scanner) !== ']]'

function readRightOperand(scanner: Scanner, operator: string): Word {
  const first = skipBlanks(scanner)
  const regex = operator === '=~'
  if (!(regex && (first === '(' || first === '|')) && !atOperand(scanner))
    throw refuse(scanner, 'right-operand', operator)
  return readWord(scanner, regex ? 'regex' : operator.endsWith('=') ? 'pattern' : 'ordinary')
}

function parseTest(scanner: Scanner): Condition {
  if (!atWord(scanner) || peekPlainWord(scanner) === ']]') throw refuse(scanner, 'term')
  const left = readWord(scanner)
  if (UNARY_OPERATOR.test(left.text)) {
    if (!atOperand(scanner)) throw refuse(scanner, 'unary-operand', left.text)
    return { type: 'unary', operator: left.text, operand: readWord(scanner) }
  }
  const next = peekOperator(scanner) || peekPlainWord(scanner)
  if (next === '<' || next === '>' || BINARY_OPERATOR.test(next)) {
    consume(scanner, next)
    return { type: 'binary', operator: next, left, right: readRightOperand(scanner, next) }
  }
  if (next !== ']]' && next !== '&&' && next !== '||' && next !== ')') throw refuse(scanner, 'operator', left.text)
  return { type: 'unary', operator: '-n', operand: left }
}

function parseTerm(scanner: Scanner): Condition {
  skipNewlines(scanner)
  const parenthesized = takeOperator(scanner, '(')
  if (!parenthesized && !takePlainWord(scanner, '!')) return parseTest(scanner)
  scanner.enter(parenthesized ? '[[(' : '[[!')
  const operand = parenthesized ? parseAlternatives(scanner) : parseTerm(scanner)
  scanner.leave()
  if (parenthesized && !takeOperator(scanner, ')')) throw refuse(scanner, 'parenthesis')
  return { type: parenthesized ? 'parenthesized' : 'not', operand }
}

/** `&&` and `||` are associative, so a long chain can be a shallow tree. */
function balanced(type: 'and' | 'or', terms: Condition[]): Condition {
  if (terms.length === 1) return terms[0]
  const middle = terms.length >> 1
  return { type, left: balanced(type, terms.slice(0, middle)), right: balanced(type, terms.slice(middle)) }
}

function parseAlternatives(scanner: Scanner): Condition {
  const alternatives: Condition[] = []
  do {
    const terms: Condition[] = []
    do {
      terms.push(parseTerm(scanner))
      skipNewlines(scanner)
    } while (takeOperator(scanner, '&&'))
    alternatives.push(balanced('and', terms))
  } while (takeOperator(scanner, '||'))
  return balanced('or', alternatives)
}

export function parseConditional(scanner: Scanner): Command {
  const start = scanner.at
  scanner.enter('[[')
  consume(scanner, '[[')
  const condition = parseAlternatives(scanner)
  if (!takePlainWord(scanner, ']]')) throw refuse(scanner, 'end')
  scanner.leave()
  return { type: 'conditional', condition, ...locate(scanner, start, commandLine(scanner, start)) }
}
