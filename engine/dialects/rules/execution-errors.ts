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
  syntaxErrorKeepsFailure: flag({
    title: 'the status of a syntax error that follows a failed command',
    values: { bash: false, zsh: true },
    says: { true: "exits with that command's status", false: 'exits with the status for a syntax error' },
    witness: '(exit 5)\nfi\n',
  }),
}
