// Parses one line of bc's statements, or one function, and gets past mistakes as GNU bc's grammar does.
import type { Bytes } from '../../../text/bytes.ts'
import type { Invocation } from '../../support/invocation.ts'
import { type BcFunction, type CodeBuilder, type Label, type Local, newLabel } from './code.ts'
import { type Lexer, UnexpectedToken } from './lexer.ts'
import { EXPRESSION_STARTS, ExpressionParser } from './parse-expression.ts'

const STATEMENT_STARTS = [
  ...EXPRESSION_STARTS,
  ...'string { break continue for halt if limits print quit return warranty while'.split(' '),
]
const PRINT_ESCAPES: Record<string, Bytes> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  q: '"',
  r: '\r',
  t: '\t',
  '\\': '\\',
}
/** After a syntax error, no other is reported until this many tokens have made sense. */
const TOKENS_TO_RECOVER = 3

/** Thrown by `quit`, which acts as soon as it is read, and by a mistake that runs to the end of the input. */
export class Finished {
  constructor(readonly isQuit = false) {}
}

export class StatementParser {
  /** The function being defined. */
  defined: BcFunction | undefined
  private readonly expressions: ExpressionParser
  readonly builder: CodeBuilder
  private loops: { next: Label; end: Label }[] = []

  constructor(
    private readonly io: Invocation,
    private readonly lexer: Lexer,
    isVoid: (name: Bytes) => boolean,
  ) {
    this.expressions = new ExpressionParser(lexer, io.budget, (name) =>
      name === this.defined?.name ? this.defined.isVoid : isVoid(name),
    )
    this.builder = this.expressions.builder
  }

  item(): void {
    if (this.lexer.is('end')) throw new Finished()
    this.list('\n')
  }

  /** Statements up to and including `closer`. */
  private list(closer: '\n' | '}'): void {
    const { lexer } = this
    let isFirst = true
    for (;;) {
      let isWhole = false
      try {
        if (closer === '\n' && isFirst && lexer.sinceError === Infinity && lexer.accept('define')) {
          this.definition()
          return
        }
        if (!lexer.is(';', '\n', closer)) this.statement()
        isWhole = true
        if (lexer.accept(closer)) return
        if (!lexer.accept('\n')) lexer.expect(';')
        isFirst = false
      } catch (error) {
        if (!(error instanceof UnexpectedToken)) throw error
        isFirst ||= isWhole
        if (this.recover(closer === '\n' && isFirst)) return
      }
    }
  }

  /** Skips to where a statement can start or, if `mayEndLine`, past a newline; and says whether it was that. */
  private recover(mayEndLine: boolean): boolean {
    const { lexer } = this
    if (lexer.sinceError >= TOKENS_TO_RECOVER) lexer.complain('syntax error')
    while (!lexer.is(...STATEMENT_STARTS)) {
      if (lexer.is('end')) throw new Finished()
      if (lexer.advance() === '\n' && mayEndLine) return true
    }
    lexer.sinceError = 0
    return false
  }

  private locals(closers: string[]): Local[] {
    const { lexer } = this
    const locals: Local[] = []
    while (!lexer.is(...closers)) {
      if (locals.length) lexer.expect(',')
      const isReference = lexer.accept('*') || lexer.accept('&')
      const name = lexer.expect('name')
      locals.push({ name, isReference, isArray: lexer.accept('[') && lexer.expect(']') === ']' })
    }
    lexer.advance()
    return locals
  }

  private definition(): void {
    const { lexer, builder } = this
    const isVoid = lexer.accept('void')
    const name = lexer.expect('name')
    lexer.expect('(')
    const parameters = this.locals([')'])
    lexer.accept('\n')
    lexer.expect('{')
    while (lexer.accept('\n'));
    const autos = lexer.accept('auto') ? this.locals([';', '\n']) : []
    const distinct = (locals: Local[]): boolean =>
      new Set(locals.map((local) => local.name + (local.isArray ? '[]' : ''))).size === locals.length
    if (!distinct(parameters)) lexer.complain('duplicate parameter names')
    else if (!distinct(autos)) lexer.complain('duplicate auto variable names')
    else if (!distinct([...parameters, ...autos])) lexer.complain('variable in both parameter and auto lists')
    this.defined = { name, parameters, autos, isVoid, code: builder.code }
    this.list('}')
    this.expressions.number('0')
    builder.emit({ kind: 'return' })
  }

