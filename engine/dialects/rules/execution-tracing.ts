// What a shell says of its own progress: `set -x`, `set -v` and line numbers.
import { choice, flag } from '../define.ts'

export const tracingRules = {
  xtraceStyle: choice<'bash' | 'almquist' | 'zsh' | 'ksh' | 'mksh'>({
    title: 'how `set -x` shows a command',
    values: { bash: 'bash', dash: 'almquist', zsh: 'zsh', ksh: 'ksh', mksh: 'mksh' },
    says: {
      bash: 'gives each assignment a line, shows the heads of loops, and marks depth',
      almquist: 'shows assignments and words on one line',
      zsh: 'shows assignments and words on one line, and each turn of a loop',
      ksh: 'gives each assignment a line',
      mksh: 'shows assignments and words on one line',
    },
    witness: 'PS4="+ "\nset -x\nfor i in 1; do a=1 b=2; done\n',
  }),
  evalContinuesLineNumbers: flag({
    title: 'where line numbers count from inside `eval`',
    values: { bash: true, dash: false, ash: true, zsh: false, ksh: false, mksh: true },
    says: { true: 'goes on from the line of the `eval`', false: 'starts again at 1' },
    witness:
      '# What $LINENO is at top level, in a function and in eval.\necho "top $LINENO"\nf() {\n  echo "function $LINENO"\n}\nf\neval \'echo "eval $LINENO"\'\n',
  }),
  xtraceDescriptorVariable: flag({
    title: 'whether BASH_XTRACEFD redirects `set -x`',
    values: { bash: true, bash3: false, dash: false, ash: true, zsh: false, ksh: false },
    says: { true: 'writes the trace to that descriptor', false: 'always writes the trace to stderr' },
    feature: true,
    witness:
      '# bash 3.2 ignores BASH_XTRACEFD.\nexec 5> trace\nBASH_XTRACEFD=5\nset -x; : traced; set +x\necho "file: $(cat trace)"\n',
  }),
  verboseShowsEval: choice<'as-lines' | 'as-given' | 'never'>({
    title: 'whether `set -v` shows the string of `eval`',
    values: { bash: 'as-lines', dash: 'never', zsh: 'never', ksh: 'as-given', mksh: 'as-lines' },
    says: {
      'as-lines': 'shows it as it is read',
      'as-given': 'shows it, and adds no newline',
      never: 'shows only files',
    },
    witness: "set -v\neval 'echo ran'\n",
  }),
  lineNumberTracks: choice<'every-command' | 'all-but-pipelines' | 'commands-and-tests' | 'simple-commands'>({
    title: 'which commands move `$LINENO`',
    values: { bash: 'every-command', dash: 'all-but-pipelines', ksh: 'commands-and-tests', mksh: 'simple-commands' },
    says: {
      'every-command': 'notes the line of every command',
      'all-but-pipelines': 'stays at the previous line for a pipeline',
      'commands-and-tests': 'stays at the previous line for a pipeline, a subshell or a `case`',
      'simple-commands': 'notes only the lines of simple commands',
    },
    witness: 'trap \'echo "line $LINENO"\' ERR\n:\ntrue | /bin/false\n(exit 1)\n',
  }),
  timeReportsOnErrexit: flag({
    title: 'whether `time` reports on a command that ends the script',
    values: { bash: true, bash3: false, ksh: false },
    says: { true: 'reports before `set -e` ends the script', false: 'ends the script without a report' },
    witness: '(set -e; time false) 2>report\ngrep -c real report\n',
  }),
}
