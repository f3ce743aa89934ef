// How `test` and `[[ ]]` differ between shells.
import { choice, flag } from '../define.ts'

export const conditionRules = {
  testDoubleEquals: flag({
    title: '`==` in `test`',
    values: { bash: true, dash: false, ash: true },
    says: { true: 'takes it for `=`', false: 'does not know it' },
    advice: 'Write `=`.',
    feature: true,
    witness: "[ a '==' a ]\necho $?\n",
  }),
  testOrdersStrings: flag({
    title: '`\\<` and `\\>` in `test`',
    values: { bash: true, zsh: false },
    says: { true: 'compares strings with them', false: 'does not know them' },
    advice: 'Use `expr "$a" \\< "$b"`.',
    feature: true,
    witness: "[ a '<' b ]\necho $?\n",
  }),
  testVariableIsSet: flag({
    title: '`test -v name`',
    values: { bash: true, bash3: false, dash: false },
    says: { true: 'tells whether the variable is set', false: 'has no `-v`' },
    advice: 'Write `[ -n "${name+set}" ]`.',
    feature: true,
    witness: '[ -v HOME ]\necho $?\n',
  }),
  testNumbers: choice({
    title: 'the operands of `-eq` and its kin in `test`',
    values: { bash: 'integers', zsh: 'lenient', ksh: 'arithmetic' },
    says: {
      integers: 'takes only decimal integers',
      lenient: 'takes decimal integers, and the empty string as 0',
      arithmetic: 'evaluates them as arithmetic, so an empty string or a word counts as 0',
    },
    witness: "[ '' -eq 0 ]\necho $?\n[ 1+1 -eq 2 ]\necho $?\n",
  }),
  testShortCircuits: flag({
    title: 'the second operand of `-a` and `-o` in `test`',
    values: { bash: false, zsh: true, mksh: true },
    says: { true: 'skips it when the first decides', false: 'always evaluates it' },
    advice: 'Join separate tests with `&&` and `||`.',
    witness: "[ '' -a 1 -eq 1x ]\necho $?\n",
  }),
  testLoneTerminal: flag({
    title: '`[ -t ]`',
    values: { bash: false, zsh: true, ksh: true, mksh: false },
    says: { true: 'asks whether stdout is a terminal', false: 'is true, like any one word' },
    advice: 'Write `[ -t 1 ]`.',
    witness: '[ -t ]\necho $?\n',
  }),
  missingFileIsOlder: flag({
    title: '`-nt` and `-ot` when one file does not exist',
    values: { bash: true, dash: false, zsh: false },
    says: { true: 'takes the missing file as the older one', false: 'gives false' },
    advice: 'Test with `-e` first.',
    witness: '[ script.sh -nt missing ]\necho $?\n',
  }),
  regexMatchVariable: choice({
    title: 'where `=~` leaves what it matched',
    values: { bash: 'BASH_REMATCH', dash: 'nowhere', zsh: 'match', ksh: '.sh.match' },
    says: {
      BASH_REMATCH: 'puts it in BASH_REMATCH',
      match: 'puts it in MATCH and the array match',
      '.sh.match': 'puts it in .sh.match',
      nowhere: 'does not keep it',
    },
    options: { bashrematch: { on: 'BASH_REMATCH', off: 'match' } },
    witness: 'pattern=\'a(b)\'\n[[ ab =~ $pattern ]]\necho "[$BASH_REMATCH] [$MATCH]"\n',
  }),
  badRegexStatus: choice({
    title: '`=~` with a malformed expression',
    values: { bash: 2, zsh: 1, ksh: 1 },
    says: { 1: 'gives status 1, as if it had not matched', 2: 'gives status 2' },
    witness: "pattern='('\n[[ a =~ $pattern ]]\necho $?\n",
  }),
  unknownOptionTestFails: flag({
    title: '`[[ -o name ]]` when there is no such option',
    values: { bash: false, zsh: true },
    says: { true: 'complains, and gives status 3', false: 'is false' },
    witness: '[[ -o nothing ]]\necho $?\n',
  }),
  regexDigitEscape: flag({
    title: '`\\d` in the expression of `=~`',
    values: { bash: false, ksh: true },
    says: { true: 'matches a digit', false: 'matches the letter d' },
    advice: 'Write `[0-9]`.',
    feature: true,
    witness: "pattern='\\d'\n[[ 7 =~ $pattern ]]\necho $?\n",
  }),
  comparisonsTakeHexadecimal: flag({
    title: '`[[ 0x10 -eq 16 ]]`',
    values: { bash: true, mksh: false },
    says: { true: 'reads the hexadecimal number', false: 'refuses it' },
    advice: 'Write `$((0x10))`.',
    witness: '[[ 0x10 -eq 16 ]]\necho $?\n',
  }),
}
