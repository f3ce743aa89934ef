// How a shell starts, and how a program takes its place.
import { choice, flag } from '../define.ts'

export const startupRules = {
  importsFunctions: flag({
    title: 'whether functions come in through the environment',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: {
      true: 'defines the functions that a parent bash exported',
      false: 'takes only variables from the environment',
    },
    witness: 'env \'BASH_FUNC_f%%=() { echo imported; }\' "$(readlink /proc/$$/exe)" -c f 2>/dev/null\n',
  }),
  longInvocationOptions: choice<'own' | 'as-set-o' | 'ignored' | 'none'>({
    title: 'which long options the shell starts with',
    values: { bash: 'own', dash: 'none', ash: 'ignored', zsh: 'as-set-o', ksh: 'as-set-o', mksh: 'none' },
    says: {
      own: 'has a few of its own, such as `--posix`',
      'as-set-o': 'takes the names of `set -o`',
      ignored: 'passes over them',
      none: 'has none',
    },
    witness: '"$(readlink /proc/$$/exe)" --norc -c \'echo ran\' 2>/dev/null\n',
  }),
  stdinScriptReadAhead: flag({
    title: 'how much of a script on stdin the shell reads at once',
    values: { bash: false, dash: true },
    says: {
      true: 'reads a whole block, so commands find nothing left on stdin',
      false: 'reads a line at a time, so commands can read the lines below',
    },
    witness: 'printf \'read line\\nsecond\\necho "[$line]"\\n\' | "$(readlink /proc/$$/exe)" 2>/dev/null\n',
  }),
  refusesBinaryScripts: flag({
    title: 'whether a script with a NUL byte in its first line is run',
    values: { bash: true, dash: false, zsh: false, mksh: false },
    says: { true: 'refuses it as a binary file', false: 'runs it' },
    witness: 'printf \'echo ran\\0\\n\' > tool\n"$(readlink /proc/$$/exe)" tool 2>/dev/null\n',
  }),
  scriptsRunBy: choice<'itself' | 'sh'>({
    title: 'which shell runs a script that has no `#!` line',
    values: { bash: 'itself', dash: 'sh', ash: 'itself', zsh: 'sh', mksh: 'sh' },
    says: { itself: 'runs it itself', sh: 'gives it to `sh`' },
    advice: 'Start every script with a `#!` line.',
    witness: "echo 'echo $((2 ** 3))' > tool; chmod +x tool\n./tool\n",
  }),
  programPathInEnvironment: flag({
    title: 'whether a program gets its own path in `$_`',
    values: { bash: true, dash: false },
    says: { true: 'passes the path in `_`', false: 'passes no `_` of its own' },
    witness: 'env | grep -c "^_=.*env$"\n',
  }),
  execOptions: choice<'cla:' | 'ca:' | 'a:' | 'none'>({
    title: 'the options of `exec`',
    values: { bash: 'cla:', dash: 'none', ash: 'a:', ksh: 'ca:' },
    says: { 'cla:': 'has `-a`, `-c` and `-l`', 'ca:': 'has `-a` and `-c`', 'a:': 'has `-a`', none: 'has none' },
    witness: "exec -a named sh -c 'echo $0'\n",
  }),
  execRunsBuiltins: flag({
    title: 'whether `exec` runs builtins and functions',
    values: { bash: false, zsh: true, mksh: true },
    says: { true: 'runs them, and then exits', false: 'runs only programs' },
    witness: '(exec :); echo "status $?"\n',
  }),
  commandStringParsesAhead: flag({
    title: 'how much of a `-c` string is parsed before any runs',
    values: { bash: false, zsh: true },
    says: { true: 'parses all of it first', false: 'parses and runs one command at a time' },
    witness: '"$(readlink /proc/$$/exe)" -c \'echo first\nfi\' 2>/dev/null\n',
  }),
  commandStringErrorStatus: choice<1 | 127>({
    title: 'the status after a fatal error in a `-c` string',
    values: { bash: 127, dash: 1, zsh: 1, ksh: 1 },
    says: { '1': 'gives the status of the error', '127': 'gives 127' },
    witness: '"$(readlink /proc/$$/exe)" -c \'echo ${x?}\' 2>/dev/null\necho $?\n',
  }),
  startupFiles: choice<'bash' | 'posix' | 'zsh'>({
    title: 'which files a shell reads as it starts',
    values: { bash: 'bash', 'bash-posix': 'posix', dash: 'posix', zsh: 'zsh', ksh: 'posix' },
    says: {
      bash: 'reads `$BASH_ENV` before a script, and `~/.bashrc` before a prompt',
      posix: 'reads nothing before a script, and `$ENV` before a prompt',
      zsh: 'always reads `~/.zshenv`, and `~/.zshrc` before a prompt',
    },
    witness:
      "echo 'echo zshenv' > .zshenv; echo 'echo BASH_ENV' > first\nBASH_ENV=./first \"$(readlink /proc/$$/exe)\" -c 'echo command'\n",
  }),
  scriptsKeepNul: flag({
    title: 'what becomes of a NUL byte in a script',
    values: { bash: false, zsh: true },
    says: { true: 'keeps it as a character', false: 'drops it' },
    witness: "printf ':\\necho a\\0b\\n' > lib\n. ./lib | od -An -c\n",
  }),
  lastCommandReplacesShell: choice<'alone' | 'of-list' | 'anywhere'>({
    title: "whether a subshell's last program takes its place",
    values: { bash: 'of-list', bash3: 'alone', dash: 'anywhere', zsh: 'anywhere', ksh: 'anywhere', mksh: 'alone' },
    says: {
      alone: 'forks for it, unless it is the only command',
      'of-list': 'runs it without another fork',
      anywhere: 'runs it without another fork, even inside `if` or braces',
    },
    witness:
      "# Whether the last command of a subshell or substitution is run in place, without another fork.\nwho() { if [ \"$2\" = $$ ]; then echo \"$1: child of the script\"; else echo \"$1: grandchild\"; fi; }\n(sh -c 'echo $PPID') > a; who 'subshell of one' \"$(cat a)\"\n(:; sh -c 'echo $PPID') > a; who 'subshell of two' \"$(cat a)\"\nwho 'substitution of one' \"$(sh -c 'echo $PPID')\"\nwho 'substitution of two' \"$(:; sh -c 'echo $PPID')\"\nsh -c 'echo $PPID' | cat > a; who 'pipeline stage' \"$(cat a)\"\n",
  }),
  scriptEndReplacesShell: flag({
    title: "whether a script's last program takes the shell's place",
    values: { bash: false, ksh: true, mksh: false },
    says: { true: 'runs it without a fork', false: 'forks for it as for any other' },
    witness: "sh -c '[ $$ = $1 ] && echo same || echo child' sh $$\n",
  }),
  replacingLowersLevel: choice<'always' | 'in-main-shell' | 'exec-in-main-shell' | 'never'>({
    title: 'whether `SHLVL` counts a shell that a program has replaced',
    values: {
      bash: 'always',
      bash3: 'exec-in-main-shell',
      dash: 'never',
      zsh: 'in-main-shell',
      ksh: 'exec-in-main-shell',
      mksh: 'never',
    },
    says: {
      always: 'lowers it, in a subshell too',
      'in-main-shell': 'lowers it, except in a subshell',
      'exec-in-main-shell': 'lowers it only for `exec` outside a subshell',
      never: 'leaves it',
    },
    witness: '(printenv SHLVL)\nexec printenv SHLVL\n',
  }),
}
