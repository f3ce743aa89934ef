// How each shell reports a token that its grammar cannot take.
import { isSubstitution, kshReport, type Opening, type Problem, report, type SyntaxReport } from './syntax-problem.ts'

/** bash reads a last line that lacks its newline as if it had one. */
export const endLineInBash = ({ line, lineText }: Problem): number => (lineText ? line + 1 : line)

export const endsLineInBash = ({ found, lineText, newlineAllowed }: Problem): boolean =>
  found.kind === 'newline' || (found.kind === 'end' && lineText !== '' && !newlineAllowed)

export function unexpectedInBash(problem: Problem): SyntaxReport {
  const { found, line, lineText, open } = problem
  if (found.kind === 'end' && !endsLineInBash(problem)) {
    const inSubstitution = open.some(isSubstitution)
    const message = inSubstitution
      ? "unexpected EOF while looking for matching `)'"
      : 'syntax error: unexpected end of file'
    return report(endLineInBash(problem), message)
  }
  const token = endsLineInBash(problem) ? 'newline' : found.text
  return report(line, `syntax error near unexpected token \`${token}'`, `\`${lineText}'`)
}

function almquistDetails({ found, expecting, line }: Problem): { token: string; hint: string; line: number } {
  const kinds = { word: 'word', redirection: 'redirection', newline: 'newline', end: 'end of file' }
  const token = found.kind === 'reserved' || found.kind === 'operator' ? `"${found.text}"` : kinds[found.kind]
  const hint = expecting ? ` (expecting ${expecting === 'word' ? expecting : `"${expecting}"`})` : ''
  return { token, hint, line: found.kind === 'newline' ? line + 1 : line }
}

export function unexpectedInDash(problem: Problem): SyntaxReport {
  const { token, hint, line } = almquistDetails(problem)
  return report(line, `Syntax error: ${token} unexpected${hint}`)
}

export function unexpectedInAsh(problem: Problem): SyntaxReport {
  const { token, hint, line } = almquistDetails(problem)
  return report(line, `syntax error: unexpected ${token}${hint}`)
}

const ZSH_EXCERPT_LENGTH = 20

export function nearInZsh(text: string): string {
  const [first] = text.split('\n')
  const shown = first.length > ZSH_EXCERPT_LENGTH ? `${first.slice(0, ZSH_EXCERPT_LENGTH)}...` : first
  return `parse error near \`${text === '\n' ? '\\n' : shown}'`
}

export function unexpectedInZsh({ found, line, lineText, previous, open }: Problem): SyntaxReport {
  const substitution = open.find(isSubstitution)
  if (found.kind === 'end')
    return report(line, nearInZsh(substitution ? substitution.excerpt() : lineText ? previous : '\n'))
  const nearLine = found.kind === 'newline' ? line + 1 : line
  if (!substitution) return report(nearLine, nearInZsh(found.text))
  const lines = [nearInZsh(found.text), nearInZsh(substitution.excerpt())]
  return { lines, line: nearLine, lineNumbers: [nearLine, line + 1] }
}

const innermostCommand = (open: readonly Opening[]): Opening | undefined => {
  const opening = open.findLast(({ keyword }) => keyword !== 'function')
  return opening?.keyword === 'a=(' ? undefined : opening
}

export function unexpectedInKsh({ found, line, open, expecting }: Problem): SyntaxReport {
  if (found.kind === 'newline') return kshReport(line + 1, "`newline' unexpected")
  if (found.kind !== 'end') return kshReport(line, `\`${found.text}' unexpected`)
  const opening = innermostCommand(open)
  if (!opening) return kshReport(line, "`end of file' unexpected")
  if (isSubstitution(opening)) return kshReport(opening.line, "`(' unmatched")
  const keyword = opening.keyword === 'for' || opening.keyword === 'select' ? opening.keyword : opening.part
  return kshReport(expecting === ';;' ? opening.line : line, `\`${keyword.replace('$', '')}' unmatched`)
}

export function unexpectedInMksh({ found, line, open }: Problem): SyntaxReport {
  if (found.kind !== 'end')
    return report(line, `syntax error: unexpected '${found.kind === 'newline' ? 'newline' : found.text}'`)
  const opening = innermostCommand(open)
  if (!opening) return report(line, 'syntax error: unexpected EOF')
  return report(opening.line, `syntax error: unmatched '${opening.keyword.replace('$', '')}'`)
}
