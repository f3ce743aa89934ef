// ash's `[[`, which is `test` with `&&`, `||`, patterns and `=~`. Its words are expanded like any command's.

import { TestError, type TestExpression, type TestOperators } from '../../../common/test-parser.ts'
import { chain, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { compileWildcard } from '../../../text/pattern/index.ts'
import { matchesRegex } from '../../conditions/regex.ts'
import { Abort } from '../../control.ts'
import type { Shell } from '../../shell.ts'
import { evaluate } from './evaluate.ts'
import { AshGrammar } from './grammars.ts'

const CONNECTIVES = new Map(Object.entries({ '-a': '&&', '-o': '||' }))

export function ashDoubleBracket(shell: Shell, args: Bytes[], operators: TestOperators): Task<number> {
  if (args.at(-1) !== ']]') throw new TestError('missing ]]')
  const matches = (left: Bytes, operator: string, right: Bytes): boolean => {
    if (operator !== '=~')
      return compileWildcard(right, { caretNegates: true }, shell.budget).matches(left) !== (operator === '!=')
    const status = matchesRegex(shell, left, right)
    if (status > 1) throw new Abort('command', status)
    return status === 0
  }
  class Grammar extends AshGrammar {
    protected override skip(word: Bytes): boolean {
      return super.skip(CONNECTIVES.get(word) ?? word)
    }

    protected override binary(): TestExpression {
      if (!this.peek(1)?.includes('=')) return super.binary()
      const value = matches(this.take(), this.take(), this.take())
      return { type: 'unary', operator: value ? '-z' : '-n', operand: '' }
    }
  }
  const withRegex = { ...operators, isBinary: (word: Bytes): boolean => word === '=~' || operators.isBinary(word) }
  return chain(evaluate(shell, new Grammar(args.slice(0, -1), withRegex, shell.budget).parse()), (value) =>
    value ? 0 : 1,
  )
}
