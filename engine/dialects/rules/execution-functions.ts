// How functions are defined and called.
import { choice, flag } from '../define.ts'

export const functionRules = {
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
  functionNamesExpand: flag({
    title: "whether a function's name is expanded",
    values: { bash: false, zsh: true },
    says: { true: 'expands the name as a word', false: 'takes the name as written' },
    witness: "n=f\neval '$n() { echo called; }'\nf\n",
  }),
  substitutionsHaveLines: flag({
    title: 'what `$LINENO` is inside `$( )` and `eval`',
    values: { bash: true, mksh: false },
    says: { true: 'counts their lines', false: 'gives 0 in `$( )`, and in `eval` the line of the `eval`' },
    witness: 'echo "line $(echo $LINENO)"\n',
  }),
  functionLinesRelative: flag({
    title: 'where `$LINENO` counts from inside a function',
    values: { bash: false, zsh: true },
    says: { true: "counts from the function's first line", false: "counts from the file's first line" },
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
  breakCrossesFunctions: flag({
    title: "whether `break` in a function leaves the caller's loop",
    values: { bash: false, bash3: true, ash: true, zsh: true },
    says: { true: "leaves the caller's loop", false: 'sees only the loops inside the function' },
    advice: 'Return a status, and break in the caller.',
    witness:
      '# Whether break in a function leaves the caller\'s loop.\nstop() { break; }\nfor i in 1 2 3; do echo "$i"; stop; done\necho "done $?"\n',
  }),
  functionKeepsPrefixAssignments: flag({
    title: 'whether an assignment before a function call lasts',
    values: { bash: false, ksh: true, mksh: false },
    says: { true: 'keeps the value afterwards', false: 'sets it for that call only' },
    witness:
      '# Whether VAR=value before a function call is exported during it and persists after it.\nf() { echo "inside $v, environment $(printenv v)"; }\nv=old\nv=new f\necho "after $v"\n',
  }),
  returnOutsideFunctionExits: flag({
    title: 'what `return` does outside a function',
    values: { bash: false, dash: true, zsh: true, ksh: true },
    says: { true: 'ends the script', false: 'reports an error' },
    witness: 'return 3\necho "went on $?"\n',
  }),
  returnStatusIsByte: flag({
    title: 'whether a function can return a status over 255',
    values: { bash: true, dash: false, ash: true, zsh: false, ksh: false, mksh: true },
    says: { true: 'keeps only the low eight bits', false: 'keeps the whole number' },
    witness: 'f() { return 257; }\nf\necho $?\n',
  }),
  functionNames: choice<'unquoted' | 'constant' | 'identifiers' | 'disciplines'>({
    title: 'which names a function may have',
    values: { bash: 'unquoted', 'bash-posix': 'identifiers', ksh: 'disciplines', mksh: 'constant' },
    says: {
      unquoted: 'allows other characters than a variable may have, such as a dash',
      constant: 'allows other characters, such as a dash, and takes quotes off',
      identifiers: 'allows only letters, digits and underscores',
      disciplines: "allows only letters, digits and underscores, and a variable's `name.get` or `name.set`",
    },
    advice: 'Use underscores in function names.',
    witness: 'my-function() { echo called; }\nmy-function\n',
  }),
  functionsContainErrors: choice<'none' | 'keyword' | 'all'>({
    title: 'whether a fatal error in a function ends the script',
    values: { bash: 'none', ksh: 'keyword', mksh: 'all' },
    says: {
      none: 'ends the script',
      keyword: 'ends only the function if it was defined as `function f`',
      all: 'ends only the function',
    },
    witness: 'f() { : "${1:?usage}"; echo no; }\nf\necho "after $?"\n',
  }),
  functionDepthLimit: choice<0 | 1000 | 1024>({
    title: 'how deep functions may call each other',
    values: { bash: 0, dash: 1000, ash: 0, ksh: 1024, mksh: 0 },
    says: { '0': 'has no fixed limit', '1000': 'stops at 1000 calls', '1024': 'stops at 1024 calls' },
    witness: 'FUNCNEST=2000\nf() { [ "$1" -ge 1100 ] || f $(($1 + 1)); }\n(f 1) 2>/dev/null\necho "status $?"\n',
  }),
  functionRedirectionsInCaller: flag({
    title: "where the redirections of a function's definition are expanded",
    values: { bash: false, zsh: true },
    says: { true: 'expands them in the caller, which has its own `$1`', false: 'expands them inside the function' },
    witness: 'f() { cat; } <<END\nargument [$1]\nEND\nf one\n',
  }),
  keywordFunctionsResetOptions: flag({
    title: 'whether `set -e` and `set -x` apply inside a `function f`',
    values: { bash: false, ksh: true, mksh: false },
    says: { true: 'turns them off there', false: 'keeps them on in the function' },
    advice: 'Define it as `f() { …; }`, or set them again inside.',
    witness: 'set -e\nfunction f { false; echo "went on"; }\nf\n',
  }),
  tracedFunctionsUseXtrace: flag({
    title: 'what `typeset -ft f` does',
    values: { bash: false, zsh: true, ksh: true },
    says: { true: 'turns `set -x` on during each call', false: 'lets the function inherit the DEBUG and RETURN traps' },
    witness: 'function f { echo inside; }\nPS4="+ "; typeset -ft f\nf\n',
  }),
  commandsLoadFromFunctionPath: flag({
    title: 'whether a command that is not found is looked for along FPATH',
    values: { bash: false, ksh: true },
    says: { true: 'loads the function from a file of that name', false: 'looks only along PATH' },
    witness:
      'mkdir functions; FPATH=$PWD/functions\necho \'greet() { echo hello; }\' > functions/greet\ngreet; echo "status $?"\n',
  }),
  statusOperandIsArithmetic: flag({
    title: 'what `return 1+2` gives, where it is allowed',
    values: { bash: false, zsh: true },
    says: { true: 'evaluates the expression', false: 'takes no expression' },
    witness: 'f() { return 1+2; }\nf; echo $?\n',
  }),
  dotCallsFunctions: flag({
    title: 'whether `. name` can call a function',
    values: { bash: false, ksh: true, mksh: false },
    says: { true: "runs a `function name` in the caller's scope", false: 'reads only files' },
    witness: 'function f { typeset v=1; }\n. f\necho "[$v]"\n',
  }),
}
