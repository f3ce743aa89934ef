// `set -e`, and its exceptions.
import { choice, flag } from '../define.ts'

export const errexitRules = {
  substitutionInheritsErrexit: flag({
    title: 'whether `set -e` applies inside `$( )`',
    values: { bash: false, 'bash-posix': true, dash: true, ash: false, zsh: true, ksh: true },
    says: {
      true: 'keeps `set -e` on inside a command substitution',
      false: 'turns `set -e` off inside a command substitution',
    },
    options: { inherit_errexit: { on: true, off: false } },
    advice: 'In bash 4.4 and later, `shopt -s inherit_errexit` keeps it on.',
    witness: 'set -e\nx=$(false; echo survived)\necho "[$x]"\n',
  }),
  processSubstitutionInheritsErrexit: flag({
    title: 'whether `set -e` applies inside `<( )`',
    values: { bash: true, ash: false },
    says: { true: 'keeps `set -e` on there', false: 'turns `set -e` off there' },
    witness: 'set -e\ncat <(false; echo survived)\n',
  }),
  errexitInTestedSubstitution: flag({
    title: 'whether `set -e` applies in a `$( )` that is part of a condition',
    values: { bash: false, dash: true, mksh: true },
    says: {
      true: 'applies `set -e` inside the substitution all the same',
      false: 'ignores `set -e` there, as in the rest of the condition',
    },
    witness:
      '# Whether set -e applies inside a command substitution that is part of a condition.\nset -e\nif x=$(false; echo survived); then echo "then $x"; else echo "else $x"; fi\n',
  }),
  errexitOnCompoundRedirection: flag({
    title: 'whether `set -e` reacts to a failed redirection of a compound command',
    values: { bash: true, bash3: false, ash: false, ksh: false, mksh: true },
    says: { true: 'exits when the redirection fails', false: 'goes on when the redirection fails' },
    witness: 'set -e\n{ echo inside; } < missing\necho after\n',
  }),
  conditionReachesSourcedFile: flag({
    title: 'whether `set -e` is ignored in a file that is sourced as a condition',
    values: { bash: true, bash3: false, dash: false, mksh: false },
    says: { true: 'ignores `set -e` throughout the file', false: 'applies `set -e` in the file all the same' },
    witness:
      "# In bash 3.2 set -e stays active inside a sourced file used as a condition, though not inside eval.\nset -e\necho 'false; echo sourced on' > lib.sh\n(if . ./lib.sh; then echo then; fi) || echo \"dot failed\"\nif eval 'false; echo eval on'; then echo then; fi\necho end\n",
  }),
  returnFailsInsideSourcedFile: flag({
    title: 'whether `set -e` reacts to `return 1` inside a sourced file',
    values: { bash: false, dash: true, zsh: true },
    says: { true: 'takes the `return` itself for a failure', false: 'reacts only to the status of `.`' },
    witness: 'set -e\necho \'return 3\' > lib\n. ./lib || echo "status $?"\n',
  }),
  conditionReachesSignalTrap: flag({
    title: 'whether `set -e` is ignored in a trap that interrupts a condition',
    values: { bash: false, zsh: true, ksh: true, mksh: false },
    says: { true: 'ignores `set -e` in the trap too', false: 'applies `set -e` in the trap' },
    witness: "set -e\ntrap 'false; echo went on' USR1\nif kill -USR1 $$; then echo sent; fi\n",
  }),
  negationAlwaysIgnoresErrexit: flag({
    title: 'whether a function that is called after `!` can turn `set -e` on',
    values: { bash: false, dash: true, zsh: true, ksh: true },
    says: { true: 'ignores `set -e` throughout the function', false: 'lets the function turn it on if it was off' },
    witness: 'f() { set -e; false; echo "went on"; }\n! f\n',
  }),
  errexitOnConditional: flag({
    title: 'whether `set -e` reacts to `[[ ]]`',
    values: { bash: true, bash3: false },
    says: { true: 'exits when the test fails', false: 'goes on when the test fails' },
    advice: 'Write `[[ … ]] || exit`.',
    witness: { oils: 'builtin-trap-err/16' },
  }),
  errexitOnArithmetic: flag({
    title: 'whether `set -e` reacts to `(( ))`',
    values: { bash: true, bash3: false, ksh: false, mksh: true },
    says: { true: 'exits when the value is zero', false: 'goes on when the value is zero' },
    advice: 'Write `i=$((i + 1))` for `((i++))`.',
    witness: '# A false (( )) does not trigger set -e in bash 3.2.\nset -e\ni=0\n((i++))\necho "survived i=$i"\n',
  }),
  errexitInEval: choice<'as-outside' | 'ends-eval'>({
    title: 'what `set -e` does inside `eval`',
    values: { bash: 'as-outside', mksh: 'ends-eval' },
    says: {
      'as-outside': 'treats its commands like any others',
      'ends-eval': 'ends the `eval` at a failure, even in a condition',
    },
    witness: "set -e\neval 'false; echo went on' || echo failed\n",
  }),
  callsInheritExemption: flag({
    title: 'whether `set -e` reacts to a function that ends with `! command`',
    values: { bash: false, zsh: true },
    says: {
      true: 'exempts the call too, as it does when `a && b` fails inside a final `if` or loop',
      false: 'exits, since the call itself has failed',
    },
    advice: 'End the function with `return`.',
    witness: 'set -e\nf() { ! true; }\nf\necho "survived $?"\n',
  }),
  errexitAfterNegatedCall: flag({
    title: 'whether `set -e` reacts to `! function`',
    values: { bash: false, zsh: true },
    says: { true: 'exits when the function succeeds', false: 'never exits after `!`' },
    witness: 'set -e\nf() { :; }\n! f\necho survived\n',
  }),
  errexitInTestedCommand: flag({
    title: '`set -e` when `if command PROGRAM` fails',
    values: { bash: false, bash3: true },
    says: { true: 'exits although the status is tested', false: 'goes on' },
    advice: 'Leave `command` out, or use `env`.',
    witness: { oils: 'shell-bugs/0' },
  }),
}
