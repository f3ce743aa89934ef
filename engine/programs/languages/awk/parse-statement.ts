// The parser for awk's statements.
import type { Diagnostics } from './diagnostics.ts'
import type { Lexer } from './lexer.ts'
import type { ExpressionParser } from './parse-expression.ts'
import { type Action, type Expression, isAssignable, type Phase, type Statement } from './tree.ts'

const STATEMENT_ENDS = [';', '\n', '}']

export class StatementParser {
  /** Absent in a function. */
  phase: Phase | undefined
  private readonly enclosing: ('loop' | 'switch')[] = []

  constructor(
    private readonly lexer: Lexer,
    private readonly diagnostics: Diagnostics,
    private readonly expressions: ExpressionParser,
  ) {}

  block(): Statement {
    this.lexer.expect('{')
    const block = this.statementsUntil('}')
    this.lexer.advance()
    return block
  }

  private statementsUntil(...ends: string[]): Statement {
    const { lexer } = this
    const { place } = lexer
    const body: Statement[] = []
    for (lexer.skipNewlines(); !lexer.is(...ends); lexer.skipNewlines()) body.push(this.statement())
    return { kind: 'block', body, place }
  }

  private statement(): Statement {
    this.lexer.skipNewlines()
    const { place } = this.lexer
    return { ...this.expressions.nested(() => this.action()), place }
  }

  private action(): Action {
    const { lexer } = this
    if (lexer.is('{')) return this.block()
    if (lexer.accept(';')) return { kind: 'block', body: [] }
    if (lexer.accept('if')) return this.ifStatement()
    if (lexer.accept('while')) return { kind: 'loop', condition: this.condition(), body: this.loopBody() }
    if (lexer.accept('do')) return this.doLoop()
    if (lexer.accept('for')) return this.forLoop()
    if (lexer.accept('switch')) return this.switchStatement()
    const action = lexer.is('break', 'continue', 'next', 'nextfile', 'exit', 'return') ? this.jump() : this.simple()
    if (!lexer.is('}') && !lexer.accept(';')) lexer.expect('\n')
    return action
  }

  private condition(): Expression {
    this.lexer.expect('(')
    const condition = this.expressions.expression()
    this.lexer.expect(')')
    return condition
  }

  private loopBody(): Statement {
    this.enclosing.push('loop')
    const body = this.statement()
    this.enclosing.pop()
    return body
  }

  private ifStatement(): Action {
    const condition = this.condition()
    const body = this.statement()
    this.lexer.skipNewlines()
    return { kind: 'if', condition, body, otherwise: this.lexer.accept('else') ? this.statement() : undefined }
  }

  private doLoop(): Action {
    const body = this.loopBody()
    this.lexer.skipNewlines()
    this.lexer.expect('while')
    return { kind: 'loop', body, condition: this.condition(), testsLast: true }
  }

  private forLoop(): Action {
    const { lexer } = this
    lexer.expect('(')
    const start = lexer.is(';') ? undefined : this.simple()
    if (start?.kind === 'expression' && start.expression.kind === 'in' && lexer.is(')')) {
      const [variable, array] = start.expression.operands
      if (!isAssignable(variable)) lexer.refuse()
      lexer.advance()
      return { kind: 'for-in', variable, array, body: this.loopBody() }
    }
    lexer.expect(';')
    lexer.skipNewlines()
    const condition = lexer.is(';') ? undefined : this.expressions.expression()
    lexer.expect(';')
    lexer.skipNewlines()
    const step = lexer.is(')') ? undefined : this.simple()
    lexer.expect(')')
    return { kind: 'loop', start, condition, step, body: this.loopBody() }
  }

  private switchStatement(): Action {
    const { lexer } = this
    const subject = this.condition()
    const cases: { label?: Expression; body: Statement }[] = []
    lexer.skipNewlines()
    lexer.expect('{')
    lexer.skipNewlines()
    this.enclosing.push('switch')
    while (!lexer.accept('}')) {
      const isDefault = lexer.accept('default')
      if (!isDefault) lexer.expect('case')
      if (!isDefault && !lexer.is('number', 'string', '/', '/=', '-', '+')) lexer.refuse()
      const label = isDefault ? undefined : this.expressions.concatenation()
      lexer.expect(':')
      cases.push({ label, body: this.statementsUntil('case', 'default', '}') })
    }
    this.enclosing.pop()
    return { kind: 'switch', subject, cases }
  }

  private jump(): Action {
    const { lexer, diagnostics, phase } = this
    const kind = lexer.token.type as 'break' | 'continue' | 'next' | 'nextfile' | 'exit' | 'return'
    if (kind === 'return' && phase) lexer.refuse("`return' used outside function context")
    lexer.advance()
    if (kind === 'exit' || kind === 'return')
      return { kind, value: lexer.is(...STATEMENT_ENDS) ? undefined : this.expressions.expression() }
    if (kind === 'next' || kind === 'nextfile') {
      const isAllowed = !phase || phase === 'main' || (kind === 'nextfile' && phase === 'BEGINFILE')
      if (!isAllowed) diagnostics.error(`\`${kind}' used in ${phase} action`)
    } else if (kind === 'break' ? !this.enclosing.length : !this.enclosing.includes('loop')) {
      // gawk says it twice.
      const message = `\`${kind}' is not allowed outside a loop${kind === 'break' ? ' or switch' : ''}`
      diagnostics.error(message)
      diagnostics.error(message)
    }
    return { kind }
  }

  private simple(): Statement {
    const { lexer, expressions } = this
    const { place } = lexer
    if (lexer.is('print', 'printf')) return { ...this.print(), place }
    if (!lexer.accept('delete')) return { kind: 'expression', expression: expressions.expression(), place }
    const isParenthesized = lexer.accept('(')
    const target = expressions.variable()
    if (isParenthesized) lexer.expect(')')
    return { kind: 'delete', target, place }
  }

  private print(): Action {
    const { lexer, expressions } = this
    const kind = lexer.advance().type as 'print' | 'printf'
    const isBare = lexer.is(...STATEMENT_ENDS, '>', '>>', '|', ')')
    const listed = isBare ? [] : expressions.nested(() => expressions.list(), true)
    const items = listed.length === 1 && listed[0].kind === 'list' ? listed[0].operands : listed
    if (!lexer.is('>', '>>', '|')) return { kind, items }
    return { kind, items, redirection: { operator: lexer.advance().type, target: expressions.concatenation() } }
  }
}
