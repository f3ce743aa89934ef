// How commands are found, and how functions, sourced files and `eval` run.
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
  functionOverSpecialBuiltin: choice<'allowed' | 'refused' | 'hidden'>({
    title: 'whether a function can take the name of a special builtin',
    values: { bash: 'allowed', 'bash-posix': 'refused', dash: 'refused', ksh: 'refused', mksh: 'hidden' },
    says: {
      allowed: 'calls the function',
      refused: 'refuses to define it',
      hidden: 'defines it, but runs the builtin',
    },
    witness:
      '# Whether a function may take the name of a special builtin.\nexit() { echo "function exit $1"; }\nexit 3\necho after\n',
  }),
  functionNamesAreIdentifiers: flag({
    title: "whether a function's name must be like a variable's",
    values: { bash: false, 'bash-posix': true, ksh: true, mksh: false },
    says: { true: 'allows only letters, digits and underscores', false: 'allows other characters, such as a dash' },
    advice: 'Use underscores in function names.',
    witness: 'my-function() { echo called; }\nmy-function\n',
  }),
  functionNamesExpand: flag({
    title: "whether a function's name is expanded",
    values: { bash: false, zsh: true },
    says: { true: 'expands the name as a word', false: 'takes the name as written' },
    witness: "n=f\neval '$n() { echo called; }'\nf\n",
  }),
  functionLinesRelative: flag({
    title: 'where `$LINENO` counts from inside a function',
    values: { bash: false, zsh: true },
    says: { true: "counts from the function's first line", false: "counts from the file's first line" },
    witness:
      '# What $LINENO is at top level, in a function and in eval.\necho "top $LINENO"\nf() {\n  echo "function $LINENO"\n}\nf\neval \'echo "eval $LINENO"\'\n',
  }),
  evalContinuesLineNumbers: flag({
    title: 'where line numbers count from inside `eval`',
    values: { bash: true, dash: false, ash: true, zsh: false, ksh: false, mksh: true },
    says: { true: 'goes on from the line of the `eval`', false: 'starts again at 1' },
    witness:
      '# What $LINENO is at top level, in a function and in eval.\necho "top $LINENO"\nf() {\n  echo "function $LINENO"\n}\nf\neval \'echo "eval $LINENO"\'\n',
  }),
  funcnestLimitsCalls: flag({
    title: 'whether FUNCNEST limits recursion',
    values: { bash: true, bash3: false, dash: false, ksh: false },
    says: { true: 'refuses calls that nest deeper than FUNCNEST', false: 'gives FUNCNEST no meaning' },
    witness:
      '# bash 3.2 ignores FUNCNEST.\nFUNCNEST=3\nf() { echo "depth $1"; [ "$1" -ge 5 ] || f $(($1 + 1)); }\nf 1\necho "status $?"\n',
  }),
  keywordFunctionsRestoreOptions: flag({
    title: 'whether options that are set in a `function f` last',
    values: { bash: false, ksh: true },
    says: { true: 'restores the options when the function returns', false: 'keeps them after the function returns' },
    witness:
      '# Options set in a function-keyword function are undone on return in ksh and mksh.\nfunction f { set -o noglob; }\nf\necho s*.sh\n',
  }),
  keywordFunctionsContainErrors: flag({
    title: 'whether a fatal error in a `function f` ends the script',
    values: { bash: false, ksh: true },
    says: { true: 'ends only the function', false: 'ends the script' },
    witness:
      '# A special builtin error ends only the function-keyword function in ksh and mksh.\nfunction f { . ./missing; echo not reached; }\nf\necho "after $?"\n',
  }),
  breakCrossesFunctions: flag({
    title: "whether `break` in a function leaves the caller's loop",
    values: { bash: false, bash3: true, ash: true, zsh: true },
    says: { true: "leaves the caller's loop", false: 'sees only the loops inside the function' },
    advice: 'Return a status, and break in the caller.',
    witness:
      '# Whether break in a function leaves the caller\'s loop.\nstop() { break; }\nfor i in 1 2 3; do echo "$i"; stop; done\necho "done $?"\n',
  }),
  subshellsKnowLoops: flag({
    title: 'whether `break` in `( )` sees the loop around it',
    values: { bash: false, bash3: true, dash: true, zsh: true, ksh: true, mksh: false },
    says: { true: 'ends the subshell', false: 'takes it to be outside any loop, and goes on' },
    witness: 'for i in 1; do (break; echo "went on"); done\n',
  }),
  specialBuiltinKeepsAssignments: flag({
    title: 'whether an assignment before a special builtin lasts',
    values: { bash: false, 'bash-posix': true, dash: true, ksh: true },
    says: { true: 'keeps the value afterwards', false: 'sets it for that command only' },
    options: { posixbuiltins: { on: true, off: false } },
    witness:
      '# An assignment before a special builtin persists except in non-POSIX bash and zsh.\na=1 :\nb=2 eval true\nc=3 true\necho "a=$a b=$b c=$c"\n',
  }),
  persistingAssignmentsAreExported: flag({
    title: 'whether an assignment that outlasts its command is exported',
    values: { bash: true, dash: false, ksh: false, mksh: true },
    says: { true: 'exports it', false: 'does not export it' },
    witness: 'v=1 eval \'printenv v\'\necho "status $?"\n',
  }),
  functionKeepsPrefixAssignments: flag({
    title: 'whether an assignment before a function call lasts',
    values: { bash: false, ksh: true, mksh: false },
    says: { true: 'keeps the value afterwards', false: 'sets it for that call only' },
    witness:
      '# Whether VAR=value before a function call is exported during it and persists after it.\nf() { echo "inside $v, environment $(printenv v)"; }\nv=old\nv=new f\necho "after $v"\n',
  }),
  prefixAssignmentsSeeEarlier: flag({
    title: 'whether an assignment before a command sees the one to its left',
    values: { bash: true, bash3: false, mksh: false },
    says: { true: 'makes each before it expands the next', false: 'expands them all before it makes any' },
    witness:
      '# Whether a prefix assignment sees an earlier one on the same command, and whether redirections see it.\na=old\na=new b=$a printenv b\nf=first\nf=second true > "$f"\nls\n',
  }),
  declarationRecognized: choice<'literal' | 'through-command' | 'after-expansion'>({
    title: 'when the arguments of `export` and `local` escape splitting',
    values: { bash: 'literal', 'bash-posix': 'through-command', dash: 'after-expansion', ksh: 'through-command' },
    says: {
      literal: 'only when the builtin is named directly',
      'through-command': 'also after `command`',
      'after-expansion': 'however the builtin is named',
    },
    advice: 'Quote the value: `export x="$v"`.',
    witness:
      '# local x=$v is not split in any shell that has local, but command export x=$v is in some.\nv=\'a b\'\nf() { local x=$v; echo "local [$x]"; }\nf\nexport y=$v; echo "export [$y]"\ncommand export z=$v; echo "command export [$z]"\ne=export; $e w=$v; echo "indirect [$w]"\n',
  }),
  declarationsExpandBraces: flag({
    title: 'whether braces expand in an argument of `export` or `local`',
    values: { bash: true, dash: false, zsh: false, ksh: false, mksh: true },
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
  notFoundHandler: choice<'none' | 'command_not_found_handle' | 'command_not_found_handler'>({
    title: 'which function is called for a command that is not found',
    values: {
      bash: 'command_not_found_handle',
      bash3: 'none',
      dash: 'none',
      zsh: 'command_not_found_handler',
      ksh: 'none',
    },
    says: {
      none: 'calls none',
      command_not_found_handle: 'calls `command_not_found_handle`',
      command_not_found_handler: 'calls `command_not_found_handler`',
    },
    witness:
      '# bash 3.2 does not call command_not_found_handle.\ncommand_not_found_handle() { echo "handler: $*"; return 9; }\nnosuch arg\necho "status $?"\n',
  }),
  hashIsRechecked: flag({
    title: 'what happens when a remembered program has moved',
    values: { bash: false, 'bash-posix': true, zsh: true, ksh: true },
    says: { true: 'searches PATH again', false: 'fails, as it still uses the old place' },
    options: { checkhash: { on: true, off: false } },
    advice: 'Run `hash -r` after moving a program.',
    witness:
      "mkdir a b; PATH=$PWD/a:$PWD/b:$PATH\nprintf '#!/bin/sh\\necho ran\\n' > a/tool; chmod +x a/tool\ntool; mv a/tool b; tool\n",
  }),
  programPathInEnvironment: flag({
    title: 'whether a program gets its own path in `$_`',
    values: { bash: true, dash: false },
    says: { true: 'passes the path in `_`', false: 'passes no `_` of its own' },
    witness: 'env | grep -c "^_=.*env$"\n',
  }),
  scriptsRunBy: choice<'itself' | 'sh'>({
    title: 'which shell runs a script that has no `#!` line',
    values: { bash: 'itself', dash: 'sh', ash: 'itself', zsh: 'sh', mksh: 'sh' },
    says: { itself: 'runs it itself', sh: 'gives it to `sh`' },
    advice: 'Start every script with a `#!` line.',
    witness: "echo 'echo $((2 ** 3))' > tool; chmod +x tool\n./tool\n",
  }),
  importsFunctions: flag({
    title: 'whether functions come in through the environment',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: {
      true: 'defines the functions that a parent bash exported',
      false: 'takes only variables from the environment',
    },
    witness: 'env \'BASH_FUNC_f%%=() { echo imported; }\' "$(readlink /proc/$$/exe)" -c f 2>/dev/null\n',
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
  sourceTriesDirectoryFirst: flag({
    title: 'whether `source name` looks in the current directory first',
    values: { bash: false, zsh: true },
    says: { true: 'looks there before PATH', false: 'looks along PATH first' },
    advice: 'Write `. ./name`.',
    witness: "mkdir d; PATH=$PWD/d:$PATH\necho 'echo here' > lib; echo 'echo on PATH' > d/lib\nsource lib\n",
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
  longInvocationOptions: choice<'own' | 'as-set-o' | 'none'>({
    title: 'which long options the shell starts with',
    values: { bash: 'own', dash: 'none', zsh: 'as-set-o', ksh: 'as-set-o', mksh: 'none' },
    says: {
      own: 'has a few of its own, such as `--posix`',
      'as-set-o': 'takes the names of `set -o`',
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
  verboseShowsEval: flag({
    title: 'whether `set -v` shows the string of `eval`',
    values: { bash: true, dash: false, zsh: false, mksh: false },
    says: { true: 'shows it as it is read', false: 'shows only files' },
    witness: "set -v\neval 'echo ran'\n",
  }),
  refusesBinaryScripts: flag({
    title: 'whether a script with a NUL byte in its first line is run',
    values: { bash: true, dash: false, zsh: false, mksh: false },
    says: { true: 'refuses it as a binary file', false: 'runs it' },
    witness: 'printf \'echo ran\\0\\n\' > tool\n"$(readlink /proc/$$/exe)" tool 2>/dev/null\n',
  }),
}
