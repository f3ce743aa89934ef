// `test` and `[`.

import { TestError, type TestExpression, type TestOperators, type TestParser } from '../../../common/test-parser.ts'
import { COMMON_UNARY, compareNumbers, isFileOperator, isIntegerOperator } from '../../../common/test-primaries.ts'
import { attempt, chain, each, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Meter } from '../../../text/meter.ts'
import { plainInteger } from '../../../text/printf-fields.ts'
import type { Shell } from '../../shell.ts'
import type { Builtin, BuiltinCall, Builtins } from '../builtin.ts'
import { complain } from '../complain.ts'
import { ashDoubleBracket } from './ash-double-bracket.ts'
import { evaluate } from './evaluate.ts'
import { AshGrammar, BashGrammar, DashGrammar, KshGrammar, MkshGrammar, ZshGrammar } from './grammars.ts'

type Grammar = new (words: Bytes[], operators: TestOperators, meter: Meter, closer?: Bytes) => TestParser

function operatorsOf(shell: Shell): TestOperators {
  const { unary, binary } = shell.messages.testExtraOperators
  return {
    isUnary(word: Bytes): boolean {
      if (word.length !== 2 || word[0] !== '-') return false
      return word === '-v' ? shell.rules.testVariableIsSet : COMMON_UNARY.includes(word[1]) || unary.includes(word[1])
    },
    isBinary(word: Bytes): boolean {
      if (word === '==') return shell.rules.testDoubleEquals
      if (word === '<' || word === '>') return shell.rules.testOrdersStrings
      return word === '=' || word === '!=' || isIntegerOperator(word) || isFileOperator(word) || binary.includes(word)
    },
    missesOperand(word: Bytes): boolean {
      return this.isUnary(word) && shell.rules.testNeedsLastOperand
    },
  }
}

/** The forms that loops are made of, on which all shells agree. */
function commonCase(args: Bytes[], count: number): boolean | undefined {
  if (count === 2) return args[0] === '-z' ? args[1] === '' : args[0] === '-n' ? args[1] !== '' : undefined
  if (count !== 3) return undefined
  const operator = args[1]
  switch (operator) {
    case '-lt':
    case '-gt':
    case '-eq':
    case '-ne':
    case '-le':
    case '-ge': {
      const left = plainInteger(args[0])
      const right = plainInteger(args[2])
      // mksh's integers have 32 bits.
      if (left === undefined || right === undefined || left !== (left | 0) || right !== (right | 0)) return undefined
      return compareNumbers(left, operator, right)
    }
    case '=':
      return args[0] === args[2]
    case '!=':
      return args[0] !== args[2]
    default:
      return undefined
  }
}

function report(shell: Shell, call: BuiltinCall, error: unknown): number {
  if (!(error instanceof TestError)) throw error
  if (error.unnamed) shell.warn(error.message)
  else complain(shell, call, error.message)
  return 2
}

/** In `1 -gt -a 2 -gt 1`, the operand that is no number is found before the words that are left over. */
function parseAndEvaluate(shell: Shell, parser: TestParser): Task<boolean> {
  let expression: TestExpression
  try {
    expression = parser.parse()
  } catch (error) {
    if (!(error instanceof TestError) || !parser.comparesWhileReading) throw error
    return chain(
      each(parser.comparisons, (comparison) => evaluate(shell, comparison)),
      () => {
        throw error
      },
    )
  }
  return evaluate(shell, expression)
}

function evaluateWords(
  shell: Shell,
  call: BuiltinCall,
  grammar: Grammar,
  words: Bytes[],
  closer?: Bytes,
): Task<number> {
  if (words.length === 1 && words[0] === '-t' && shell.rules.testLoneTerminal) return 1
  const parser = new grammar(words, operatorsOf(shell), shell.budget, closer)
  return attempt(
    () => chain(parseAndEvaluate(shell, parser), (value) => (value ? 0 : 1)),
    (error) => report(shell, call, error),
  )
}

function builtinsFor(family: string, grammar: Grammar): Builtins {
  const test: Builtin = (shell, args, call) => {
    const result = commonCase(args, args.length)
    return result === undefined ? evaluateWords(shell, call, grammar, args) : result ? 0 : 1
  }
  const bracket: Builtin = (shell, args, call) => {
    const count = args.length - 1
    if (count < 0 || args[count] !== ']') return report(shell, call, new TestError(shell.messages.testMissingBracket))
    const result = commonCase(args, count)
    return result === undefined ? evaluateWords(shell, call, grammar, args.slice(0, count), ']') : result ? 0 : 1
  }
  return { [`${family}:test`]: test, [`${family}:[`]: bracket }
}

export const testBuiltins: Builtins = {
  ...builtinsFor('bash', BashGrammar),
  ...builtinsFor('dash', DashGrammar),
  ...builtinsFor('ash', AshGrammar),
  ...builtinsFor('zsh', ZshGrammar),
  ...builtinsFor('ksh', KshGrammar),
  ...builtinsFor('mksh', MkshGrammar),
  'ash:[[': (shell, args, call) =>
    attempt(
      () => ashDoubleBracket(shell, args, operatorsOf(shell)),
      (error) => report(shell, call, error),
    ),
}
