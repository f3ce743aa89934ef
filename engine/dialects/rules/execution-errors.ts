// Which failures end a shell: special builtins, and errors in `eval` and `.`.
import { choice, flag } from '../define.ts'

export const errorRules = {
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
    values: { bash: false, dash: true, ksh: true, mksh: false },
    says: {
      true: 'turns any error in the builtin that it runs into a status',
      false: 'lets an error in an expansion end the script',
    },
    witness: 'command eval \'echo ${x?}\'\necho "survived $?"\n',
  }),
  nestedSyntaxErrorExits: choice<'never' | 'if-immediate' | 'in-eval' | 'always'>({
    title: 'whether a syntax error in `eval` or a sourced file ends the script',
    values: { bash: 'never', 'bash-posix': 'if-immediate', dash: 'always', mksh: 'in-eval' },
    says: {
      never: 'reports the error and goes on',
      'if-immediate': 'ends the script if the error is in the first command',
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
  evalContainsErrors: choice<'none' | 'expansion' | 'all'>({
    title: 'whether a fatal error in `eval` ends the script',
    values: { bash: 'none', zsh: 'all', ksh: 'expansion', mksh: 'none' },
    says: {
      none: 'ends the script',
      expansion: 'ends only the `eval`, unless a special builtin failed',
      all: 'ends only the `eval`',
    },
    witness: 'eval \'set -u; echo $nothing\'\necho "survived $?"\n',
  }),
  dotContainsErrors: choice<'none' | 'expansion' | 'all'>({
    title: 'whether a fatal error in a sourced file ends the script',
    values: { bash: 'none', zsh: 'all', ksh: 'expansion', mksh: 'all' },
    says: {
      none: 'ends the script',
      expansion: 'ends only the file, unless a special builtin failed',
      all: 'ends only the file',
    },
    witness: 'echo \'set -u; echo $nothing\' > lib\n. ./lib\necho "survived $?"\n',
  }),
  exitTrapMakesErrorsFinal: flag({
    title: 'whether an EXIT trap or `set -e` changes how far an error reaches',
    values: { bash: false, mksh: true },
    says: {
      true: 'ends the script for an error that would otherwise end only a function or a sourced file',
      false: 'lets an error reach as far as it would without them',
    },
    witness: 'trap \'echo leaving\' EXIT\nf() { : "${1:?usage}"; }\nf\necho "survived $?"\n',
  }),
  prefixContainsErrors: choice<'never' | 'program' | 'program-or-builtin'>({
    title: 'whether an expansion error in `name=value command` ends the script',
    values: { bash: 'never', zsh: 'program', ksh: 'program-or-builtin', mksh: 'never' },
    says: {
      never: 'ends the script',
      program: 'fails only the command, if that is a program',
      'program-or-builtin': 'fails only the command, unless that is a function or a special builtin',
    },
    witness: '(name=${missing?} env; echo "survived $?") 2>/dev/null\n',
  }),
  trapsContainErrors: choice<'none' | 'ERR' | 'all'>({
    title: 'whether a fatal error in a trap ends the script',
    values: { bash: 'none', ash: 'ERR', zsh: 'all', ksh: 'all', mksh: 'none' },
    says: { none: 'ends the script', ERR: 'ends the script, unless it is the ERR trap', all: 'ends only the trap' },
    witness: 'set -u\ntrap \'echo "$missing"\' USR1\nkill -USR1 $$\necho "survived $?"\n',
  }),
  testedSpecialBuiltinSurvives: flag({
    title: 'whether a special builtin that fails in a condition ends the script',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'goes on, as the failure is being tested', false: 'ends the script all the same' },
    witness: 'set -o nonsense || echo refused\n',
  }),
  lateSyntaxErrorExits: flag({
    title: 'whether a syntax error inside backquotes ends the script',
    values: { bash: false, zsh: true, ksh: true },
    says: { true: 'ends the script', false: 'fails only the substitution' },
    witness: 'x=`fi`\necho "status $?"\n',
  }),
  expansionErrorKeepsStatus: flag({
    title: 'the status of an expansion error that follows a failed command',
    values: { bash: false, zsh: true },
    says: { true: "exits with that command's status", false: 'exits with the status for the error' },
    witness: 'set -u\n(exit 5)\necho "$missing"\n',
  }),
  syntaxErrorKeepsFailure: flag({
    title: 'the status of a syntax error that follows a failed command',
    values: { bash: false, zsh: true },
    says: { true: "exits with that command's status", false: 'exits with the status for a syntax error' },
    witness: '(exit 5)\nfi\n',
  }),
}
