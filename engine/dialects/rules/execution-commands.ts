// How commands are found, and how sourced files and `eval` run.
import { choice, flag } from '../define.ts'

export const commandRules = {
  aliasesInScripts: flag({
    title: 'whether aliases work in a script',
    values: { bash: false, 'bash-posix': true, dash: true, zsh: true, ksh: true },
    says: { true: 'expands aliases in scripts', false: 'expands aliases only at a prompt' },
    options: { expand_aliases: { on: true, off: false }, aliases: { on: true, off: false } },
    advice: 'Use a function, or in bash `shopt -s expand_aliases`.',
    witness:
      '# Non-POSIX bash does not expand aliases in scripts.\nalias greet=\'echo hello\'\ngreet world\necho "status $?"\n',
  }),
  specialBuiltinKeepsAssignments: flag({
    title: 'whether an assignment before a special builtin lasts',
    values: { bash: false, 'bash-posix': true, dash: true, ksh: true },
    says: { true: 'keeps the value afterwards', false: 'sets it for that command only' },
    options: { posixbuiltins: { on: true, off: false } },
    witness:
      '# An assignment before a special builtin persists except in non-POSIX bash and zsh.\na=1 :\nb=2 eval true\nc=3 true\necho "a=$a b=$b c=$c"\n',
  }),
  prefixAssignmentsSeeEarlier: flag({
    title: 'whether an assignment before a command sees the one to its left',
    values: { bash: true, bash3: false, mksh: false },
    says: { true: 'makes each before it expands the next', false: 'expands them all before it makes any' },
    witness:
      '# Whether a prefix assignment sees an earlier one on the same command, and whether redirections see it.\na=old\na=new b=$a printenv b\nf=first\nf=second true > "$f"\nls\n',
  }),
  declarationRecognized: choice<'literal' | 'through-command' | 'even-quoted' | 'after-expansion'>({
    title: 'when the arguments of `export` and `local` escape splitting',
    values: { bash: 'literal', 'bash-posix': 'through-command', dash: 'after-expansion', ksh: 'even-quoted' },
    says: {
      literal: 'only when the builtin is named directly',
      'through-command': 'also after `command`',
      'even-quoted': 'also after `command`, and when the name is quoted',
      'after-expansion': 'however the builtin is named',
    },
    advice: 'Quote the value: `export x="$v"`.',
    witness:
      '# local x=$v is not split in any shell that has local, but command export x=$v is in some.\nv=\'a b\'\nf() { local x=$v; echo "local [$x]"; }\nf\nexport y=$v; echo "export [$y]"\ncommand export z=$v; echo "command export [$z]"\ne=export; $e w=$v; echo "indirect [$w]"\n',
  }),
  listAssignmentHidesStatus: flag({
    title: 'the status of `array=($(command))`',
    values: { bash: false, mksh: true },
    says: { true: 'gives 0', false: "gives the command's status" },
    advice: 'Assign the output to a plain variable first.',
    witness: 'list=($(exit 3))\necho "status $?"\n',
  }),
  declarationsExpandBraces: flag({
    title: 'whether braces expand in an argument of `export` or `local`',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'expands them, so that the last one is assigned', false: 'leaves them as text' },
    witness: 'export x={a,b}\necho "$x"\n',
  }),
  commandFindsBuiltins: flag({
    title: 'whether `command` runs builtins',
    values: { bash: true, zsh: false },
    says: { true: 'skips functions, but runs builtins', false: 'runs only programs' },
    options: { posixbuiltins: { on: true, off: false } },
    advice: 'In zsh, use `builtin`.',
    witness: '# command finds only external programs in zsh.\ncommand cd /tmp\necho "status $? in $PWD"\n',
  }),
  notFoundHandler: choice<'none' | 'command_not_found_handle' | 'command_not_found_handler' | 'in-shell'>({
    title: 'which function is called for a command that is not found',
    values: {
      bash: 'command_not_found_handle',
      bash3: 'none',
      dash: 'none',
      ash: 'in-shell',
      zsh: 'command_not_found_handler',
      ksh: 'none',
    },
    says: {
      none: 'calls none',
      'in-shell': 'calls `command_not_found_handle` in the shell itself, with only the name',
      command_not_found_handle: 'calls `command_not_found_handle`',
      command_not_found_handler: 'calls `command_not_found_handler`',
    },
    witness:
      '# bash 3.2 does not call command_not_found_handle.\ncommand_not_found_handle() { echo "handler: $*"; return 9; }\nnosuch arg\necho "status $?"\n',
  }),
  hashIsRechecked: choice<'never' | 'whole-path' | 'rest-of-path'>({
    title: 'what happens when a remembered program has moved',
    values: { bash: 'never', 'bash-posix': 'whole-path', dash: 'rest-of-path', zsh: 'whole-path', ksh: 'whole-path' },
    says: {
      never: 'fails, as it still uses the old place',
      'whole-path': 'searches PATH again',
      'rest-of-path': 'searches only the later directories of PATH',
    },
    options: { checkhash: { on: 'whole-path', off: 'never' } },
    advice: 'Run `hash -r` after moving a program.',
    witness:
      "mkdir a b; PATH=$PWD/a:$PWD/b:$PATH\nprintf '#!/bin/sh\\necho ran\\n' > a/tool; chmod +x a/tool\ntool; mv a/tool b; tool\n",
  }),
  dotTakesArguments: flag({
    title: 'whether `.` passes arguments to the file',
    values: { bash: true, dash: false, ash: true },
    says: { true: 'makes them the positional parameters of the file', false: 'ignores them' },
    witness:
      '# dash ignores the arguments given to the dot command.\necho \'echo "lib: $# $*"\' > lib.sh\nset -- outer\n. ./lib.sh a b\necho "main: $*"\n',
  }),
  dotKeepsSetArguments: flag({
    title: 'whether `set --` in a file that was sourced with arguments lasts',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'keeps the new parameters', false: "restores the caller's parameters" },
    witness: 'echo \'set -- x y\' > lib\nset -- outer\n. ./lib a\necho "$*"\n',
  }),
  dotFallsBackToDirectory: flag({
    title: 'whether `. name` looks in the current directory',
    values: { bash: true, 'bash-posix': false, dash: false, zsh: false, ksh: false },
    says: { true: 'looks there after PATH', false: 'looks only along PATH' },
    advice: 'Write `. ./name`.',
    witness: "echo 'echo loaded' > lib\n. lib\n",
  }),
  specialBuiltinsTakeOptions: flag({
    title: 'whether `eval`, `.` and `exit` take `--`',
    values: { bash: true, dash: false },
    says: { true: 'skips it', false: 'takes it as an operand' },
    witness: 'eval -- echo ran\n',
  }),
  evalRejectsOptions: flag({
    title: 'whether `eval` takes a word with a dash as an option',
    values: { bash: true, dash: false, zsh: false },
    says: { true: 'refuses it as an unknown option', false: 'runs it as a command' },
    witness: 'eval -x\necho "status $?"\n',
  }),
  specialAssignmentsAreExported: flag({
    title: 'whether an assignment before `eval` or `.` is exported',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'exports it', false: 'does not export it' },
    advice: 'Export the variable on a line of its own.',
    witness: 'v=1 eval \'printenv v\'\necho "status $?"\n',
  }),
  unsetPathIsStandard: flag({
    title: 'where programs are looked for when PATH is unset',
    values: { bash: false, ksh: true },
    says: { true: 'looks in the standard places', false: 'looks only in the current directory' },
    witness: 'unset PATH\nls\n',
  }),
  dotReadsPipes: flag({
    title: 'whether `.` can read a pipe',
    values: { bash: true, bash3: false },
    says: { true: 'reads it to its end', false: 'takes it to be empty' },
    advice: 'Write `eval "$(command)"` for `. <(command)`.',
    witness: '# source <(...) reads nothing in bash 3.2.\nsource <(echo \'x=loaded\')\necho "status $? x=$x"\n',
  }),
  subshellsKnowLoops: choice<'always' | 'in-stages' | 'never'>({
    title: 'whether `break` in a subshell sees the loop around it',
    values: { bash: 'in-stages', bash3: 'always', dash: 'always', zsh: 'always', ksh: 'always', mksh: 'never' },
    says: {
      always: 'ends the subshell',
      'in-stages': 'takes `( )` to be outside any loop, and goes on',
      never: 'takes any subshell to be outside any loop, and goes on',
    },
    witness: 'for i in 1; do (break; echo "went on"); done\n',
  }),
  breakCrossesSourcedFiles: flag({
    title: "whether `break` in a sourced file leaves the caller's loop",
    values: { bash: true, zsh: false, mksh: false },
    says: { true: "leaves the caller's loop", false: 'sees only the loops inside the file' },
    witness: 'echo break > lib\nfor i in 1 2; do . ./lib; echo "turn $i"; done\n',
  }),
  sourceTriesDirectory: choice<'as-dot' | 'first' | 'last'>({
    title: 'when `source name` looks in the current directory',
    values: { bash: 'as-dot', zsh: 'first', mksh: 'last' },
    says: { 'as-dot': 'looks where `.` does', first: 'looks there before PATH', last: 'looks there after PATH' },
    advice: 'Write `. ./name`.',
    witness: "mkdir d; PATH=$PWD/d:$PATH\necho 'echo here' > lib; echo 'echo on PATH' > d/lib\nsource lib\n",
  }),
  searchFindsDirectories: flag({
    title: "what happens when a command's name is only a directory on PATH",
    values: { bash: false, dash: true, zsh: true, ksh: true },
    says: { true: 'says that it cannot run it', false: 'says that the command is not found' },
    witness: 'mkdir tool; PATH=$PWD:$PATH\ntool\necho "status $?"\n',
  }),
}
