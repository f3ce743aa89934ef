// How each shell reports a token that its grammar cannot take.
import { dollarQuote, hasUnprintable } from '../../text/quoting.ts'
import { isSubstitution, kshReport, type Opening, type Problem, report, type SyntaxReport } from './syntax-problem.ts'

/** bash reads a last line that lacks its newline as if it had one. */
export const endLineInBash = ({ line, lineText }: Problem): number => (lineText ? line + 1 : line)

export const endsLineInBash = ({ found, lineText, newlineAllowed }: Problem): boolean =>
  found.kind === 'newline' || (found.kind === 'end' && lineText !== '' && !newlineAllowed)

/** This is how the carriage return of a Windows line ending shows up. */
const visibleInBash = (text: string): string => (hasUnprintable(text) ? dollarQuote(text) : text)

export function unexpectedInBash(problem: Problem): SyntaxReport {
  const { found, line, lineText, open } = problem
  if (found.kind === 'end' && !endsLineInBash(problem)) {
    const inSubstitution = open.some(isSubstitution)
    const message = inSubstitution
      ? "unexpected EOF while looking for matching `)'"
      : 'syntax error: unexpected end of file'
    const arithmetic = open.find((opening) => isSubstitution(opening) && /^\S*\$\(\(/.test(opening.excerpt()))
    return report(arithmetic?.line ?? endLineInBash(problem), message)
  }
  const token = endsLineInBash(problem) ? 'newline' : (found.descriptor ?? visibleInBash(found.text))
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

const visibleInZsh = (control: string): string =>
  control === '\t' ? '\\t' : `^${String.fromCharCode(control.charCodeAt(0) + 64)}`

export function nearInZsh(text: string): string {
  const [first] = text.split('\n')
  const shown = first.length > ZSH_EXCERPT_LENGTH ? `${first.slice(0, ZSH_EXCERPT_LENGTH)}...` : first
  return `parse error near \`${text === '\n' ? '\\n' : shown.replace(/[\x00-\x1f]/g, visibleInZsh)}'`
}

/** The token's text, or `pair` where the shell reads that as one token. */
const pairOr = ({ found, lineText, column }: Problem, pair: string): string =>
  found.kind === 'operator' && lineText.startsWith(pair, column) ? pair : found.text

export function unexpectedInZsh(problem: Problem): SyntaxReport {
  const { found, line, lineText, previous, open } = problem
  const substitution = open.find(isSubstitution)
  const word = substitution?.excerpt()
  const outer = word && (/^[^"$]*"[^"]*\$\(/.test(word) ? 'unmatched "' : nearInZsh(word))
  if (found.kind === 'end') return report(line, outer ?? nearInZsh(lineText ? previous : '\n'))
  const nearLine = found.kind === 'newline' ? line + 1 : line
  const near = nearInZsh(pairOr(problem, '()'))
  if (!outer) return report(nearLine, near)
  return { lines: [near, outer], line: nearLine, lineNumbers: [nearLine, line + 1] }
}

const innermostCommand = (open: readonly Opening[]): Opening | undefined => {
  const opening = open.findLast(({ keyword }) => keyword !== 'function')
  return opening?.keyword === 'a=(' ? undefined : opening
}

export function unexpectedInKsh({ found, line, open, expecting, unendedDocumentLine }: Problem): SyntaxReport {
  if (found.kind === 'newline') return kshReport(line + 1, "`newline' unexpected")
  if (found.kind !== 'end') return kshReport(line, `\`${found.text}' unexpected`)
  if (unendedDocumentLine) return kshReport(unendedDocumentLine, "`<<' unmatched")
  const opening = innermostCommand(open)
  if (!opening) return kshReport(line, "`end of file' unexpected")
  if (isSubstitution(opening)) return kshReport(opening.line, "`(' unmatched")
  const keyword = opening.keyword === 'for' || opening.keyword === 'select' ? opening.keyword : opening.part
  return kshReport(expecting === ';;' ? opening.line : line, `\`${keyword.replace('$', '')}' unmatched`)
}

export function tokenInMksh(problem: Problem): string {
  const { kind, text, descriptor = '' } = problem.found
  if (kind === 'newline') return 'newline'
  if (kind === 'redirection') return `${descriptor}${text} `
  return kind === 'word' ? text.replace(/'([^']*)'/g, '"$1"') : pairOr(problem, '((')
}

export function unexpectedInMksh(problem: Problem): SyntaxReport {
  const { found, line, open } = problem
  if (found.kind !== 'end') return report(line, `syntax error: unexpected '${tokenInMksh(problem)}'`)
  const opening = innermostCommand(open)
  if (!opening) return report(line, 'syntax error: unexpected EOF')
  return report(opening.line, `syntax error: unmatched '${opening.keyword.replace('$', '')}'`)
}
