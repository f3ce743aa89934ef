// The EXIT trap.
import { choice, flag } from '../define.ts'

export const exitTrapRules = {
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
  exitTrapAfterError: choice<'sees-status' | 'sees-previous' | 'loses-status' | 'skipped'>({
    title: 'what the EXIT trap sees after a fatal error',
    values: { bash: 'sees-status', bash3: 'loses-status', zsh: 'skipped', ksh: 'sees-previous', mksh: 'sees-status' },
    says: {
      'sees-status': "runs it with the error's status",
      'sees-previous': "runs it with the previous command's status",
      'loses-status': "runs it with the previous command's status, and exits with that",
      skipped: 'does not run it under `set -e`, or in a subshell',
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
  exitTrapOnSignal: choice<'then-signal' | 'then-number' | 'then-succeeds' | 'skipped'>({
    title: 'whether the EXIT trap runs when a signal ends the script',
    values: { bash: 'then-signal', dash: 'skipped', zsh: 'skipped', ksh: 'then-number', mksh: 'then-succeeds' },
    says: {
      'then-signal': 'runs it first',
      'then-number': "runs it, and exits with the signal's number",
      'then-succeeds': 'runs it, and exits with 0',
      skipped: 'ends without it',
    },
    advice: "Add `trap 'exit 143' TERM` and the like.",
    witness: "trap 'echo cleaned' EXIT\nkill -TERM $$\n",
  }),
  stagesRunExitTrap: flag({
    title: 'whether a pipeline stage or a job runs an EXIT trap that it set',
    values: { bash: true, bash3: false },
    says: { true: 'runs it when the stage ends', false: 'runs it only after `exit`, or in `( )`' },
    witness:
      "# An EXIT trap set in a pipeline stage or a background group does not run in bash 3.2.\n(trap 'echo subshell' EXIT; :)\n{ trap 'echo stage' EXIT; :; } | cat\necho \"$(trap 'echo substitution' EXIT; :)\"\nf() { trap 'echo function' EXIT; }\nf | cat\n{ trap 'echo background' EXIT; :; } & wait\n",
  }),
  lastRedirectionReachesExitTrap: flag({
    title: "whether the redirections of a subshell's last loop or group apply to its EXIT trap",
    values: { bash: false, zsh: true },
    says: { true: 'leaves them in force', false: 'undoes them first' },
    witness: "(trap 'echo leaving' EXIT; { echo work; } > /dev/null)\n",
  }),
  subshellExitUndoesRedirections: flag({
    title: "whether a subshell's EXIT trap has the redirections of the commands around it",
    values: { bash: false, ash: true },
    says: { true: 'undoes them before the trap runs', false: 'keeps them' },
    witness: "{ (trap 'echo leaving' EXIT); } > /dev/null\n",
  }),
  failedStageRunsExitTrap: flag({
    title: "whether a pipeline stage whose words cannot be expanded runs the script's EXIT trap",
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'runs it in the stage, and again when the script ends', false: 'runs it only when the script ends' },
    advice: 'Assign the value to a variable before the pipeline.',
    witness: "trap 'echo cleaning' EXIT\necho \"${missing?}\" | cat\necho 'still running'\n",
  }),
  exitTrapSeesErrorTrap: flag({
    title: 'what `$?` is in the EXIT trap after `set -e` and the ERR trap',
    values: { bash: false, mksh: true },
    says: { true: "gives the status of the ERR trap's last command", false: 'gives the status of the failure' },
    witness: "set -e\ntrap 'echo failed' ERR\ntrap 'echo \"status $?\"' EXIT\nfalse\n",
  }),
  exitRunsNewExitTrap: flag({
    title: '`exit` in an EXIT trap that has set another',
    values: { bash: false, mksh: true },
    says: { true: 'runs the new trap too', false: 'ends the shell without running the new trap' },
    witness: `trap 'echo first; trap "echo second" EXIT; exit 5' EXIT\n`,
  }),
  errexitInExitTrapSetsStatus: flag({
    title: 'the status after `set -e` has ended the EXIT trap',
    values: { bash: true, zsh: false },
    says: { true: "exits with the failed command's status", false: 'keeps the status that the script had' },
    advice: 'Start the trap with `set +e`.',
    witness: "set -e\ntrap 'false; echo cleaned' EXIT\necho work\n",
  }),
  errorInExitTrapSetsStatus: flag({
    title: 'the status after a fatal error in the EXIT trap',
    values: { bash: false, dash: true, mksh: true },
    says: { true: "exits with the error's status", false: 'keeps the status that the script had' },
    witness: "trap 'echo ${x?}' EXIT\ntrue\n",
  }),
  scriptEndMovesLine: flag({
    title: 'which line the EXIT trap starts from when the script runs to its end',
    values: { bash: false, bash3: true, zsh: true },
    says: { true: 'starts from the line after the last', false: 'takes no notice of the end' },
    witness: 'trap \'echo "line $LINENO"\' EXIT\ntrue\n',
  }),
  exitTrapSeesWholeStatus: flag({
    title: 'what the EXIT trap sees after `exit 300`',
    values: { bash: false, dash: true, ash: false, zsh: true },
    says: { true: 'shows it the whole number', false: 'shows it the low eight bits' },
    witness: "trap 'echo $?' EXIT\nexit 300\n",
  }),
}
