// Which failures end a shell: `set -e`, special builtins, and errors in `eval` and `.`.
import { choice, flag } from '../define.ts'

export const errorRules = {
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
  errexitInTestedSubstitution: flag({
    title: 'whether `set -e` applies in a `$( )` that is part of a condition',
    values: { bash: false, dash: true, ash: false, mksh: true },
    says: {
      true: 'applies `set -e` inside the substitution all the same',
      false: 'ignores `set -e` there, as in the rest of the condition',
    },
    witness:
      '# Whether set -e applies inside a command substitution that is part of a condition.\nset -e\nif x=$(false; echo survived); then echo "then $x"; else echo "else $x"; fi\n',
  }),
  errexitOnCompound: flag({
    title: 'whether `set -e` reacts to `( )`, `(( ))` and `[[ ]]`',
    values: { bash: true, bash3: false },
    says: { true: 'exits when one of them fails', false: 'goes on when one of them fails' },
    advice: 'Write `( \u2026 ) || exit`.',
    witness:
      "# A failing subshell triggers set -e in Apple's bash 3.2 as in 5.2, but without running the ERR trap.\nset -e\ntrap 'echo \"ERR $?\"' ERR\ntrap 'echo \"EXIT $?\"' EXIT\n(exit 3)\necho survived\n",
  }),
  errexitOnCompoundRedirection: flag({
    title: 'whether `set -e` reacts to a failed redirection of a compound command',
    values: { bash: true, bash3: false, dash: false, ksh: false, mksh: true },
    says: { true: 'exits when the redirection fails', false: 'goes on when the redirection fails' },
    witness: 'set -e\n{ echo inside; } < missing\necho after\n',
  }),
  conditionReachesSourcedFile: flag({
    title: 'whether `set -e` is ignored in a file that is sourced as a condition',
    values: { bash: true, bash3: false },
    says: { true: 'ignores `set -e` throughout the file', false: 'applies `set -e` in the file all the same' },
    witness:
      "# In bash 3.2 set -e stays active inside a sourced file used as a condition, though not inside eval.\nset -e\necho 'false; echo sourced on' > lib.sh\n(if . ./lib.sh; then echo then; fi) || echo \"dot failed\"\nif eval 'false; echo eval on'; then echo then; fi\necho end\n",
  }),
  specialBuiltinErrorsExit: flag({
    title: 'whether an error in a special builtin ends the script',
    values: { bash: false, 'bash-posix': true, dash: true, ksh: true },
    says: {
      true: 'ends the script when a special builtin such as `.`, `set` or `export` fails',
      false: 'reports the error and goes on',
    },
    options: { posixbuiltins: { on: true, off: false } },
    advice: 'Put `command` in front of the builtin to go on after an error.',
    witness: '# The message for a missing sourced file, and whether it is fatal.\n. ./missing.sh\necho "survived $?"\n',
  }),
  specialBuiltinRedirectionExits: flag({
    title: 'whether a failed redirection of a special builtin ends the script',
    values: { bash: false, 'bash-posix': true, dash: true, ksh: true },
    says: { true: 'ends the script', false: 'reports the error and goes on' },
    options: { posixbuiltins: { on: true, off: false } },
    advice: 'Use `true` in place of `:`.',
    witness: ': < missing\necho "survived $?"\n',
  }),
  commandContainsErrors: flag({
    title: 'whether `command` stops a fatal error',
    values: { bash: false, dash: true },
    says: {
      true: 'turns any error in the builtin that it runs into a status',
      false: 'lets an error in an expansion end the script',
    },
    witness: 'command eval \'echo ${x?}\'\necho "survived $?"\n',
  }),
  evalContainsErrors: flag({
    title: 'whether a fatal error in `eval` or a sourced file ends the script',
    values: { bash: false, zsh: true },
    says: { true: 'ends only the `eval` or the file', false: 'ends the script' },
    witness: "eval 'echo ${a b}; readonly r=1; r=2'\neval 'set -u; echo $((1/0)) $nothing'\necho \"survived $?\"\n",
  }),
  nestedSyntaxErrorExits: choice<'never' | 'in-eval' | 'always'>({
    title: 'whether a syntax error in `eval` or a sourced file ends the script',
    values: { bash: 'never', dash: 'always', mksh: 'in-eval' },
    says: {
      never: 'reports the error and goes on',
      'in-eval': 'ends the script for one in `eval`',
      always: 'ends the script',
    },
    witness:
      '# Whether eval runs the lines before a syntax error, and whether the error is fatal.\neval \'echo first\nfi\'\necho "status $?"\n',
  }),
  evalParsesAhead: flag({
    title: 'how much of its string `eval` parses before it runs any',
    values: { bash: false, zsh: true, ksh: true, mksh: false },
    says: { true: 'parses all of it first', false: 'parses and runs one command at a time' },
    witness:
      '# Whether eval runs the lines before a syntax error, and whether the error is fatal.\neval \'echo first\nfi\'\necho "status $?"\n',
  }),
  dotParsesAhead: flag({
    title: 'how much of a sourced file is parsed before any runs',
    values: { bash: false, ksh: true, mksh: false },
    says: { true: 'parses all of it first', false: 'parses and runs one command at a time' },
    witness:
      '# ksh parses a whole sourced file before it runs any of it.\nprintf \'echo first\\nfi\\necho last\\n\' > lib.sh\n. ./lib.sh\necho "status $?"\n',
  }),
  commandStringParsesAhead: flag({
    title: 'how much of a `-c` string is parsed before any runs',
    values: { bash: false, zsh: true, ksh: true, mksh: false },
    says: { true: 'parses all of it first', false: 'parses and runs one command at a time' },
    witness: '"$(readlink /proc/$$/exe)" -c \'echo first\nfi\' 2>/dev/null\n',
  }),
  commandStringErrorStatus: choice<1 | 127>({
    title: 'the status after a fatal error in a `-c` string',
    values: { bash: 127, dash: 1, zsh: 1, ksh: 1 },
    says: { '1': 'gives the status of the error', '127': 'gives 127' },
    witness: '"$(readlink /proc/$$/exe)" -c \'echo ${x?}\' 2>/dev/null\necho $?\n',
  }),
  returnOutsideFunctionExits: flag({
    title: 'what `return` does outside a function',
    values: { bash: false, dash: true, zsh: true, ksh: true },
    says: { true: 'ends the script', false: 'reports an error' },
    witness: 'return 3\necho "went on $?"\n',
  }),
  returnStatusIsByte: flag({
    title: 'whether a function can return a status over 255',
    values: { bash: true, dash: false, ash: true, zsh: false, ksh: false, mksh: true },
    says: { true: 'keeps only the low eight bits', false: 'keeps the whole number' },
    witness: 'f() { return 257; }\nf\necho $?\n',
  }),
  negationAlwaysIgnoresErrexit: flag({
    title: 'whether a function that is called after `!` can turn `set -e` on',
    values: { bash: false, dash: true, zsh: true, ksh: true },
    says: { true: 'ignores `set -e` throughout the function', false: 'lets the function turn it on if it was off' },
    witness: 'f() { set -e; false; echo "went on"; }\n! f\n',
  }),
  compoundRedirectionContainsErrors: flag({
    title: "whether an expansion error in a compound command's redirection ends the script",
    values: { bash: false, dash: true, ksh: true },
    says: { true: 'fails only that command', false: 'ends the script' },
    witness:
      '# A ${var?} in a here-document attached to a function stops the body; shells differ on whether the script survives.\nlaunch() { echo "engines lit"; } 4<<GUARD\n${clearance?tower has not answered}\nGUARD\necho "defined without complaint"\nlaunch || echo "fallback ran, status $?"\necho "still alive"\n',
  }),
}