  private statement(): void {
    this.expressions.nested(() => {
      const { lexer, builder } = this
      if (lexer.is(...EXPRESSION_STARTS))
        builder.emit(
          this.expressions.expression() === 'value' ? { kind: 'print', endsLine: true } : { kind: 'discard' },
        )
      else if (lexer.is('string')) this.text(lexer.advance(), false)
      else if (lexer.is(...STATEMENT_STARTS)) this.command(lexer.advance())
      else throw new UnexpectedToken()
    })
  }

  private command(keyword: Bytes): void {
    if (keyword === '{') this.list('}')
    else if (keyword === 'if') this.ifStatement()
    else if (keyword === 'while') this.whileLoop()
    else if (keyword === 'for') this.forLoop()
    else if (keyword === 'print') this.print()
    else if (keyword === 'return') this.returnStatement()
    else if (keyword === 'break' || keyword === 'continue') this.leaveLoop(keyword)
    else if (keyword === 'halt') this.builder.emit({ kind: 'halt' })
    else if (keyword === 'quit') throw new Finished(true)
    else this.io.unsupported(`the statement ${keyword}`)
  }

  private text(written: Bytes, hasEscapes: boolean): void {
    const text = hasEscapes ? written.replace(/\\(.?)/gs, (_all, letter) => PRINT_ESCAPES[letter] ?? '') : written
    this.builder.emit({ kind: 'text', text }, written.length + 2)
  }

  private print(): void {
    const { lexer } = this
    do {
      if (lexer.is('string')) this.text(lexer.advance(), true)
      else {
        this.expressions.expression()
        this.builder.emit({ kind: 'print', endsLine: false })
      }
    } while (lexer.accept(','))
  }

  private returnStatement(): void {
    const { lexer, defined } = this
    const hasValue = lexer.is(...EXPRESSION_STARTS)
    if (hasValue) this.expressions.expression()
    else this.expressions.number('0')
    if (!defined) lexer.complain('Return outside of a function.')
    else if (hasValue && defined.isVoid) lexer.complain('Return expression in a void function.')
    this.builder.emit({ kind: 'return' })
  }

  private leaveLoop(keyword: Bytes): void {
    const label = keyword === 'break' ? this.loops.at(-1)?.end : this.loops.at(-1)?.next
    if (label) this.builder.jump(label)
    else this.lexer.complain(keyword === 'break' ? 'Break outside a for/while' : 'Continue outside a for')
  }

  private condition(otherwise: Label): void {
    this.lexer.expect('(')
    this.expressions.expression()
    this.lexer.expect(')')
    this.builder.jump(otherwise, false)
  }

  private body(): void {
    this.lexer.accept('\n')
    this.statement()
  }

  private ifStatement(): void {
    const { builder } = this
    const [otherwise, end] = [newLabel(), newLabel()]
    this.condition(otherwise)
    this.body()
    const hasElse = this.lexer.accept('else')
    if (hasElse) builder.jump(end)
    builder.mark(otherwise)
    if (hasElse) this.body()
    builder.mark(end)
  }

  private loopBody(next: Label, end: Label): void {
    const outer = this.loops
    this.loops = [...outer, { next, end }]
    this.body()
    this.loops = outer
    this.builder.jump(next)
    this.builder.mark(end)
  }

  private whileLoop(): void {
    const [test, end] = [this.builder.mark(newLabel()), newLabel()]
    this.condition(end)
    this.loopBody(test, end)
  }

  private forClause(closer: string): void {
    if (this.lexer.accept(closer)) return
    this.expressions.expression()
    this.lexer.expect(closer)
    this.builder.emit({ kind: 'discard' })
  }

  private forLoop(): void {
    const { lexer, builder } = this
    const [test, next, body, end] = [newLabel(), newLabel(), newLabel(), newLabel()]
    lexer.expect('(')
    this.forClause(';')
    builder.mark(test)
    if (lexer.is(';')) this.expressions.number('1')
    else this.expressions.expression()
    lexer.expect(';')
    builder.jump(body, true)
    builder.jump(end)
    builder.mark(next)
    this.forClause(')')
    builder.jump(test)
    builder.mark(body)
    this.loopBody(next, end)
  }
}
