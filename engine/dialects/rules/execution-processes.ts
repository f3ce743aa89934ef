// Pipelines, subshells, substitutions and coprocesses.
import { choice, flag } from '../define.ts'

export const processRules = {
  lastStageInShell: flag({
    title: 'where the last stage of a pipeline runs',
    values: { bash: false, zsh: true, ksh: true, mksh: false },
    says: {
      true: 'runs it in the shell itself, so its assignments survive',
      false: 'runs it in a subshell, so its assignments are lost',
    },
    options: { lastpipe: { on: true, off: false } },
    advice: 'Read from a here-document or a file in place of a pipe. In bash, `shopt -s lastpipe` changes it.',
    witness:
      '# The last stage of a pipeline runs in the current shell in zsh and ksh, in a subshell elsewhere.\nn=0\nprintf \'a\\nb\\n\' | while read -r line; do n=$((n + 1)); done\necho "n=$n"\necho hello | read -r word\necho "word=$word"\n',
  }),
  pipelineWaitsForAllStages: flag({
    title: 'whether a pipeline waits for all its stages',
    values: { bash: true, ksh: false, mksh: true },
    says: { true: 'waits for all of them', false: 'waits only for the last' },
    witness:
      '# ksh does not wait for the earlier stages of a pipeline.\n{ sleep 0.2; touch finished; } | true\nif [ -e finished ]; then echo waited; else echo did not wait; fi\n',
  }),
  substitutionSetsStatusAtOnce: flag({
    title: 'when a command substitution changes `$?`',
    values: { bash: true, dash: false, mksh: false },
    says: { true: 'changes it at once, even within the same command', false: 'leaves it until the command has ended' },
    witness: 'echo $(exit 2) $?\n',
  }),
  substitutionReadsFile: flag({
    title: 'what `$(< file)` gives',
    values: { bash: true, dash: false },
    says: { true: "gives the file's content", false: 'gives nothing' },
    advice: 'Write `$(cat file)`.',
    feature: true,
    witness: '# $(< file) is empty in dash and ash.\necho content > f\necho "[$(< f)]"\n',
  }),
  substitutionReportsSignals: flag({
    title: 'whether a signal that ends a command substitution is reported',
    values: { bash: false, dash: true, ksh: true },
    says: { true: 'reports it', false: 'says nothing' },
    witness: "{ x=$(sh -c 'kill -HUP $$'); } 2>errors\nwc -l < errors\n",
  }),
  nulInSubstitution: choice<'dropped' | 'warned' | 'kept' | 'ends'>({
    title: 'what becomes of a NUL byte in a command substitution',
    values: { bash: 'warned', bash3: 'dropped', dash: 'dropped', zsh: 'kept', ksh: 'ends', mksh: 'dropped' },
    says: { dropped: 'drops it', warned: 'drops it with a warning', kept: 'keeps it', ends: 'ends the value there' },
    witness:
      '# A NUL byte in a command substitution is dropped, warned about or kept.\nx=$(printf \'a\\0b\')\necho "${#x}"\n',
  }),
  substitutionDescriptor: choice<63 | 64 | 11 | 3>({
    title: 'which descriptor a process substitution uses',
    values: { bash: 63, ash: 64, zsh: 11, ksh: 3 },
    says: {
      '63': 'counts down from 63',
      '64': 'counts up from 64',
      '11': 'counts up from 11',
      '3': 'counts up from 3',
    },
    witness: 'echo <(:)\n',
  }),
  processSubstitutionSetsLastPid: flag({
    title: 'whether a process substitution sets `$!`',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'sets it', false: 'leaves it' },
    witness: 'cat <(:)\n[ "${!:-0}" = 0 ] && echo unset\n',
  }),
  coprocessInVariable: flag({
    title: 'how a script reaches a coprocess',
    values: { bash: true, zsh: false, ksh: false },
    says: {
      true: 'puts its descriptors in the array COPROC',
      false: 'reaches it through `read -p`, `print -p` and `>&p`',
    },
    witness: 'coproc cat\necho "${COPROC[1]}"\n',
  }),
  coprocessDescriptorsMove: flag({
    title: 'what `>&p` does to the coprocess',
    values: { bash: false, ksh: true },
    says: { true: 'moves its descriptor, so that closing the new one ends its input', false: 'copies its descriptor' },
    witness:
      'cat |&\nexec 3>&p\necho text >&3\nexec 3>&-\nread -p line; echo "$line"\nread -t 1 -p line; echo "status $?"\n',
  }),
  processSubstitutionReadsFile: flag({
    title: 'what `<(< file)` gives',
    values: { bash: true, bash3: false, dash: false, zsh: false, ksh: false },
    says: { true: "gives the file's content", false: 'treats it as any other redirection alone' },
    witness: 'echo content > f\ncat <(< f)\n',
  }),
  processSubstitutionCountsAsSubshell: flag({
    title: 'whether `BASH_SUBSHELL` counts a process substitution',
    values: { bash: true, bash3: false },
    says: { true: 'counts it', false: 'leaves it out' },
    witness:
      '# $BASH_SUBSHELL does not count a process substitution in bash 3.2.\n(echo "subshell $BASH_SUBSHELL")\necho "substitution $(echo $BASH_SUBSHELL)"\n{ echo "group in pipe $BASH_SUBSHELL"; } | cat\ncat <(echo "process $BASH_SUBSHELL")\n',
  }),
  sharedSubstitutionHasLocals: flag({
    title: 'whether `${ \u2026; }` has local variables',
    values: { bash: false, mksh: true },
    says: { true: 'gives it a scope, as a function has', false: 'declares them in the scope around it' },
    witness: 'x=${ typeset v=1; }\necho "[$v]"\n',
  }),
}
