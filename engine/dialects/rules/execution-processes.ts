// Pipelines, subshells, substitutions and redirections.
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
  lastCommandReplacesShell: flag({
    title: "whether a subshell's last program takes its place",
    values: { bash: true, bash3: false, mksh: false },
    says: { true: 'runs it without another fork', false: 'forks for it, unless it is the only command' },
    witness:
      "# Whether the last command of a subshell or substitution is run in place, without another fork.\nwho() { if [ \"$2\" = $$ ]; then echo \"$1: child of the script\"; else echo \"$1: grandchild\"; fi; }\n(sh -c 'echo $PPID') > a; who 'subshell of one' \"$(cat a)\"\n(:; sh -c 'echo $PPID') > a; who 'subshell of two' \"$(cat a)\"\nwho 'substitution of one' \"$(sh -c 'echo $PPID')\"\nwho 'substitution of two' \"$(:; sh -c 'echo $PPID')\"\nsh -c 'echo $PPID' | cat > a; who 'pipeline stage' \"$(cat a)\"\n",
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
  substitutionDescriptor: choice<63 | 11 | 3>({
    title: 'which descriptor a process substitution uses',
    values: { bash: 63, zsh: 11, ksh: 3 },
    says: { '63': 'counts down from 63', '11': 'counts up from 11', '3': 'counts up from 3' },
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
  redirectionTargets: choice<'one-word' | 'one-field' | 'each-field'>({
    title: "how a redirection's target is expanded",
    values: { bash: 'one-field', 'bash-posix': 'one-word', dash: 'one-word', zsh: 'each-field', ksh: 'one-word' },
    says: {
      'one-word': 'neither splits it nor matches files',
      'one-field': 'splits it, and calls several words ambiguous',
      'each-field': 'redirects to every word that it expands to',
    },
    advice: 'Quote the target.',
    witness:
      '# An unquoted redirection target that splits is "ambiguous" in non-POSIX bash.\nf=\'a b\'\necho hi > $f\necho "status $?"\nls\n',
  }),
  redirectionErrorStatus: choice<1 | 2>({
    title: 'the status after a failed redirection',
    values: { bash: 1, dash: 2, ash: 1 },
    says: { '1': 'gives 1', '2': 'gives 2' },
    witness: 'cat < missing\necho $?\n',
  }),
  duplicateToName: choice<'file' | 'error' | 'fatal'>({
    title: 'what `>& name` does',
    values: { bash: 'file', dash: 'fatal', ash: 'file', ksh: 'error' },
    says: {
      file: 'sends stdout and stderr to the file',
      error: 'fails, as it wants a number',
      fatal: 'ends the script with a syntax error',
    },
    advice: 'Write `> name 2>&1`.',
    witness:
      '# >& file sends both streams to a file in some shells only.\nls /missing >& log\necho "status $? lines $(wc -l < log)"\n',
  }),
  movingDescriptors: flag({
    title: 'whether `>&3-` moves a descriptor',
    values: { bash: true, dash: false, zsh: false, mksh: false },
    says: { true: 'copies it and closes the original', false: 'does not know the form' },
    advice: 'Write `4>&3 3>&-`.',
    feature: true,
    witness: 'exec 3>&1\n(exec 4>&3-; echo moved >&4) 2>/dev/null\n',
  }),
  firstNamedDescriptor: choice<10 | 11>({
    title: 'the first descriptor that `{name}>` gives out',
    values: { bash: 10, zsh: 11, ksh: 11, mksh: 10 },
    says: { '10': 'starts at 10', '11': 'starts at 11' },
    witness: 'exec {fd}>file\necho "$fd"\n',
  }),
  documentsArePipes: flag({
    title: 'what a short here-document is',
    values: { bash: true, bash3: false, zsh: false, ksh: false },
    says: { true: 'makes it a pipe', false: 'makes it a temporary file' },
    witness:
      '# A short here-document is a pipe in some shells and a temporary file in others.\nstat -L -c %F /dev/stdin <<END\ntext\nEND\n',
  }),
  multipleRedirections: flag({
    title: 'what redirecting one descriptor twice does',
    values: { bash: false, zsh: true },
    says: { true: 'uses both: it writes to every target, and reads every source', false: 'uses only the last' },
    options: { multios: { on: true, off: false } },
    advice: 'In zsh, `unsetopt multios` turns it off.',
    witness:
      '# zsh writes to every redirection target, and reads from every source.\necho hello > a > b\necho "a: $(cat a)"; echo "b: $(cat b)"\necho 1 > a; echo 2 > b\ncat < a < b\n',
  }),
  bareRedirectionRunsCat: flag({
    title: 'what a redirection without a command does',
    values: { bash: false, zsh: true },
    says: { true: 'runs `cat` with it', false: 'only opens the file' },
    options: { shnullcmd: { on: false, off: true } },
    advice: 'Write `: > file`.',
    witness: '# A bare redirection runs cat in zsh.\necho data | { > file; }\necho "file: [$(cat file)]"\n',
  }),
  noclobberRefusesNewAppend: flag({
    title: 'whether `set -C` lets `>>` create a file',
    values: { bash: false, zsh: true },
    says: { true: 'refuses', false: 'creates it' },
    options: { appendcreate: { on: false, off: true } },
    witness:
      '# The message and status when set -C refuses to overwrite, and zsh\'s refusal to append to a new file.\necho one > f\nset -C\necho two > f; echo "overwrite $?"\necho three >| f; echo "force $?"\necho four >> new; echo "append $?"\n',
  }),
  programRedirectionsInChild: flag({
    title: "where a program's redirections are expanded",
    values: { bash: true, dash: false, ksh: false },
    says: {
      true: 'expands them in the child, so their assignments are lost',
      false: 'expands them in the shell itself',
    },
    witness: 'cat /dev/null > "${name=file}"\necho "[$name]"\n',
  }),
}
