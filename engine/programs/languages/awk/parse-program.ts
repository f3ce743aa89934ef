// The parser for awk's rules and functions.
import type { Bytes } from '../../../text/bytes.ts'
import { ProgramExit } from '../../support/invocation.ts'
import type { Diagnostics } from './diagnostics.ts'
import { Lexer, type Source } from './lexer.ts'
import { ExpressionParser, type NameUse } from './parse-expression.ts'
import { StatementParser } from './parse-statement.ts'
import type { AwkProgram, Expression, Phase } from './tree.ts'

const SPECIAL_VARIABLES =
  /^(ARG[CV]|ARGIND|CONVFMT|ENVIRON|ERRNO|FIELDWIDTHS|FILENAME|FN?[RS]|FPAT|IGNORECASE|N[FR]|OFMT|O[FR]S|PROCINFO|RLENGTH|R[ST]|RSTART|SUBSEP)$/

class SourceParser {
  private readonly lexer: Lexer
  private readonly expressions: ExpressionParser
  private readonly statements: StatementParser

  constructor(
    source: Source,
    private readonly diagnostics: Diagnostics,
    private readonly program: AwkProgram,
    uses: NameUse[],
  ) {
    this.lexer = new Lexer(source, diagnostics)
    this.expressions = new ExpressionParser(this.lexer, diagnostics, uses)
    this.statements = new StatementParser(this.lexer, diagnostics, this.expressions)
  }

  parse(): void {
    const { lexer } = this
    for (lexer.skipNewlines(); !lexer.is('end'); lexer.skipNewlines()) {
      if (lexer.is(';')) this.diagnostics.io.fail(`${lexer.place}: each rule must have a pattern or an action part`)
      if (lexer.accept('function')) this.functionDefinition()
      else this.rule()
      lexer.accept(';')
    }
  }

  private patterns(): Expression[] {
    const { lexer, expressions } = this
    const first = expressions.expression()
    if (!lexer.accept(',')) return [first]
    lexer.skipNewlines()
    return [first, expressions.expression()]
  }

  private rule(): void {
    const { lexer } = this
    const { place } = lexer
    const phase = lexer.is('BEGIN', 'BEGINFILE', 'END', 'ENDFILE') ? (lexer.advance().type as Phase) : 'main'
    const patterns = phase !== 'main' || lexer.is('{') ? [] : this.patterns()
    this.statements.phase = phase
    if (!lexer.is('{', '\n', ';')) lexer.refuse()
    if (phase !== 'main' && !lexer.is('{')) {
      lexer.advance()
      this.diagnostics.io.fail(`${lexer.place}: ${phase} blocks must have an action part`)
    }
    const action = lexer.is('{') ? this.statements.block() : { kind: 'print' as const, items: [], place }
    this.program.rules.push({ phase, patterns, action, place })
  }

  private parameters(functionName: Bytes): Map<Bytes, number> {
    const { lexer } = this
    const slots = new Map<Bytes, number>()
    const complain = (problem: Bytes): void => this.diagnostics.error(`function \`${functionName}': ${problem}`)
    lexer.expect('(')
    while (!lexer.accept(')')) {
      if (slots.size) lexer.expect(',')
      lexer.skipNewlines()
      const name = lexer.expect('name').text
      const earlier = slots.get(name)
      if (name === functionName) complain('cannot use function name as parameter name')
      if (SPECIAL_VARIABLES.test(name)) complain(`cannot use special variable \`${name}' as a function parameter`)
      if (earlier === undefined) slots.set(name, slots.size)
      else complain(`parameter #${slots.size + 1}, \`${name}', duplicates parameter #${earlier + 1}`)
    }
    return slots
  }

  private functionDefinition(): void {
    const { lexer, expressions } = this
    const { functions } = this.program
    const name = lexer.token.text
    if (lexer.is('builtin')) lexer.refuse(`\`${name}' is a built-in function, it cannot be redefined`)
    if (!lexer.accept('call')) lexer.expect('name')
    if (functions.has(name)) this.diagnostics.error(`function name \`${name}' previously defined`)
    expressions.parameters = this.parameters(name)
    this.statements.phase = undefined
    lexer.skipNewlines()
    functions.set(name, { parameters: [...expressions.parameters.keys()], body: this.statements.block() })
    expressions.parameters = new Map()
  }
}

export function parseProgram(sources: Source[], diagnostics: Diagnostics): AwkProgram {
  const program: AwkProgram = { rules: [], functions: new Map() }
  const uses: NameUse[] = []
  for (const source of sources) new SourceParser(source, diagnostics, program, uses).parse()
  for (const { name, place } of uses) {
    diagnostics.place = place
    if (program.functions.has(name))
      diagnostics.error(
        `function \`${name}' called with space between name and \`(',\nor used as a variable or an array`,
      )
  }
  diagnostics.place = undefined
  if (diagnostics.errorCount) throw new ProgramExit(1)
  return program
}
