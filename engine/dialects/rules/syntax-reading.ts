// How each shell reads a script: aliases, line numbers and syntax errors.
import { choice, flag } from '../define.ts'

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
  lineNotedLate: flag({
    title: 'which line a command that spans several is on',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'gives the line on which its second word ends', false: 'gives the line on which it begins' },
    witness: 'echo "\n" $LINENO\n',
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
}
