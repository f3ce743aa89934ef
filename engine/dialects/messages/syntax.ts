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

function unclosedInBash({ opener, line }: Unclosed): SyntaxReport {
  const last = opener[opener.length - 1]
  return report(line, `unexpected EOF while looking for matching \`${CLOSERS[last] ?? last}'`)
}

const DASH_UNCLOSED: Record<string, string> = {
  '`': 'EOF in backquote substitution',
  '${': "Missing '}'",
  '$((': "Missing '))'",
}

const unclosedInDash = (opener: string): string => DASH_UNCLOSED[opener] ?? 'Unterminated quoted string'

function unclosedInZsh({ opener, endLine, text }: Unclosed): SyntaxReport {
  if (opener === '${') return report(endLine, 'closing brace expected')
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
  badArithmeticFor: wording({
    bash: (header: string, expressions: number, line: number): SyntaxReport =>
      report(
        line,
        expressions < 3 ? 'syntax error: arithmetic expression required' : "syntax error: `;' unexpected",
        `syntax error: \`${header}'`,
      ),
    ksh: (_header, _expressions, line) => kshReport(line, "`))' unexpected"),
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
