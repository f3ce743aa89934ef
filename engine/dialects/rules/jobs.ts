// Traps and signals, and with them the rules of jobs.

import { choice, flag } from '../define.ts'
import { backgroundRules } from './jobs-background.ts'
import { commandTrapRules } from './jobs-command-traps.ts'
import { exitTrapRules } from './jobs-exit-trap.ts'

export const jobsRules = {
  ...backgroundRules,
  ...commandTrapRules,
  ...exitTrapRules,
  ignoredSignalsCanBeTrapped: flag({
    title: 'whether a signal that was ignored at the start can be trapped',
    values: { bash: false, zsh: true },
    says: { true: 'lets the script trap it', false: 'keeps ignoring it' },
    witness: 'trap \'\' USR1\n"$(readlink /proc/$$/exe)" -c \'trap "echo caught" USR1; kill -USR1 $$; echo end\'\n',
  }),
  survivesHandledInterrupt: flag({
    title: 'what Ctrl-C does when the running command handles it',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'goes on with the script', false: 'ends the script once the command has ended' },
    witness: 'sh -c \'trap "exit 0" INT; kill -INT $PPID $$\'\necho "went on"\n',
  }),
  trapResetsLoneName: flag({
    title: 'what `trap NAME` does',
    values: { bash: true, 'bash-posix': false, ksh: false },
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
  trapLines: choice<'own' | 'enclosing' | 'continued' | 'fixed'>({
    title: 'what `$LINENO` is in a trap',
    values: { bash: 'own', bash3: 'enclosing', ash: 'fixed', zsh: 'fixed', ksh: 'continued', mksh: 'fixed' },
    says: {
      own: "counts the handler's own lines, in an ERR or DEBUG trap from the command's",
      enclosing:
        'counts from the function, `for` or `case` around the command, or else from the end of the top-level command',
      continued: 'counts from the line that was running, and from 1 in an EXIT trap',
      fixed: 'stays at the line that was running',
    },
    witness: 'trap \'echo "line $LINENO"\' USR1\n\nkill -USR1 $$\n',
  }),
  subshellListsParentTraps: choice<'always' | 'in-stage' | 'unless-stage' | 'in-substitution' | 'never'>({
    title: "where `trap` in a subshell lists the parent's traps",
    values: {
      bash: 'always',
      bash3: 'in-substitution',
      dash: 'never',
      ash: 'in-substitution',
      zsh: 'in-stage',
      ksh: 'unless-stage',
      mksh: 'never',
    },
    says: {
      always: 'lists them in any subshell',
      'unless-stage': 'lists them in `( )` and `$( )`',
      'in-substitution': 'lists them only in `$( )`',
      'in-stage': 'lists them, but for EXIT, only in a pipeline',
      never: 'lists only its own',
    },
    witness: "trap 'echo x' USR1\n(trap)\n",
  }),
  trapFunctions: flag({
    title: 'whether a function such as `TRAPINT` is a trap',
    values: { bash: false, zsh: true },
    says: { true: 'calls it for that signal', false: 'gives the name no meaning' },
    feature: true,
    advice: 'Write `trap handler INT`.',
    witness:
      '# Functions named TRAPEXIT and TRAPZERR are traps in zsh.\nTRAPZERR() { echo failed; }\nTRAPEXIT() { echo exiting; }\nfalse\necho end\n',
  }),
  trapActionIsParsedAtOnce: flag({
    title: "when a trap's action is parsed",
    values: { bash: false, zsh: true },
    says: { true: 'parses it when the trap is set', false: 'parses it each time that it runs' },
    witness: 'trap \'fi\' USR1\necho "status $?"\n',
  }),
  trapSyntaxErrorExits: flag({
    title: 'whether a syntax error in a trap ends the script',
    values: { bash: false, dash: true, mksh: true },
    says: { true: 'ends the script', false: 'reports it and goes on' },
    witness: 'trap \'fi\' USR1\nkill -USR1 $$\necho "status $?"\n',
  }),
  killOptions: choice<'Ln' | 'n' | 'none'>({
    title: 'the options of `kill` besides `-l` and `-s`',
    values: { bash: 'Ln', bash3: 'n', dash: 'none', zsh: 'n', mksh: 'none' },
    says: { Ln: 'has `-L` and `-n`', n: 'has `-n`', none: 'has none' },
    witness: 'kill -n 0 $$\necho "status $?"\n',
  }),
  trapStopsAtBadName: flag({
    title: 'the names after an unknown one in `trap`',
    values: { bash: false, dash: true, ash: false, zsh: true, ksh: true, mksh: false },
    says: { true: 'sets no trap for them', false: 'sets their traps all the same' },
    witness: "trap 'echo cleaned' NOSUCH EXIT\n",
  }),
  handlerBlocksItsSignal: flag({
    title: 'a signal that its own handler resets and sends again',
    values: { bash: false, zsh: true },
    says: { true: 'finishes the handler first', false: 'ends at once' },
    witness: "trap 'trap - TERM; kill $$; echo after' TERM\nkill $$\n",
  }),
  killDashesAfterSignal: choice<'always' | 'after-s' | 'never'>({
    title: '`--` after the signal in `kill`',
    values: { bash: 'always', dash: 'after-s', ash: 'never' },
    says: { always: 'skips it', 'after-s': 'skips it only after `-s`', never: 'takes it for a pid' },
    advice: 'Leave it out: after a signal, a negative number is a group anyway.',
    witness: 'kill -0 -- $$\necho $?\n',
  }),
}
