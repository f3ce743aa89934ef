// How each shell reads a script: aliases, line numbers and syntax errors.
import { choice, flag } from '../define.ts'
import { ONLY_BASH, ONLY_KSH, ONLY_ZSH } from './syntax-feature.ts'

export const readingRules = {
  parseErrorStatus: choice({
    title: 'the status after a syntax error',
    values: { bash: 2, zsh: 1, ksh: 3, mksh: 1 },
    says: { 1: 'gives status 1', 2: 'gives status 2', 3: 'gives status 3' },
    witness: 'fi\n',
  }),
  conditionErrorKeepsStatus: flag({
    title: 'the status after a syntax error inside `[[ ]]`',
    values: { bash: true, bash3: false, dash: false, zsh: false, ksh: false },
    says: {
      true: 'stops reading, and keeps the status of the last command',
      false: 'gives the status of any syntax error',
    },
    witness: '[[ a b ]]\n',
  }),
  loopNameCheckedEarly: flag({
    title: 'when the name in a `for` loop is checked',
    values: { bash: false, dash: true, zsh: true, mksh: true },
    says: { true: 'refuses a bad name as a syntax error', false: 'refuses a bad name when the loop runs' },
    witness: 'echo before; for 1x in a; do :; done\n',
  }),
  aliasesHideReservedWords: flag({
    title: 'whether an alias can replace a reserved word',
    values: { bash: true, 'bash-posix': false, dash: false, ksh: false },
    says: { true: 'looks for an alias first', false: 'looks for a reserved word first' },
    witness: "shopt -s expand_aliases 2>/dev/null\nalias !='echo alias'\n! true\n",
  }),
  arraySyntaxErrorReach: choice({
    title: 'what a syntax error inside an array literal does',
    values: { bash: 'line', 'bash-posix': 'shell', zsh: 'as-any', ksh: 'as-any', dash: 'as-any' },
    says: {
      line: 'drops the line and goes on',
      shell: 'ends the shell with status 1',
      'as-any': 'treats it as any syntax error',
    },
    witness: 'a=(x & y)\necho "next $?"\n',
  }),
  substitutionEndsByCounting: flag({
    title: 'how the end of `$( )` is found',
    values: { bash: false, bash3: true },
    says: {
      true: 'counts parentheses and quotes, so `case` patterns, comments and here-documents can mislead it',
      false: 'parses the commands',
    },
    advice: 'Write `(pattern)` in `case`, or move the commands into a function.',
    witness:
      '# bash 3.2 ends $( ) at the first unbalanced case pattern.\nx=$(case a in (a) echo balanced ;; esac)\necho "$x"\ny=$(case a in a) echo unbalanced ;; esac)\necho "$y"\n',
  }),
  backquotesParsedEarly: flag({
    title: 'when the commands in backquotes are parsed',
    values: { bash: false, dash: true },
    says: { true: 'parses them with the script', false: 'parses them when they run' },
    witness: 'false && echo `if`\necho ok\n',
  }),
  commandLineNoted: choice({
    title: 'which line a command that spans several is on',
    values: { bash: 'late', dash: 'first-word', zsh: 'start', ksh: 'start', mksh: 'first-word' },
    says: {
      late: 'gives the line on which its second word ends',
      'first-word': 'gives the line on which its first word ends',
      start: 'gives the line on which it begins',
    },
    witness: 'echo "\n" $LINENO\nx="\n" y=$LINENO\necho $y\n"no\nsuch"\n',
  }),
  redirectedCompoundLine: choice({
    title: "which line a compound command's redirections are on",
    values: { bash: 'enclosing', dash: 'first', zsh: 'first', ksh: 'last' },
    says: {
      enclosing: 'gives the line of the function or `for` loop around it, or else the last line read',
      last: 'gives its last line',
      first: 'gives its first line',
    },
    witness: 'f() {\n  {\n    :\n    :\n  } <missing\n}\nf\n',
  }),
  substitutionLines: choice({
    title: 'how lines are counted inside `$( )`',
    values: { bash: 'printed', bash3: 'from-command', dash: 'source', zsh: 'from-command', ksh: 'from-command' },
    says: {
      printed: "counts from the command's line, in its own layout of the text",
      'from-command': "counts from the command's line",
      source: 'gives the line in the script',
    },
    witness: 'cat <<END\n$(\n\nnosuch)\nEND\n',
  }),
  substitutionErrorsFoundLate: flag({
    title: 'when a syntax error inside `$( )` is found',
    values: ONLY_KSH,
    says: { true: 'finds it when the substitution runs', false: 'finds it with the rest of the command' },
    witness: 'false && echo $(fi)\necho ok\n',
  }),
  aliasBeforeParentheses: choice({
    title: 'what happens when a function is defined with the name of an alias',
    values: { bash: 'replaced', zsh: 'error', ksh: 'kept' },
    says: { replaced: 'replaces the alias first', error: 'reports a syntax error', kept: 'defines the function' },
    advice: 'Write `function name { ...; }`, or `unalias` it first.',
    witness: 'shopt -s expand_aliases 2>/dev/null\nalias f=g\nf() { echo hi; }\n\\f\n',
  }),
  finalBackslashDropped: flag({
    title: 'what a backslash at the very end of a script is',
    values: { bash: true, dash: false },
    says: { true: 'drops it', false: 'keeps it as text' },
    witness: 'echo a\\',
  }),
  commentsOffAtPrompt: flag({
    title: 'whether `#` begins a comment in an interactive shell',
    values: ONLY_ZSH,
    says: { true: 'takes it as text unless `interactivecomments` is set', false: 'takes it for a comment' },
    advice: 'Run `setopt interactivecomments`.',
    witness: "echo 'echo a # b' | zsh -fi 2>/dev/null | grep -c b\n",
  }),
  documentsIgnoreAliasText: flag({
    title: 'where a here-document that an alias asks for is read from',
    values: ONLY_BASH,
    says: { true: 'reads it from the lines of the script', false: "reads it from the alias's own lines first" },
    witness:
      "shopt -s expand_aliases 2>/dev/null\nalias show='cat <<true\necho alias\ntrue'\nshow\necho script\ntrue\n",
  }),
  backquoteLinesFollowLastCommand: flag({
    title: 'where lines inside backquotes are counted from, in a shell that parses them early',
    values: { bash: false, ash: true },
    says: { true: 'counts from the line of the last command that ran', false: 'counts from 1' },
    witness: ':\n:\n:\nx=`nosuch`\n',
  }),
}
