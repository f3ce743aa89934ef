// How each shell's `test` reads what the standard leaves open, and what it says when it cannot.
import { FALSE, negated, nonEmpty, type TestExpression, TestParser } from '../../../common/test-parser.ts'
import type { Bytes } from '../../../text/bytes.ts'

const isConnective = (word: Bytes | undefined): boolean => word === '-a' || word === '-o'
const endsCondition = (word: Bytes): boolean => isConnective(word) || word === '!' || word === '(' || word === ')'
const looksUnary = (word: Bytes): boolean => word.length === 2 && word[0] === '-'

export class BashGrammar extends TestParser {
  protected override byCount(): TestExpression | undefined {
    const expression = super.byCount()
    if (expression || this.left > 3) return expression
    this.fail(this.left === 2 ? `${this.peek()}: unary operator expected` : `${this.peek(1)}: binary operator expected`)
  }

  protected term(): TestExpression {
    if (!this.left) this.fail('argument expected')
    if (this.skip('!')) return this.negation()
    if (this.skip('('))
      return this.group((found = this.closer) => `\`)' expected${found === undefined ? '' : `, found ${found}`}`)
    if (this.startsBinary()) return this.binary()
    if (this.left === 1 && this.operators.missesOperand?.(this.words[this.at])) this.fail('argument expected')
    return this.startsUnary() ? this.unary() : nonEmpty(this.take())
  }

  protected leftOver(): void {
    const word = this.take()
    this.fail(word.startsWith('-') ? `syntax error: \`${word}' unexpected` : 'too many arguments')
  }
}

/** The Almquist shells and mksh take an operator as one even when its second operand is missing. */
abstract class EagerGrammar extends TestParser {
  protected binaryOrString(complaint: Bytes): TestExpression {
    if (this.startsBinary()) return this.binary()
    if (this.left === 2 && this.operators.isBinary(this.words[this.at + 1])) this.fail(`${this.peek(1)}: ${complaint}`)
    return nonEmpty(this.take())
  }
}

export class DashGrammar extends EagerGrammar {
  private isNegated = false

  override parse(): TestExpression {
    while ((this.left === 3 && !this.startsBinary()) || this.left === 4) {
      if (this.isParenthesized()) {
        this.dropParentheses()
        break
      }
      if (!this.skip('!')) break
      this.isNegated = true
    }
    const expression = this.left === 3 && this.startsBinary() ? this.binary() : this.whole()
    return this.isNegated ? negated(expression) : expression
  }

  protected term(): TestExpression {
    if (!this.left) return FALSE
    if (this.left > 1 && this.skip('!')) return this.negation()
    if (this.left > 1 && this.skip('(')) return this.skip(')') ? FALSE : this.group(() => 'closing paren expected')
    return this.startsUnary() && !this.startsBinary() ? this.unary() : this.binaryOrString('argument expected')
  }

  protected leftOver(): void {
    const last = this.words[this.at - 1]
    this.fail(`${last && `${last}: `}unexpected operator`)
  }
}

export class AshGrammar extends EagerGrammar {
  protected override byCount(): TestExpression | undefined {
    if (this.left === 1 || (this.left === 3 && this.startsBinary())) return super.byCount()
    if (this.left <= 4 && this.skip('!')) return negated(this.parse())
    if (this.left !== 4 || !this.isParenthesized()) return undefined
    // Of `( -z a )` it drops only the second parenthesis.
    if (this.peek(1) === '!') this.at++
    this.end--
    return undefined
  }

  protected term(): TestExpression {
    if (!this.left) this.fail('argument expected')
    if (this.left > 1 && this.skip('!')) return this.negation()
    if (this.skip('(')) return this.group(() => 'closing paren expected')
    return this.startsUnary() && !this.startsBinary() ? this.unary() : this.binaryOrString('argument expected')
  }

  protected leftOver(): void {
    this.fail(`${this.take()}: unknown operand`)
  }
}

export class MkshGrammar extends EagerGrammar {
  protected term(): TestExpression {
    if (!this.left) this.fail('expression expected')
    if (this.skip('!')) return this.negation()
    if (this.skip('(')) return this.group((found) => (found === undefined ? 'missing )' : `${found}: missing )`))
    if (this.startsUnary() && !this.operators.isBinary(this.words[this.at + 1])) return this.unary()
    return this.binaryOrString('missing second argument')
  }

  protected leftOver(): void {
    this.fail(`${this.take()}: unexpected operator/operand`)
  }
}

export class KshGrammar extends TestParser {
  protected override byCount(): TestExpression | undefined {
    if (this.left === 3 && this.peek() === '!' && !this.startsBinary() && !isConnective(this.peek(1))) {
      this.at++
      if (!this.startsUnary() && this.peek() !== '!') this.fail(`${this.peek()}: unknown operator`)
      return negated(this.parse())
    }
    if (this.left === 3 && this.startsUnary() && !this.startsBinary() && !isConnective(this.peek(1)))
      return this.unary()
    return this.left === 3 && isConnective(this.peek(1)) ? undefined : super.byCount()
  }

  protected term(): TestExpression {
    if (!this.left) this.fail('argument expected')
    if (this.left > 1 && this.skip('!')) return this.negation()
    if (this.skip('(')) return this.group((found) => (found === undefined ? 'argument expected' : 'incorrect syntax'))
    const word = this.words[this.at]
    const next = this.peek(1)
    if (this.startsBinary()) return this.binary()
    if (next === undefined || (isConnective(next) && !looksUnary(word))) return nonEmpty(this.take())
    if (looksUnary(word)) return this.startsUnary() ? this.unary() : this.fail(`${word}: unknown operator`)
    this.fail(this.left === 2 ? 'argument expected' : `${next}: unknown operator`)
  }

  /** Stray words after a lone primary are overlooked. */
  protected leftOver(): void {
    if (this.hasConnective) this.fail('incorrect syntax')
    this.at = this.end
  }
}

export class ZshGrammar extends TestParser {
  override readonly comparesWhileReading = false

  protected term(): TestExpression {
    if (this.left <= 1) return this.left ? nonEmpty(this.take()) : FALSE
    if (this.startsBinary()) return this.binary()
    if (!isConnective(this.peek(1)) && this.skip('!')) return this.negation()
    if (this.skip('(')) {
      if (this.peek() === ')') this.fail('argument expected')
      return this.group((found) => (found === undefined ? 'argument expected' : 'parse error'))
    }
    const word = this.words[this.at]
    const next = this.words[this.at + 1]
    const isBare = this.left > 2 && (isConnective(next) || next === ')')
    if (this.startsUnary() && !isBare) return this.unary()
    if (isConnective(word) || word === ')' || endsCondition(next)) return nonEmpty(this.take())
    return this.unknownCondition(word, next)
  }

  protected leftOver(): void {
    this.fail('too many arguments')
  }

  private unknownCondition(word: Bytes, next: Bytes): never {
    let count = 2
    while (count < this.left && !endsCondition(this.words[this.at + count])) count++
    const operator = count === 3 && /^-./.test(next) ? next : word
    if (/^-./.test(operator)) this.fail(`unknown condition: ${operator}`)
    this.fail(
      count === 2 ? `parse error: condition expected: ${word}` : `condition expected: ${count === 3 ? next : word}`,
      true,
    )
  }
}
