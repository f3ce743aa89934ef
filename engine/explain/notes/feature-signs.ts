// How a run shows that a shell lacked something, where that is not a syntax error.
import type { RuleName } from '../../dialects/index.ts'

/** A rule, and the code that needs it. The shell's rule must be false, and the step must have gone wrong. */
export type Sign = readonly [rule: RuleName, code: RegExp]

/** For a step that reported an error. */
export const FAILING: readonly Sign[] = [
  ['doubleBracketSyntax', /^\[\[\s/],
  ['functionKeywordSyntax', /^function\s/],
  ['selectSyntax', /^select\s/],
  ['coprocSyntax', /^coproc\s/],
  ['arraySyntax', /^\w+\[[^\]]*\]\+?=|\$\{[#!]?\w+\[/],
  ['appendSyntax', /^\w+\+=/],
  ['associativeArrays', /^(?:declare|typeset|local)\s+-\w*A/],
  ['nameReferences', /^(?:declare|typeset|local)\s+-\w*n/],
  ['declareGlobalOption', /^(?:declare|typeset)\s+-\w*g/],
  ['letterCaseAttributes', /^(?:declare|typeset|local)\s+-\w*[lu]/],
  ['caseChangeSyntax', /\$\{\w+(?:\[[^\]]*\])?[,^]/],
  ['transformSyntax', /\$\{\w+(?:\[[^\]]*\])?@\w\}/],
  ['indirectionSyntax', /\$\{!\w/],
  ['replacementSyntax', /\$\{\w+\//],
  ['substringSyntax', /\$\{(?:\w+|@):[^-=+?]/],
  ['parameterFlagSyntax', /\$\{\(\w/],
  ['testDoubleEquals', /^(?:\[|test)\s.*\s==\s/],
  ['testVariableIsSet', /^(?:\[|test)\s(?:! )?-v\s/],
  ['pipefailOption', /^set\s.*pipefail/],
  ['hasErrorTrap', /^trap\s.*\sERR\b/s],
  ['hasDebugTrap', /^trap\s.*\sDEBUG\b/s],
  ['hasReturnTrap', /^trap\s.*\sRETURN\b/s],
  ['printfAssigns', /^printf\s+-v\s/],
  ['printfQuotes', /^printf\s.*%q/],
  ['printfTime', /^printf\s.*%\(/],
  ['arithmeticPower', /\(\(.*\*\*/],
]

/** For a word that reached a command as it was written. */
export const UNEXPANDED: readonly Sign[] = [
  ['braceExpansion', /(?:^|\s)[\w./-]*\{(?:\w+\.\.\w+|[\w.-]*,[\w.,-]+)\}[\w./-]*(?=\s|$)/],
  ['ansiCQuoteSyntax', /(?:^|[\s=])\$'[^']*\\[^']*'/],
]

/** The variables that only some shells set. */
export const VARIABLES: ReadonlyMap<string, RuleName> = new Map<string, RuleName>([
  ['RANDOM', 'randomVariable'],
  ['SECONDS', 'secondsVariable'],
  ['LINENO', 'lineNumberVariable'],
  ['PIPESTATUS', 'pipeStatusVariable'],
  ['FUNCNAME', 'functionNameVariable'],
  ['BASH_SOURCE', 'bashSourceVariable'],
  ['BASHPID', 'processIdVariable'],
  ['UID', 'userIdVariables'],
  ['EUID', 'userIdVariables'],
  ['HOSTNAME', 'hostNameVariable'],
  ['OSTYPE', 'systemTypeVariable'],
  ['EPOCHSECONDS', 'epochSecondsVariable'],
])

/** What to write in place of a builtin, in any shell that lacks it. */
export const BUILTIN_ADVICE: ReadonlyMap<string, string> = new Map([
  ['source', 'Write `. ./file`.'],
  ['let', 'Write `name=$((…))`.'],
  ['declare', 'Use a plain assignment.'],
  ['typeset', 'Use a plain assignment.'],
  ['local', 'Define the function as `function name { …; }`, and use `typeset`.'],
  ['mapfile', 'Take the lines in a `while read` loop.'],
  ['readarray', 'Take the lines in a `while read` loop.'],
  ['pushd', 'Keep `$PWD` in a variable, and use `cd`.'],
  ['popd', 'Keep `$PWD` in a variable, and use `cd`.'],
  ['print', 'Use `printf`.'],
  ['shopt', 'Do without the option.'],
  ['setopt', 'Do without the option.'],
  ['disown', 'Start the job in a subshell: `( command & )`.'],
])
