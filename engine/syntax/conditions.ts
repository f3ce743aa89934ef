// The conditional command, `[[ ]]`.
import type { ConditionFault } from '../dialects/messages/syntax-conditions.ts'
import { commandLine } from './commands.ts'
import { failure, problemHere } from './errors.ts'
import type { ParseError } from './host.ts'
import { locate } from './nodes.ts'
import type { Scanner } from './scanner.ts'
import {
  consume,
  peekOperator,
  peekPlainWord,
  skipBlanks,
  skipNewlines,
  takeOperator,
  takePlainWord,
} from './tokens.ts'
import type { Command, Condition, Word } from './tree.ts'
import { atArgument, readWord, type WordKind } from './words.ts'

const UNARY_OPERATOR = /^-[abcdefghknoprstuvwxzGLNORS]$/
const BINARY_OPERATOR = /^(?:[<>]|==?|!=|=~|-(?:eq|ne|lt|le|gt|ge|nt|ot|ef))$/

function refuse(scanner: Scanner, fault: ConditionFault, subject = ''): ParseError {
  const problem = problemHere(scanner)
  const error = failure(scanner, scanner.reading.host.messages.badCondition(problem, fault, subject), problem.start)
  const { kind } = scanner.reading.source
  const lineGoesOn = scanner.text.includes('\n', scanner.at)
  if (
    (kind === 'argument' || ((kind === 'file' || kind === 'stdin') && lineGoesOn)) &&
    scanner.rules.conditionErrorKeepsStatus
  )
    error.keepsStatus = true
  return error
}

const atOperand = (scanner: Scanner): boolean =>
  peekPlainWord(scanner) === ']]' ? scanner.rules.closingBracketsCanBeOperand : atArgument(scanner)

function readRightOperand(scanner: Scanner, operator: string): Word {
  const first = skipBlanks(scanner)
  const regex = operator === '=~' && scanner.rules.regexWordTakesBar
  if (!(regex && first && '(|;&<>)'.includes(first)) && !atOperand(scanner))
    throw refuse(scanner, 'right-operand', operator)
  return readWord(scanner, regex ? 'regex' : operator.endsWith('=') ? 'pattern' : 'ordinary')
}

const isUnary = (scanner: Scanner, text: string): boolean =>
  UNARY_OPERATOR.test(text) && (text !== '-v' || scanner.has('variableTestSyntax'))

const isBinary = (scanner: Scanner, text: string): boolean =>
  BINARY_OPERATOR.test(text) && (text !== '=~' || scanner.has('regexOperatorSyntax'))

function parseBinary(scanner: Scanner, left: Word, operator: string): Condition {
  consume(scanner, operator)
  return { type: 'binary', operator, left, right: readRightOperand(scanner, operator) }
}

const nonEmpty = (operand: Word): Condition => ({ type: 'unary', operator: '-n', operand, implied: true })

function parseTest(scanner: Scanner): Condition {
  if (!atOperand(scanner)) throw refuse(scanner, 'term')
  const left = readWord(scanner)
  if (isUnary(scanner, left.text)) {
    if (!atOperand(scanner)) throw refuse(scanner, 'unary-operand', left.text)
    return { type: 'unary', operator: left.text, operand: readWord(scanner) }
  }
  const next = peekOperator(scanner) || peekPlainWord(scanner)
  if (isBinary(scanner, next)) return parseBinary(scanner, left, next)
  if (next !== ']]' && next !== '&&' && next !== '||' && next !== ')') throw refuse(scanner, 'operator', left.text)
  return nonEmpty(left)
}

/** zsh reads up to three words, on any lines, and decides by their number. Any `-word` may be an operator. */
function parseCountedTest(scanner: Scanner): Condition {
  const nextWord = (kind: WordKind): Word | undefined => {
    skipNewlines(scanner)
    return atOperand(scanner) ? readWord(scanner, kind) : undefined
  }
  const first = nextWord('ordinary')
  if (!first) throw refuse(scanner, 'term')
  const second = nextWord('ordinary')
  const dashed = /^-./.test(first.text)
  if (!second) {
    const next = peekOperator(scanner)
    if (next === '<' || next === '>') return parseBinary(scanner, first, next)
    if (/^-[A-Za-z]$/.test(first.text)) throw Object.assign(refuse(scanner, 'unary-operand', first.text), { status: 2 })
    return nonEmpty(first)
  }
  const right = nextWord('pattern')
  if (!right && dashed) return { type: 'unary', operator: first.text, operand: second }
  if (!right) throw refuse(scanner, 'operator', first.text)
  if (!isBinary(scanner, second.text) && second.text[0] !== '-') throw refuse(scanner, 'right-operand', second.text)
  return { type: 'binary', operator: second.text, left: first, right }
}

function parseTerm(scanner: Scanner): Condition {
  skipNewlines(scanner)
  const parenthesized = takeOperator(scanner, '(')
  if (!parenthesized && !takePlainWord(scanner, '!'))
    return scanner.rules.conditionsCountWords ? parseCountedTest(scanner) : parseTest(scanner)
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
