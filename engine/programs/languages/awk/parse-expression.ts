// The parser for awk's expressions.
import type { Bytes } from '../../../text/bytes.ts'
import { compileRegex, RegexError } from '../../../text/regex/index.ts'
import type { Diagnostics } from './diagnostics.ts'
import type { Lexer } from './lexer.ts'
import {
  BUILTINS,
  constant,
  type Expression,
  isAssignable,
  node,
  type Operation,
  type Place,
  WHOLE_RECORD,
} from './tree.ts'
import { literalNumber } from './values.ts'

const ASSIGNMENTS = ['=', '+=', '-=', '*=', '/=', '%=', '^=']
const OPERAND_STARTS = ['number', 'string', 'name', 'call', 'builtin', 'getline', '$', '(', '!', '++', '--']
/** A chain such as `a + b + c` deepens the tree without being nested, so it may go further than the nesting limit. */
const LINKS_PER_LEVEL = 4

/** A use of a global variable, whose name can be checked only when all functions are known. */
export interface NameUse {
  name: Bytes
  place: Place
}

export class ExpressionParser {
  /** Of the function being parsed. */
  parameters = new Map<Bytes, number>()
  /** Among the items of `print`, `>` and `|` start a redirection. */
  private isInPrint = false
  private depth = 0

  constructor(
    private readonly lexer: Lexer,
    private readonly diagnostics: Diagnostics,
    private readonly uses: NameUse[],
  ) {}

  nested<Result>(parse: () => Result, isInPrint = this.isInPrint): Result {
    const outer = this.isInPrint
    this.isInPrint = isInPrint
    this.diagnostics.io.budget.checkNesting(++this.depth)
    const result = parse()
    this.depth--
    this.isInPrint = outer
    return result
  }

  expression(): Expression {
    const { lexer } = this
    const condition = this.logical('||', () => this.logical('&&', () => this.membership()))
    if (!lexer.accept('?')) return condition
    const branch = (): Expression => {
      lexer.skipNewlines()
      return this.nested(() => this.expression())
    }
    const whenTrue = branch()
    lexer.expect(':')
    return this.build({ kind: 'conditional' }, [condition, whenTrue, branch()])
  }

  list(): Expression[] {
    const items = [this.expression()]
    while (this.lexer.accept(',')) {
      this.lexer.skipNewlines()
      items.push(this.expression())
    }
    return items
  }

  concatenation(): Expression {
    const parts = [this.sum()]
    while (this.lexer.is(...OPERAND_STARTS)) parts.push(this.sum())
    return parts.length > 1 ? this.build({ kind: 'concatenate' }, parts) : parts[0]
  }

  /** A name with any subscripts. */
  variable(): Expression {
    const { lexer } = this
    const { place } = lexer
    const name = lexer.expect('name').text
    const slot = this.parameters.get(name)
    if (slot === undefined) this.uses.push({ name, place })
    let variable = node({ kind: 'variable', name, slot })
    while (lexer.accept('[')) {
      const items = this.nested(() => this.list(), false)
      lexer.expect(']')
      variable = this.build({ kind: 'element' }, [
        variable,
        items.length > 1 ? node({ kind: 'list' }, items) : items[0],
      ])
    }
    return variable
  }

  private build(operation: Operation, operands: Expression[]): Expression {
    const built = node(operation, operands)
    this.diagnostics.io.budget.checkNesting(built.depth / LINKS_PER_LEVEL)
    return built
  }

  private logical(operator: string, operand: () => Expression): Expression {
    let left = operand()
    while (this.lexer.accept(operator)) {
      this.lexer.skipNewlines()
      left = this.build({ kind: 'logical', operator }, [left, operand()])
    }
    return left
  }

  private membership(): Expression {
    const { lexer } = this
    let left = this.comparison(this.piped())
    for (;;) {
      if (lexer.accept('in')) left = this.comparison(this.build({ kind: 'in' }, [left, this.variable()]))
      else if (!lexer.is('~', '!~')) return left
      else left = this.build({ kind: 'match', operator: lexer.advance().type }, [left, this.comparison(this.piped())])
    }
  }

  private comparison(left: Expression): Expression {
    const { lexer } = this
    if (!lexer.is('<', '<=', '==', '!=', '>=') && (this.isInPrint || !lexer.is('>'))) return left
    return this.build({ kind: 'compare', operator: lexer.advance().type }, [left, this.piped()])
  }

  private piped(): Expression {
    let left = this.concatenation()
    while (!this.isInPrint && this.lexer.accept('|')) {
      this.lexer.expect('getline')
      left = this.build({ kind: 'getline', source: '|' }, [left, this.getlineTarget()])
    }
    return left
  }

