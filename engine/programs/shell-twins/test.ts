// GNU test and `[`.

import { nonEmpty, TestError, type TestExpression, type TestOperators, TestParser } from '../../common/test-parser.ts'
import {
  COMMON_UNARY,
  compareFiles,
  compareNumbers,
  decimalInteger,
  isFileOperator,
  isIntegerOperator,
  testUnary,
} from '../../common/test-primaries.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Integer } from '../../text/printf-fields.ts'
import type { Invocation } from '../support/invocation.ts'
import { quote } from '../support/quote.ts'
import { answerLoneOption } from '../support/version.ts'

const OPERATORS: TestOperators = {
  isUnary: (word) => /^-.$/.test(word) && `${COMMON_UNARY}N`.includes(word[1]),
  isBinary: (word) => ['=', '==', '!='].includes(word) || isIntegerOperator(word) || isFileOperator(word),
}

class GnuParser extends TestParser {
  constructor(
    private readonly io: Invocation,
    words: Bytes[],
    closer: Bytes | undefined,
  ) {
    super(words, OPERATORS, io.budget, closer)
  }

  protected override byCount(): TestExpression | undefined {
    const expression = super.byCount()
    if (expression || this.left > 3) return expression
    if (this.left === 3) this.fail(`${this.quote(this.words[this.at + 1])}: binary operator expected`)
    return /^-.$/.test(this.words[this.at]) ? this.term() : this.missingArgument()
  }

  protected term(): TestExpression {
    if (!this.left) this.missingArgument()
    if (this.skip('!')) return this.negation()
    if (this.skip('(')) return this.group((found = this.closer) => this.expectedParenthesis(found))
    if (this.startsBinary()) return this.binary()
    const word = this.words[this.at]
    if (!/^-.$/.test(word)) return nonEmpty(this.take())
    if (!OPERATORS.isUnary(word)) this.fail(`${this.quote(word)}: unary operator expected`)
    return this.left > 1 ? this.unary() : this.missingArgument()
  }

  protected leftOver(): void {
    this.fail(`extra argument ${this.quote(this.take())}`)
  }

  private expectedParenthesis(found: Bytes | undefined): Bytes {
    return `${this.quote(')')} expected${found === undefined ? '' : `, found ${this.quote(found)}`}`
  }

  private missingArgument(): never {
    this.fail(`missing argument after ${this.quote(this.words[this.words.length - 1])}`)
  }

  private quote(word: Bytes): Bytes {
    return quote(this.io, word)
  }
}

function evaluate(io: Invocation, expression: TestExpression): boolean {
  const integer = (text: Bytes): Integer => decimalInteger(text) ?? io.fail(`invalid integer ${quote(io, text)}`, 2)
  switch (expression.type) {
    case 'unary':
      if (expression.operator === '-t') integer(expression.operand)
      return testUnary(io.process, expression.operator, expression.operand)
    case 'binary': {
      const { left, operator, right } = expression
      if (isIntegerOperator(operator)) return compareNumbers(integer(left), operator, integer(right))
      if (isFileOperator(operator)) return compareFiles(io.process, left, operator, right, () => true)
      return (left === right) !== (operator === '!=')
    }
    case 'not':
      return !evaluate(io, expression.operand)
    default: {
      const results = expression.operands.map((operand) => evaluate(io, operand))
      return expression.type === 'and' ? !results.includes(false) : results.includes(true)
    }
  }
}

function* testWords(io: Invocation, words: Bytes[], closer?: Bytes): Routine<number> {
  yield* io.pace()
  try {
    return evaluate(io, new GnuParser(io, words, closer).parse()) ? 0 : 1
  } catch (error) {
    if (error instanceof TestError) io.fail(error.message, 2)
    throw error
  }
}

export const test = (io: Invocation): Routine<number> => testWords(io, io.args)

export function* bracket(io: Invocation): Routine<number> {
  answerLoneOption(io)
  if (io.args.at(-1) !== ']') io.fail(`missing ${quote(io, ']')}`, 2)
  return yield* testWords(io, io.args.slice(0, -1), ']')
}
