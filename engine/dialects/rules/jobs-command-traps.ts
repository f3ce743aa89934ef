// The traps that commands set off: ERR, DEBUG and RETURN.
import { choice, flag } from '../define.ts'

export const commandTrapRules = {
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
  errorTrapMustPrecede: flag({
    title: 'whether an ERR trap fires for the command that set it',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: {
      true: 'fires only if it was set before the command began',
      false: 'fires for any command that fails once it is set',
    },
    witness: "f() { trap 'echo failed' ERR; return 1; }\nf\necho end\n",
  }),
  errtraceReachesSubshells: flag({
    title: 'whether `set -E` passes the ERR trap to subshells',
    values: { bash: true, dash: false },
    says: { true: 'passes it to functions and subshells', false: 'passes it only to functions' },
    witness: "set -E; trap 'echo failed' ERR\n(false; true)\n",
  }),
  errorTrapRepeats: choice<'always' | 'not-for-calls' | 'never'>({
    title: 'whether one failure runs the ERR trap at each level',
    values: { bash: 'always', zsh: 'never', mksh: 'not-for-calls' },
    says: {
      always: 'runs it again for the function call or `eval` that ended with the failure',
      'not-for-calls': 'runs it again for an `eval`, but not for a function call',
      never: 'runs it once',
    },
    witness: "trap 'echo failed' ERR\nf() { false; }\nf\neval false\n",
  }),
  whileLoopTrapsAgain: flag({
    title: 'whether a `while` loop whose last command failed runs the ERR trap too',
    values: { bash: false, mksh: true },
    says: { true: 'runs it again when the loop ends', false: 'runs it only for the command' },
    witness: 'trap \'echo failed\' ERR\nwhile [ -z "$done" ]; do done=1; false; done\n',
  }),
  redirectedTestTrapsOutside: flag({
    title: 'whether the redirections of a failed `[[ ]]` or `(( ))` apply to the ERR trap',
    values: { bash: false, zsh: true, mksh: true },
    says: { true: 'undoes them first', false: 'runs the trap with them in force' },
    witness: "trap 'echo failed' ERR\n[[ a = b ]] > /dev/null\n",
  }),
  returnFailsInsideFunction: flag({
    title: 'where the ERR trap runs for `return 1`',
    values: { bash: false, zsh: true, mksh: true },
    says: { true: 'runs it at the `return`', false: 'runs it at the call' },
    witness: 'trap \'echo "line $LINENO"\' ERR\nf() {\n  return 1\n}\nf\n',
  }),
  errorTrapOnSubshell: flag({
    title: 'whether the ERR trap runs for `( )`, and for a pipeline that ends in a compound command',
    values: { bash: true, bash3: false },
    says: { true: 'runs it when the subshell fails', false: 'does not run it' },
    witness:
      "# A failing subshell triggers set -e in Apple's bash 3.2 as in 5.2, but without running the ERR trap.\nset -e\ntrap 'echo \"ERR $?\"' ERR\ntrap 'echo \"EXIT $?\"' EXIT\n(exit 3)\necho survived\n",
  }),
  lastStageTrapsAgain: choice<'subshell' | 'unless-program' | 'never'>({
    title: "whether a pipeline's last stage runs the ERR trap besides the pipeline",
    values: { bash: 'subshell', dash: 'never', zsh: 'never', ksh: 'unless-program', mksh: 'never' },
    says: {
      subshell: 'runs it twice if that is a `( )`',
      'unless-program': 'runs it twice unless that is a program',
      never: 'runs it once',
    },
    witness: "trap 'echo failed' ERR\ntrue | (false)\necho next\ntrue | false\n",
  }),
  debugTrapReaches: choice<'neither' | 'functions' | 'both'>({
    title: 'whether the DEBUG trap applies inside functions and subshells',
    values: { bash: 'neither', zsh: 'both', ksh: 'functions', mksh: 'neither' },
    says: {
      neither: 'leaves it outside them',
      functions: 'runs it inside functions, but not subshells',
      both: 'runs it inside them too',
    },
    advice: 'In bash, `set -T` passes it on.',
    witness: "f() { echo one; echo two; }\ntrap 'echo next' DEBUG\nf\n",
  }),
  debugTrapPrecedes: choice<'steps' | 'statements'>({
    title: 'what the DEBUG trap runs before',
    values: { bash: 'steps', zsh: 'statements' },
    says: {
      steps: 'runs it before each simple command, test and turn of a `for`',
      statements: 'runs it once before each statement, be that a pipeline, an `&&` list or a whole loop',
    },
    witness: "trap 'echo next' DEBUG\ntrue && true\n",
  }),
  handlersSetOffTraps: flag({
    title: 'whether the commands of a trap set off the ERR and DEBUG traps',
    values: { bash: true, zsh: false },
    says: { true: 'treats them like any others', false: 'runs no such trap for them' },
    witness: "trap 'echo failed' ERR\ntrap 'false; echo handled' USR1\nkill -USR1 $$\n",
  }),
  soleCommandSkipsErrorTrap: flag({
    title: 'whether `( program )` runs an inherited ERR trap inside the subshell',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: {
      true: 'runs it only outside, as the program has taken the place of the subshell',
      false: 'runs it inside too',
    },
    witness: "set -E; trap 'echo failed' ERR\n(/bin/false)\n",
  }),
}