  private sum(): Expression {
    return this.arithmetic(['+', '-'], () => this.arithmetic(['*', '/', '%'], () => this.unary()))
  }

  private arithmetic(operators: string[], operand: () => Expression): Expression {
    let left = operand()
    while (this.lexer.is(...operators)) {
      const operator = this.lexer.advance().type
      const right = operand()
      if (right.kind === 'constant' && right.value === 0 && (operator === '/' || operator === '%'))
        this.diagnostics.error(`division by zero attempted${operator === '%' ? " in `%'" : ''}`)
      left = this.build({ kind: 'arithmetic', operator }, [left, right])
    }
    return left
  }

  private unary(): Expression {
    const { lexer } = this
    if (lexer.is('!', '-', '+'))
      return this.build({ kind: 'unary', operator: lexer.advance().type }, [this.nested(() => this.unary())])
    const base = this.postfix()
    if (!lexer.accept('^')) return base
    return this.build({ kind: 'arithmetic', operator: '^' }, [base, this.nested(() => this.unary())])
  }

  private postfix(): Expression {
    const { lexer } = this
    const target = this.primary()
    if (!isAssignable(target)) return target
    if (lexer.is('++', '--'))
      return this.build({ kind: 'increment', by: lexer.advance().type === '++' ? 1 : -1, isPrefix: false }, [target])
    if (!lexer.is(...ASSIGNMENTS)) return target
    const operator = lexer.advance().type.slice(0, -1)
    return this.build({ kind: 'assign', operator }, [this.nested(() => this.expression()), target])
  }

  private primary(): Expression {
    const { lexer } = this
    if (lexer.is('number')) return constant(literalNumber(lexer.advance().text))
    if (lexer.is('string')) return constant(lexer.advance().text)
    if (lexer.is('/', '/=')) return this.regex()
    if (lexer.is('call', 'builtin')) return this.call()
    if (lexer.accept('$'))
      return this.build({ kind: 'field' }, [
        this.nested(() => (lexer.is('-', '+', '!') ? this.unary() : this.primary())),
      ])
    if (lexer.is('++', '--')) {
      const by = lexer.advance().type === '++' ? 1 : -1
      return this.build({ kind: 'increment', by, isPrefix: true }, [lexer.is('$') ? this.primary() : this.variable()])
    }
    if (lexer.accept('getline')) {
      const target = this.getlineTarget()
      if (!lexer.accept('<')) return this.build({ kind: 'getline', source: 'main' }, [target])
      return this.build({ kind: 'getline', source: '<' }, [this.nested(() => this.sum()), target])
    }
    if (!lexer.accept('(')) return this.variable()
    const items = this.nested(() => this.list(), false)
    lexer.expect(')')
    const mayBeList = lexer.is('in') || (this.isInPrint && lexer.is(';', '\n', '}', '>', '>>', '|', ')'))
    return items.length === 1 || mayBeList ? this.build({ kind: 'list' }, items) : lexer.refuse()
  }

  private getlineTarget(): Expression {
    return this.lexer.is('name', '$') ? this.primary() : WHOLE_RECORD
  }

  private regex(): Expression {
    const { io } = this.diagnostics
    const source = this.lexer.rescanAsRegex()
    this.diagnostics.checkRegexEscapes(source)
    try {
      compileRegex(source, { syntax: 'awk', utf8: io.utf8 }, io.budget)
    } catch (error) {
      if (!(error instanceof RegexError)) throw error
      io.fail(`${this.lexer.place}: error: ${error.message}: /${source}/`)
    }
    this.lexer.advance()
    return node({ kind: 'regex', source })
  }

  private call(): Expression {
    const { lexer } = this
    const { type, text: name } = lexer.advance()
    if (name === 'length' && !lexer.is('(')) return node({ kind: 'builtin', name })
    lexer.expect('(')
    const operands = lexer.is(')') ? [] : this.nested(() => this.list(), false)
    if (!lexer.is(')')) lexer.refuse()
    const [least, most] = BUILTINS.get(name) ?? [0, Infinity]
    if (operands.length < least || operands.length > most)
      lexer.refuse(`${operands.length} is invalid as number of arguments for ${name}`)
    const target = /^g?sub$/.test(name) && operands[2]
    if (target && !isAssignable(target) && target.kind !== 'constant')
      lexer.refuse(`${name} third parameter is not a changeable object`)
    lexer.advance()
    return this.build({ kind: type === 'call' ? 'call' : 'builtin', name }, operands)
  }
}
