// Traps, signals and background jobs.
import { choice, flag } from '../define.ts'

export const jobsRules = {
  hasErrorTrap: flag({
    title: 'whether there is an ERR trap',
    values: { bash: true, dash: false, ash: true },
    says: { true: 'runs it after each failing command', false: 'has no ERR trap' },
    advice: 'Use `set -e` with an EXIT trap that looks at `$?`.',
    feature: true,
    witness:
      '# trap ERR, and whether functions inherit it.\ntrap \'echo "ERR $?"\' ERR\nf() { false; echo in f; }\nf\nfalse\necho end\n',
  }),
  hasDebugTrap: flag({
    title: 'whether there is a DEBUG trap',
    values: { bash: true, dash: false, mksh: false },
    says: { true: 'runs it before each command', false: 'has no DEBUG trap' },
    feature: true,
    witness: "trap 'echo next' DEBUG\necho command\n",
  }),
  hasReturnTrap: flag({
    title: 'whether there is a RETURN trap',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'runs it when a function or sourced file ends', false: 'has no RETURN trap' },
    feature: true,
    witness: "f() { trap 'echo returned' RETURN; }\nf\n",
  }),
  functionsInheritErrorTrap: flag({
    title: 'whether the ERR trap applies inside functions',
    values: { bash: false, zsh: true, ksh: true },
    says: { true: 'runs it inside functions too', false: 'leaves it outside functions' },
    advice: 'In bash, `set -E` passes it on.',
    witness:
      '# trap ERR, and whether functions inherit it.\ntrap \'echo "ERR $?"\' ERR\nf() { false; echo in f; }\nf\nfalse\necho end\n',
  }),
  subshellsInheritErrorTrap: flag({
    title: 'whether the ERR trap applies inside subshells',
    values: { bash: false, zsh: true },
    says: { true: 'runs it inside subshells too', false: 'leaves it outside subshells' },
    advice: 'In bash, `set -E` passes it on.',
    witness: "trap 'echo failed' ERR\n(false; true)\n",
  }),
  debugTrapIsInherited: flag({
    title: 'whether the DEBUG trap applies inside functions and subshells',
    values: { bash: false, zsh: true, ksh: true, mksh: false },
    says: { true: 'runs it inside them too', false: 'leaves it outside them' },
    advice: 'In bash, `set -T` passes it on.',
    witness: "f() { echo one; echo two; }\ntrap 'echo next' DEBUG\nf\n",
  }),
  errorTrapMustPrecede: flag({
    title: 'whether an ERR trap fires for the command that set it',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: {
      true: 'fires only if it was set before the command began',
      false: 'fires for any command that fails once it is set',
    },
    witness: "f() { trap 'echo failed' ERR; return 1; }\nf\necho end\n",
  }),
  trapsCountOwnLines: flag({
    title: 'what `$LINENO` is in a signal or EXIT trap',
    values: { bash: true, ash: false, zsh: false, ksh: false },
    says: { true: "counts the handler's own lines", false: 'stays at the line that was running' },
    witness: 'trap \'echo "line $LINENO"\' USR1\n\nkill -USR1 $$\n',
  }),
  functionExitTrap: choice<'script' | 'any-function' | 'keyword-function'>({
    title: 'when an EXIT trap that a function sets runs',
    values: { bash: 'script', zsh: 'any-function', ksh: 'keyword-function', mksh: 'script' },
    says: {
      script: 'runs it when the script ends',
      'any-function': 'runs it when the function returns',
      'keyword-function': 'runs it when a `function f` returns',
    },
    options: { posixtraps: { on: 'script', off: 'any-function' } },
    advice: 'Set the trap outside the function.',
    witness:
      "# An EXIT trap in a function-keyword function runs on return in ksh and zsh.\nfunction f { trap 'echo leaving' EXIT; echo inside; }\nf\necho after\n",
  }),
  exitTrapRunsOnSignal: flag({
    title: 'whether the EXIT trap runs when a signal ends the script',
    values: { bash: true, dash: false, zsh: false },
    says: { true: 'runs it first', false: 'ends without it' },
    advice: "Add `trap 'exit 143' TERM` and the like.",
    witness: "trap 'echo cleaned' EXIT\nkill -TERM $$\n",
  }),
  exitTrapAfterError: choice<'sees-status' | 'sees-previous' | 'loses-status' | 'skipped'>({
    title: 'what the EXIT trap sees after a fatal error',
    values: { bash: 'sees-status', bash3: 'loses-status', zsh: 'skipped', ksh: 'sees-previous', mksh: 'sees-status' },
    says: {
      'sees-status': "runs it with the error's status",
      'sees-previous': "runs it with the previous command's status",
      'loses-status': "runs it with the previous command's status, and exits with that",
      skipped: 'does not run it under `set -e`',
    },
    witness:
      '# The status that an EXIT trap sees, and the script ends with, after an unbound variable.\nset -eu\ntrap \'echo "trap sees $?"\' EXIT\necho "$missing"\n',
  }),
  exitTrapAfterFailedExec: flag({
    title: 'whether the EXIT trap runs when `exec` fails',
    values: { bash: true, zsh: false, ksh: false, mksh: true },
    says: { true: 'runs it', false: 'ends without it' },
    witness:
      "# The message and status when exec cannot find its command, and whether the EXIT trap runs.\ntrap 'echo trap' EXIT\nexec nosuchcommand\necho not reached\n",
  }),
  ignoredSignalsCanBeTrapped: flag({
    title: 'whether a signal that was ignored at the start can be trapped',
    values: { bash: false, zsh: true },
    says: { true: 'lets the script trap it', false: 'keeps ignoring it' },
    witness: 'trap \'\' USR1\n"$(readlink /proc/$$/exe)" -c \'trap "echo caught" USR1; kill -USR1 $$; echo end\'\n',
  }),
  survivesHandledInterrupt: flag({
    title: 'what Ctrl-C does when the running command handles it',
    values: { bash: true, dash: false, zsh: false, mksh: false },
    says: { true: 'goes on with the script', false: 'ends the script once the command has ended' },
    witness: 'sh -c \'trap "exit 0" INT; kill -INT $PPID $$\'\necho "went on"\n',
  }),
  subshellListsParentTraps: flag({
    title: 'what `trap` lists in a subshell',
    values: { bash: true, dash: false, zsh: false, mksh: false },
    says: { true: "lists the parent's traps", false: 'lists only its own' },
    witness: "trap 'echo x' USR1\n(trap)\n",
  }),
  trapResetsLoneName: flag({
    title: 'what `trap NAME` does',
    values: { bash: true, 'bash-posix': false, ksh: false, mksh: true },
    says: { true: 'resets the trap', false: 'refuses it' },
    advice: 'Write `trap - NAME`.',
    witness: "trap 'echo leaving' EXIT\ntrap EXIT\n",
  }),
  trapOptions: choice<'lp' | 'p' | 'none' | 'ignored'>({
    title: 'the options of `trap`',
    values: { bash: 'lp', dash: 'none', zsh: 'ignored', ksh: 'p', mksh: 'none' },
    says: { lp: 'has `-l` and `-p`', p: 'has `-p`', none: 'has none', ignored: 'takes them as the action' },
    witness: "trap 'echo x' USR1\ntrap -p USR1\n",
  }),
  signalNamesTakePrefix: flag({
    title: 'whether signal names may start with SIG',
    values: { bash: true, dash: false, ash: true },
    says: { true: 'takes SIGINT and INT alike', false: 'takes only INT' },
    advice: 'Leave the SIG out.',
    witness:
      '# Whether trap takes SIG prefixes and lower case names.\ntrap \'echo a\' SIGUSR1; echo "SIGUSR1 $?"\ntrap \'echo b\' usr2; echo "usr2 $?"\ntrap \'echo c\' exit; echo "exit $?"\n',
  }),
  signalNamesIgnoreCase: flag({
    title: 'whether signal names may be in lower case',
    values: { bash: true, zsh: false },
    says: { true: 'takes either case', false: 'takes only capitals' },
    advice: 'Write them in capitals.',
    witness:
      '# Whether trap takes SIG prefixes and lower case names.\ntrap \'echo a\' SIGUSR1; echo "SIGUSR1 $?"\ntrap \'echo b\' usr2; echo "usr2 $?"\ntrap \'echo c\' exit; echo "exit $?"\n',
  }),
  killTranslatesNames: flag({
    title: 'whether `kill -l` takes a name',
    values: { bash: true, dash: false, ash: true, mksh: false },
    says: { true: 'gives its number', false: 'takes only numbers' },
    witness: 'kill -l TERM\n',
  }),
  signalStatusBase: choice<128 | 256>({
    title: 'the status of a command that a signal ended',
    values: { bash: 128, ksh: 256, mksh: 128 },
    says: { '128': 'adds the signal to 128', '256': 'adds the signal to 256' },
    advice: 'Test for a status over 128, and name the signal with `kill -l`.',
    witness:
      '# A child killed by a signal gives 256+n in ksh and 128+n elsewhere.\n{ sh -c \'kill -TERM $$\'; } 2>/dev/null\necho "status $?"\n',
  }),
  jobsReadRedirectedInput: flag({
    title: 'what a background job reads inside a pipeline or a redirected command',
    values: { bash: true, dash: false, mksh: false },
    says: { true: 'lets it read that input', false: 'gives it /dev/null all the same' },
    witness: 'echo text | { cat & wait; }\n',
  }),
  subshellsSeeParentJobs: flag({
    title: 'whether `jobs` works in `$( )` and in a pipeline',
    values: { bash: true, dash: false, ash: true },
    says: { true: "lists the parent's jobs", false: 'lists nothing' },
    witness: 'sleep 0.2 &\njobs | wc -l\n',
  }),
  killedJobsAreForgotten: flag({
    title: 'when a background job that a signal ended is reported',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'reports it as soon as it notices', false: 'reports it only if the script waits for it' },
    witness: '{ sleep 1 & kill -KILL $!; sleep 0.2; } 2>errors\nwc -l < errors\n',
  }),
  waitRemembersStatus: flag({
    title: 'whether a child can be waited for twice',
    values: { bash: true, 'bash-posix': false, zsh: false, ksh: false },
    says: { true: 'gives its status again', false: 'has forgotten it, and gives 127' },
    advice: 'Keep the status in a variable.',
    witness:
      '# The status of waiting a second time for the same child.\nsh -c \'exit 3\' &\np=$!\nwait "$p"; echo "first $?"\nwait "$p" 2>/dev/null; echo "second $?"\n',
  }),
  waitOptions: choice<'fnp:' | 'n' | 'none'>({
    title: 'the options of `wait`',
    values: { bash: 'fnp:', bash3: 'none', dash: 'none', ash: 'n', zsh: 'none', ksh: 'none' },
    says: { 'fnp:': 'has `-n`, `-p` and `-f`', n: 'has `-n`', none: 'has none' },
    advice: 'Wait for each pid in turn.',
    witness: '(exit 3) &\nwait -n\necho $?\n',
  }),
  exitInTrapKeepsStatus: choice<'any' | 'exit' | 'none'>({
    title: 'the status of a bare `exit` in a trap',
    values: { bash: 'exit', dash: 'any', zsh: 'none', ksh: 'none', mksh: 'any' },
    says: {
      any: 'uses the status from before the trap',
      exit: 'uses the status from before an EXIT trap, and in other traps that of their last command',
      none: "uses the status of the trap's last command",
    },
    advice: 'Save `$?` first, and give it to `exit`.',
    witness: "trap 'echo leaving; exit' EXIT\nexit 3\n",
  }),
  exitTrapContext: choice<'in-place-for-exit' | 'in-place' | 'locals' | 'outside'>({
    title: 'what the EXIT trap sees when a function ends the script',
    values: { bash: 'in-place-for-exit', dash: 'locals', zsh: 'outside', ksh: 'locals', mksh: 'in-place' },
    says: {
      'in-place-for-exit': "shows it the function's locals and redirections after `exit`, but not after `set -e`",
      'in-place': "shows it the function's locals and redirections",
      locals: "shows it the function's locals",
      outside: 'leaves the function first',
    },
    advice: 'Keep what the trap needs in a global variable.',
    witness: 'trap \'echo "[$v]"\' EXIT\nf() { local v=1; exit; }\nf\n',
  }),
}
