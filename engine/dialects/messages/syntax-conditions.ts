// How each shell reports a syntax error inside `[[ ]]`.
import { wording } from '../define.ts'
import { type Problem, report, type SyntaxReport } from './syntax-problem.ts'
import { endLineInBash, endsLineInBash, unexpectedInKsh, unexpectedInZsh } from './syntax-tokens.ts'

/** What should have come next. */
export type ConditionFault = 'term' | 'unary-operand' | 'operator' | 'right-operand' | 'parenthesis' | 'end'

function faultInBash(problem: Problem, fault: ConditionFault): string | undefined {
  const { found } = problem
  const token = endsLineInBash(problem) ? 'newline' : found.kind === 'end' ? 'EOF' : found.text
  const isWord = (found.kind === 'word' || found.kind === 'reserved') && token !== ']]'
  switch (fault) {
    case 'term':
      return token === ']]' ? undefined : `unexpected token \`${token}' in conditional command`
    case 'unary-operand':
      return `unexpected argument \`${token}' to conditional unary operator`
    case 'right-operand':
      return `unexpected argument \`${token}' to conditional binary operator`
    case 'operator':
      return `${isWord ? '' : `unexpected token \`${token}', `}conditional binary operator expected`
    case 'parenthesis':
      return `${isWord ? '' : `unexpected token \`${token}', `}expected \`)'`
    case 'end':
      if (token === 'EOF') return "unexpected EOF while looking for `]]'"
      return `syntax error in conditional expression${isWord ? '' : `: unexpected token \`${token}'`}`
  }
}

function conditionInBash(problem: Problem, fault: ConditionFault, _subject: string): SyntaxReport {
  const message = faultInBash(problem, fault)
  const parentheses = problem.open.filter(({ keyword }) => keyword === '[[(').map(() => "expected `)'")
  const opening = problem.open.findLast(({ keyword }) => keyword === '[[')
  const atEnd = problem.found.kind === 'end' && !endsLineInBash(problem)
  const line = fault === 'end' && opening ? opening.line : atEnd ? endLineInBash(problem) : problem.line
  return report(line, ...(message ? [message] : []), ...parentheses)
}

export const conditionSyntaxMessages = {
  /** `subject` is the word or operator before the fault. */
  badCondition: wording({
    bash: conditionInBash,
    zsh: (problem, fault, subject) =>
      fault === 'operator' && problem.found.kind === 'word'
        ? report(problem.line, `parse error: condition expected: ${subject}`)
        : unexpectedInZsh(problem),
    ksh: unexpectedInKsh,
    mksh: ({ found, line }) => report(line, `syntax error: unexpected operator/operand '${found.text}'`),
  }),
}
