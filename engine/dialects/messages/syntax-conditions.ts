// How each shell reports a syntax error inside `[[ ]]`.
import { wording } from '../define.ts'
import { type Problem, report, type SyntaxReport } from './syntax-problem.ts'
import { endLineInBash, endsLineInBash, unexpectedInKsh, unexpectedInZsh } from './syntax-tokens.ts'

/** What should have come next. */
export type ConditionFault = 'term' | 'unary-operand' | 'operator' | 'right-operand' | 'parenthesis' | 'end'

function faultInBash(problem: Problem, fault: ConditionFault): string | undefined {
  const { found } = problem
  const token = endsLineInBash(problem) ? 'newline' : found.kind === 'end' ? 'EOF' : found.text
  const isWord = (found.kind === 'word' || found.kind === 'reserved' || found.descriptor) && token !== ']]'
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

/** bash 3.2 quotes the text around the last character that it read, back to a blank or an operator. */
function conditionInBash3(problem: Problem, fault: ConditionFault, subject: string): SyntaxReport {
  const { found, lineText, column } = problem
  const { lines, line } = conditionInBash(problem, fault, subject)
  const read = lineText.slice(0, column + (found.kind === 'operator' && found.text !== '&&' ? 2 : 1))
  const chunk = read.trimEnd().split(/[ \t]/).at(-1) ?? ''
  const near = /[;|&]$/.test(chunk) ? chunk.at(-1) : chunk
  return report(line, ...lines, `syntax error near \`${near}'`, `\`${lineText}'`)
}

function conditionInZsh(problem: Problem, fault: ConditionFault, subject: string): SyntaxReport {
  if (fault === 'unary-operand') return report(problem.line, `unknown condition: ${subject}`)
  if (fault === 'operator') return report(problem.line, `parse error: condition expected: ${subject}`)
  return fault === 'right-operand' ? report(problem.line, `condition expected: ${subject}`) : unexpectedInZsh(problem)
}

function conditionInMksh({ found, line }: Problem, fault: ConditionFault, subject: string): SyntaxReport {
  if (found.kind === 'end') return report(line, 'syntax error: unexpected EOF')
  const token = found.kind === 'newline' ? 'newline' : found.text
  const details = {
    term: `expression expected '${token}'`,
    'unary-operand': `missing argument '${subject}'`,
    'right-operand': `missing second argument '${subject}'`,
    parenthesis: `missing ) '${token}'`,
    operator: `unexpected operator/operand '${token}'`,
    end: `unexpected operator/operand '${token}'`,
  }
  return report(line, `syntax error: ${details[fault]}`)
}

export const conditionSyntaxMessages = {
  /** `subject` is the word or operator before the fault. */
  badCondition: wording({
    bash: conditionInBash,
    bash3: conditionInBash3,
    zsh: conditionInZsh,
    ksh: unexpectedInKsh,
    mksh: conditionInMksh,
  }),
}
