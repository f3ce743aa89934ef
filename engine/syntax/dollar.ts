// What a `$` begins.
import { type Quoting, readEnclosed } from './enclosed.ts'
import { unclosed } from './errors.ts'
import { readBareParameter, readBracedParameter } from './parameters.ts'
import { Parts } from './parts.ts'
import { readAnsiCQuotes, readDoubleQuotes } from './quotes.ts'
import type { Scanner } from './scanner.ts'
import { readBraceSubstitution, readCommandSubstitution } from './substitutions.ts'
import type { ArithmeticExpansion, Word, WordPart } from './tree.ts'

/** Reads on to a `))`, taking each lone `)` as text. */
function readUnbalanced(scanner: Scanner, beginning: Word, start: number): Word {
  const parts = new Parts(scanner)
  scanner.enter('$((', start)
  parts.addAll(beginning)
  while (scanner.peek() && scanner.peekSecond() !== ')') {
    parts.character()
    parts.addAll(readEnclosed(scanner, { quoting: 'arithmetic', stops: ')', nests: '(' }))
  }
  const rest = parts.word()
  if (!scanner.take('))')) throw unclosed(scanner, '$((', start)
  scanner.leave()
  return { ...rest, text: beginning.text + rest.text, start: beginning.start }
}

/** Reads `((expression))`. If the parentheses do not close together, it consumes nothing: they are two subshells. */
export function readDoubleParentheses(scanner: Scanner, opener: '((' | '$((', start: number): Word | undefined {
  const { at } = scanner
  if (scanner.notArithmetic?.has(at)) return undefined
  const rewind = scanner.checkpoint()
  scanner.take('((')
  scanner.enter(opener, start)
  const expression = readEnclosed(scanner, { quoting: 'arithmetic', stops: ')', nests: '(' })
  if (!scanner.peek()) throw unclosed(scanner, opener, start)
  scanner.leave()
  if (scanner.take('))')) return expression
  if (opener === '$((' && !scanner.rules.arithmeticMayBeSubshell) return readUnbalanced(scanner, expression, start)
  rewind()
  scanner.notArithmetic ??= new Set()
  scanner.notArithmetic.add(at)
  return undefined
}

function arithmeticExpansion(scanner: Scanner, expression: Word, start: number): ArithmeticExpansion {
  return { type: 'arithmetic-expansion', expression, start: scanner.startOf(start), end: scanner.endOf(scanner.at) }
}

function readBracketArithmetic(scanner: Scanner, start: number): ArithmeticExpansion {
  scanner.at++
  scanner.enter('$[', start)
  const expression = readEnclosed(scanner, { quoting: 'arithmetic', stops: ']', nests: '[' })
  if (!scanner.take(']')) throw unclosed(scanner, '$[', start)
  scanner.leave()
  return arithmeticExpansion(scanner, expression, start)
}

function readExpansion(scanner: Scanner, quoting: Quoting, start: number): WordPart | undefined {
  switch (scanner.peek()) {
    case '(': {
      const expression = scanner.peekSecond() === '(' && readDoubleParentheses(scanner, '$((', start)
      if (expression) return arithmeticExpansion(scanner, expression, start)
      const substitution = readCommandSubstitution(scanner, quoting, start)
      const { body } = substitution
      return body?.type === 'arithmetic' && scanner.rules.substitutedArithmeticIsValue
        ? arithmeticExpansion(scanner, body.expression, start)
        : substitution
    }
    case '[':
      return scanner.has('bracketArithmeticSyntax') ? readBracketArithmetic(scanner, start) : undefined
    case '{':
      scanner.at++
      return readBraceSubstitution(scanner, start) ?? readBracedParameter(scanner, quoting, start)
    default:
      return readBareParameter(scanner, quoting, start)
  }
}

function takesDollarQuotes(scanner: Scanner, quoting: Quoting): boolean {
  if (quoting === 'operand') return !scanner.isDocument && scanner.rules.dollarQuotesInOperands
  return quoting === 'none' || quoting === 'pattern'
}

export function readDollar(scanner: Scanner, parts: Parts, quoting: Quoting): void {
  const start = scanner.at++
  const next = scanner.peek()
  // The quotes stay, and mean what they do in arithmetic.
  if (quoting === 'arithmetic' && (next === "'" || next === '"') && scanner.rules.dollarQuotesInArithmetic) return
  if (next === "'" && takesDollarQuotes(scanner, quoting) && scanner.has('ansiCQuoteSyntax')) {
    readAnsiCQuotes(scanner, parts, start)
  } else if (next === '"' && takesDollarQuotes(scanner, quoting) && scanner.has('localeQuoteSyntax')) {
    parts.add({ ...readDoubleQuotes(scanner, start), translated: true })
  } else {
    const expansion = readExpansion(scanner, quoting, start)
    if (expansion) parts.add(expansion)
    else parts.text('$', start, quoting === 'double' || quoting === 'document' ? 'double' : undefined)
  }
}
