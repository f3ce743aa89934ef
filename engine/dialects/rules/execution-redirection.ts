// Redirections.
import { choice, flag } from '../define.ts'

export const redirectionRules = {
  redirectionTargets: choice<'one-word' | 'unsplit-field' | 'one-field' | 'each-field'>({
    title: "how a redirection's target is expanded",
    values: { bash: 'one-field', 'bash-posix': 'unsplit-field', dash: 'one-word', zsh: 'each-field', ksh: 'one-word' },
    says: {
      'one-word': 'neither splits it nor matches files',
      'unsplit-field': 'neither splits it nor matches files, but calls an empty one ambiguous',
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
  duplicateToName: choice<'file' | 'any-file' | 'error'>({
    title: 'what `>& name` does',
    values: { bash: 'file', dash: 'error', ash: 'file', zsh: 'any-file', ksh: 'error' },
    says: {
      file: 'sends stdout and stderr to the file',
      'any-file': 'sends stdout and stderr to the file, and takes `2>& name` too',
      error: 'fails, as it wants a number',
    },
    advice: 'Write `> name 2>&1`.',
    witness:
      '# >& file sends both streams to a file in some shells only.\nls /missing >& log\necho "status $? lines $(wc -l < log)"\n',
  }),
  badDescriptorWordExits: flag({
    title: 'whether `<& name` ends the script',
    values: { bash: false, dash: true, zsh: true },
    says: { true: 'ends the script', false: 'fails only that command' },
    witness: 'read line <& name\necho "status $?"\n',
  }),
  longDescriptorWords: flag({
    title: 'whether `>&12` can name a descriptor',
    values: { bash: true, dash: false, ash: true, mksh: false },
    says: { true: 'takes any number', false: 'takes only one digit' },
    advice: 'Use descriptors 3 to 9.',
    witness: 'echo text >&12\necho "status $?"\n',
  }),
  redirectionsPrecedeAssignments: choice<'never' | 'with-command' | 'always'>({
    title: "whether a command's redirections come before its assignments",
    values: { bash: 'never', dash: 'always', zsh: 'always', ksh: 'with-command', mksh: 'always' },
    says: {
      never: 'expands the assignments first',
      'with-command': 'redirects first, unless the assignments stand alone',
      always: 'redirects first, so that a `$( )` in an assignment is redirected too',
    },
    advice: 'Put the redirection inside the `$( )`.',
    witness: 'x=$(echo noise >&2) 2>/dev/null\ny=$(echo more >&2) true 2>/dev/null\n',
  }),
  redirectionContainsErrors: flag({
    title: 'whether an expansion error in a redirection ends the script',
    values: { bash: false, ksh: true, mksh: false },
    says: { true: 'fails only that command', false: 'ends the script' },
    witness: 'read -r line < "${missing?}"\necho "survived $?"\n',
  }),
  redirectedCodeContainsErrors: flag({
    title: 'whether a fatal error in a redirected loop, group or function ends the script',
    values: { bash: false, ksh: true, mksh: false },
    says: {
      true: "ends only what is redirected or is a pipeline's last stage, unless a special builtin failed",
      false: 'ends the script',
    },
    witness: '{ echo "${missing?}"; echo inside; } > log\necho "survived $?"\n',
  }),
  documentContainsErrors: flag({
    title: 'whether an expansion error in a here-document is a failed redirection',
    values: { bash: false, dash: true, ksh: true },
    says: { true: 'fails the redirection, and so usually only that command', false: 'treats it as in any other word' },
    witness: 'read -r line <<END\n${missing?}\nEND\necho "survived $?"\n',
  }),
  execDescriptorsAreWithheld: flag({
    title: 'whether programs get the descriptors that `exec` opened',
    values: { bash: false, ksh: true },
    says: { true: 'closes those above 2 for programs', false: 'passes them on' },
    advice: 'Name the descriptor on the command too, as in `flock 9 9>&9`.',
    witness: 'exec 9> lock\nflock -n 9\necho "status $?"\n',
  }),
  groupRedirectsLoneSubshell: flag({
    title: 'what becomes of the inner redirection of `{ (command) > a; } > b`',
    values: { bash: false, dash: true },
    says: { true: "replaces it with the group's", false: 'performs both' },
    advice: 'Write both redirections on the subshell.',
    witness: '{ (echo text) > inner; } > outer\nls\n',
  }),
  documentAssignment: flag({
    title: 'what `name=<<END` does',
    values: { bash: false, mksh: true },
    says: { true: 'assigns the document', false: 'assigns an empty string' },
    feature: true,
    advice: 'Write `name=$(cat <<END …)`.',
    witness: '# x=<<END assigns a here-document to a variable in mksh.\nx=<<END\ntwo\nlines\nEND\necho "[$x]"\n',
  }),
  hereStringSeesPrefixSeparators: flag({
    title: 'whether `IFS=: read <<< $v` splits the here-string at colons',
    values: { bash: false, bash3: true },
    says: { true: 'splits it, and joins the pieces with spaces', false: 'gives the assignment only to the command' },
    advice: 'Quote the here-string.',
    witness:
      '# bash 3.2 splits and rejoins an unquoted here-string.\nx=\'a   b\'\ncat <<< $x\nv=1:2:3\nIFS=: read -r a b <<< $v\necho "[$a] [$b]"\n',
  }),
}
