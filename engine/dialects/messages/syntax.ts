// The wording of syntax errors.
import { wording } from '../define.ts'
import { conditionSyntaxMessages } from './syntax-conditions.ts'
import { kshReport, type Problem, report, type SyntaxReport, type Unclosed } from './syntax-problem.ts'
import {
  nearInZsh,
  unexpectedInAsh,
  unexpectedInBash,
  unexpectedInDash,
  unexpectedInKsh,
  unexpectedInMksh,
  unexpectedInZsh,
} from './syntax-tokens.ts'

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' }

function unclosedInBash({ opener, line, document }: Unclosed): SyntaxReport {
  if (document && opener.endsWith('${')) return report(line, `${document.text}: bad substitution`)
  if (document && opener === '`')
    return report(line, `bad substitution: no closing "\`" in ${document.text.slice(document.at)}`)
  const last = opener[opener.length - 1]
  return report(line, `unexpected EOF while looking for matching \`${CLOSERS[last] ?? last}'`)
}

function unclosedInBash3(unclosed: Unclosed): SyntaxReport {
  const { line, endLine, endsInNewline } = unclosed
  const lines = [...unclosedInBash(unclosed).lines, 'syntax error: unexpected end of file']
  return { lines, line, lineNumbers: [line, endsInNewline ? endLine : endLine + 1] }
}

const DASH_UNCLOSED: Record<string, string> = {
  '`': 'EOF in backquote substitution',
  '${': "Missing '}'",
  '$((': "Missing '))'",
}

const unclosedInDash = (opener: string): string => DASH_UNCLOSED[opener] ?? 'Unterminated quoted string'

function unclosedInZsh({ opener, endLine, text }: Unclosed): SyntaxReport {
  if (opener === '${') return report(endLine, 'closing brace expected')
  if (opener === '"${') return report(endLine, 'unmatched "')
  return report(endLine, /['"`]$/.test(opener) ? `unmatched ${opener.at(-1)}` : nearInZsh(text))
}

const unexpectedToken = wording<(problem: Problem) => SyntaxReport>({
  bash: unexpectedInBash,
  dash: unexpectedInDash,
  ash: unexpectedInAsh,
  zsh: unexpectedInZsh,
  ksh: unexpectedInKsh,
  mksh: unexpectedInMksh,
})

export const syntaxMessages = {
  ...conditionSyntaxMessages,
  unexpectedToken,
  unexpectedInArray: wording<(problem: Problem) => SyntaxReport>({
    ...unexpectedToken,
    bash: (problem) =>
      problem.found.kind === 'end'
        ? report(problem.open[problem.open.length - 1].line, "unexpected EOF while looking for matching `)'")
        : unexpectedInBash(problem),
  }),
  unclosedQuote: wording({
    bash: unclosedInBash,
    bash3: unclosedInBash3,
    dash: ({ opener, endLine }) => report(endLine, `Syntax error: ${unclosedInDash(opener)}`),
    ash: ({ opener, endLine }) =>
      report(endLine, `syntax error: ${unclosedInDash(opener).replace(/^[MU]/, (first) => first.toLowerCase())}`),
    zsh: unclosedInZsh,
    ksh: ({ opener, line }) => kshReport(line, `\`${opener.at(-1)}' unmatched`),
    mksh: ({ endLine }) => report(endLine, 'no closing quote'),
  }),
  unendedDocument: wording({
    bash: (delimiter: string, line: number): string =>
      `warning: here-document at line ${line} delimited by end-of-file (wanted \`${delimiter}')`,
    mksh: (delimiter) => `here document '${delimiter}' unclosed`,
  }),
  documentLeftInSubstitution: wording({
    bash: (delimiters: string[], line: number): SyntaxReport =>
      report(
        line,
        `warning: command substitution: ${delimiters.length} unterminated here-document${delimiters.length > 1 ? 's' : ''}`,
      ),
    ksh: ([delimiter], line) =>
      kshReport(line, `\`<<${delimiter}' here-document not contained within command substitution`),
    mksh: ([delimiter], line) => report(line, `here document '${delimiter}' unclosed`),
  }),
  badCharacterInBraces: wording({
    bash: (character: string, line: number): SyntaxReport =>
      kshReport(line, `\`${character === '\n' ? 'newline' : character === '{' ? '!' : character}' unexpected`),
  }),
  aliasAsFunctionName: wording({
    bash: (name: string, line: number): SyntaxReport =>
      report(line, `defining function based on alias \`${name}'`, nearInZsh('()')),
  }),
  emptySubscriptSyntax: wording({ bash: (line: number): SyntaxReport => kshReport(line, "`[]' empty subscript") }),
  unclosedSubscript: wording({ bash: 'invalid subscript' }),
  badFlagSyntax: wording({
    bash: (text: string, position: number): string => `error in flags near position ${position} in '${text}'`,
  }),
  /** `text` is the two characters at the fault. */
  badModifierSyntax: wording({
    bash: (text: string): string =>
      /^:[^}]/.test(text) ? `unrecognized modifier \`${text[1]}'` : 'unrecognized modifier',
  }),
  badArithmeticFor: wording({
    bash: (header: string, expressions: number, line: number): SyntaxReport =>
      report(
        line,
        expressions < 3 ? 'syntax error: arithmetic expression required' : "syntax error: `;' unexpected",
        `syntax error: \`${header}'`,
      ),
    ksh: (_header, _expressions, line) => kshReport(line, "`))' unexpected"),
  }),
  missingLoopVariable: wording<(problem: Problem) => SyntaxReport>({
    ...unexpectedToken,
    dash: (problem) => report(unexpectedInDash(problem).line, 'Syntax error: Bad for loop variable'),
    ash: (problem) => report(unexpectedInAsh(problem).line, 'syntax error: bad for loop variable'),
  }),
  badLoopVariable: wording({
    bash: (_keyword: string, name: string): string => `\`${name}': not a valid identifier`,
    dash: () => 'Syntax error: Bad for loop variable',
    ash: () => 'syntax error: bad for loop variable',
    zsh: (_keyword, name) => nearInZsh(name),
    mksh: (keyword) => `${keyword}: bad identifier`,
  }),
  badFunctionNameSyntax: wording({
    bash: (name: string): string => `\`${name}': not a valid identifier`,
    dash: () => 'Syntax error: Bad function name',
    ash: () => 'syntax error: bad function name',
  }),
}
