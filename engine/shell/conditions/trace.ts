// What `set -x` shows of `[[ ]]`: in bash and ksh a line for each test, in zsh one for all that were made.
import { chain, type Task } from '../../kernel/task.ts'
import type { Condition, Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Pattern, PatternPiece } from '../../text/pattern/index.ts'
import { traceLine, traceWord } from '../execution/index.ts'
import { patternOf, patternPieces } from '../expansion/patterns.ts'
import { contextOf } from '../expansion/pieces.ts'
import { compileSegments } from '../expansion/segments.ts'
import { piecesFrom } from '../expansion/text.ts'
import type { Shell } from '../shell.ts'

/** Expands a pattern once, for both matching and showing. */
export function compileTracedPattern(word: Word): (shell: Shell) => Task<{ pattern: Pattern; pieces: PatternPiece[] }> {
  const context = contextOf(word, 'pattern')
  const expand = piecesFrom(compileSegments(word.parts, context), context)
  return (shell) =>
    chain(expand(shell), (pieces) => ({
      pattern: patternOf(shell, pieces, 'condition'),
      pieces: patternPieces(shell, pieces, 'condition'),
    }))
}

export class ConditionTrace {
  private words: Bytes[] = []
  private readonly style: Shell['messages']['conditionTrace']

  constructor(private readonly shell: Shell) {
    this.style = shell.messages.conditionTrace
  }

  negate(operand: Condition): void {
    const isSingle = operand.type === 'unary' || operand.type === 'binary'
    if (!this.style.oneLine && this.words.length) this.words = []
    else if (isSingle || operand.type === 'not' || this.style.oneLine) this.words.push('!')
  }

  connect(operator: Bytes): void {
    if (this.style.oneLine) this.words.push(operator)
  }

  unary(operator: string, operand: Bytes): Task<void> {
    return this.add(operator, this.quote(operand))
  }

  binary(left: Bytes, operator: string, right: Bytes): Task<void> {
    return this.add(this.quote(left), operator, this.quote(right))
  }

  /** zsh shows the operands of `=~` as they were written. */
  regex(subject: Bytes, source: Bytes, written: [Word, Word]): Task<void> {
    if (!this.style.oneLine) return this.binary(subject, '=~', source)
    return this.add(written[0].text, '-regex-match', written[1].text)
  }

  match(subject: Bytes, operator: string, pieces: PatternPiece[]): Task<void> {
    const { literal, equals } = this.style
    const pattern = pieces.map(({ text, quoted }) => (quoted && text ? literal(text) : text)).join('')
    return this.add(this.quote(subject), operator === '!=' ? operator : (equals ?? operator), pattern || "''")
  }

  finish(): Task<void> {
    const { words } = this
    this.words = []
    if (words.length) return traceLine(this.shell, `[[ ${words.join(' ')} ]]`)
  }

  private quote(word: Bytes): Bytes {
    return this.style.quotes || !word ? traceWord(this.shell, word) : word
  }

  private add(...words: Bytes[]): Task<void> {
    this.words.push(...words)
    if (!this.style.oneLine) return this.finish()
  }
}
