// Reading parameters, and the errors of expansion.
import { choice, flag } from '../define.ts'

export const expansionParameterRules = {
  expansionErrorReach: choice({
    title: 'how much an error in an expansion abandons',
    values: { bash: 'line', dash: 'shell', zsh: 'shell', ksh: 'shell' },
    says: { line: 'abandons the current line and goes on with the next', shell: 'ends the script' },
    witness: 'echo ${1=a} ${!=b}\necho next\n',
  }),
  expansionErrorStatus: choice({
    title: 'the status after an error in an expansion',
    values: { bash: 1, dash: 2 },
    says: { 1: 'gives status 1', 2: 'gives status 2' },
    witness: 'echo "${name?}"\n',
  }),
  badSubstitutionEndsShell: flag({
    title: 'whether a bad substitution ends the script',
    values: { bash: false, 'bash-posix': true, dash: true, zsh: true, ksh: true },
    says: { true: 'ends the script', false: 'abandons only the current line' },
    witness: 'echo ${a!b}\necho next\n',
  }),
  arrayNameMeansAll: flag({
    title: "what an array's name stands for without a subscript",
    values: { bash: false, zsh: true },
    says: { true: 'gives all its elements', false: 'gives only its first element' },
    options: { ksharrays: { on: false, off: true } },
    advice: 'Write `"${name[@]}"`.',
    witness: 'a=(x y z)\necho $a\n',
  }),
  unsetArrayIsEmptyList: flag({
    title: 'what `"${name[@]}"` gives when the variable is unset',
    values: { bash: true, zsh: false },
    says: { true: 'gives no argument', false: 'gives one empty argument' },
    witness: 'set -- "${nothing[@]}"\necho $#\n',
  }),
  dollarZeroInCalls: choice({
    title: 'what `$0` is inside a function or a sourced file',
    values: { bash: 'script', zsh: 'any-call', ksh: 'keyword-function' },
    says: {
      script: "keeps the script's name",
      'any-call': 'gives the name of the function or file',
      'keyword-function': 'gives the name of a function defined with `function`',
    },
    options: { functionargzero: { on: 'any-call', off: 'script' } },
    advice: 'Save `$0` in a variable at the top of the script.',
    witness: 'f() { echo "$0"; }\nfunction g { echo "$0"; }\nf\ng\n',
  }),
  lastJobStartsAtZero: flag({
    title: 'what `$!` is before any background job',
    values: { bash: false, zsh: true },
    says: { true: 'gives 0', false: 'leaves it unset' },
    witness: 'echo "[$!]"\n',
  }),
  emptyListIsUnset: choice({
    title: 'whether an empty array is unset for `set -u`',
    values: { bash: 'never', bash3: 'braced', mksh: 'arrays' },
    says: {
      never: 'expands it to nothing',
      arrays: 'reports it as unset',
      braced: 'reports it as unset, and also `${@}` without parameters',
    },
    advice: 'Write `${a[@]+"${a[@]}"}`.',
    witness:
      '# "${a[@]}" of an empty array is unbound under set -u in bash 3.2.\nset -u\na=()\necho "count ${#a[@]}"\necho guarded ${a[@]+"${a[@]}"}\necho plain "${a[@]}"\n',
  }),
  lengthUnderNounset: choice({
    title: 'what `set -u` asks of `${#a[1]}` and `${#a[@]}`',
    values: { bash: 'array', zsh: 'element', ksh: 'either', mksh: 'element' },
    says: {
      array: 'needs the variable to be an array',
      element: 'needs the element to be set',
      either: 'needs the variable to be an array, or the element to be set',
    },
    witness: 'set -u\na=(x)\necho "${#a[5]}"\n',
  }),
  operatorsNeedingSetParameter: choice({
    title: 'which operators `set -u` applies to',
    values: { bash: 'all', bash3: 'none', ksh: 'all-but-some-slices', mksh: 'trims' },
    says: {
      'all-but-some-slices':
        'reports an unset variable in all of them, except a substring whose last number is above 2',
      all: 'reports an unset variable in `${x#a}`, `${x/a/b}` and `${x:1}`',
      trims: 'reports an unset variable in `${x#a}` only',
      none: 'takes an unset variable as empty in all of them',
    },
    witness:
      '# Under set -u, ${x#p} and ${x/p/r} accept an unset x in bash 3.2.\nset -u\n(echo "[${x#a}]"); echo "status $?"\n(echo "[${x/a/b}]"); echo "status $?"\n(echo "[${x:1}]"); echo "status $?"\n',
  }),
  positionalListIsText: flag({
    title: 'how `${#*}` and `${@%x}` see the parameters',
    values: { bash: false, dash: true },
    says: { true: 'works on them as one text', false: 'works on each parameter' },
    advice: 'Use `$#`, or a `for` loop.',
    witness: 'set -- ax bx\necho "${#*}" "${*%x}"\n',
  }),
  lengthCountsCharacters: flag({
    title: 'whether `${#name}` counts characters or bytes',
    values: { bash: true, dash: false, ash: true },
    says: { true: 'counts UTF-8 characters', false: 'counts bytes' },
    options: { multibyte: { on: true, off: false } },
    witness: 'word=é\necho "${#word}"\n',
  }),
  bangIsIndirection: flag({
    title: 'what `${!name}` gives',
    values: { bash: true, ksh: false },
    says: { true: 'gives the value of the variable whose name it holds', false: "gives the variable's own name" },
    advice: 'Use `eval "value=\\$$name"`.',
    witness: 'colour=red name=colour\necho "${!name}"\n',
  }),
  invalidIndirectionFails: flag({
    title: 'what `${!name}` does when `name` holds no valid name',
    values: { bash: true, bash3: false },
    says: { true: 'reports an error', false: 'gives nothing' },
    witness:
      '# ${!name} with an unset or invalid name is an error in bash 5.2 only.\necho "[${!nothing}]"\nbad=\'not valid\'\necho "[${!bad}]"\necho "status $?"\n',
  }),
  promptEscapes: choice({
    title: 'which escapes PS4 may have',
    values: { bash: 'backslash', dash: 'none', zsh: 'percent', ksh: 'none' },
    says: {
      backslash: 'expands escapes such as `\\u`, and variables',
      percent: 'expands escapes such as `%n`',
      none: 'expands only variables',
    },
    witness: "PS4='\\u %n '\nset -x\ntrue\n",
  }),
  dottedSubscriptRanges: flag({
    title: 'whether `${array[1..3]}` is a range of elements',
    values: { bash: false, ksh: true, mksh: false },
    says: { true: 'gives those elements', false: 'reports an error in the arithmetic' },
    advice: 'Use `${array[@]:offset:count}`.',
    witness: 'a=(w x y z)\necho "${a[1..2]}"\n',
  }),
  quotesArePartOfKeys: flag({
    title: 'what quotes do in `${table["key"]}`',
    values: { bash: false, zsh: true },
    says: { true: 'takes them for a part of the key', false: 'removes them' },
    advice: 'Leave the quotes out, or put the key in a variable.',
    witness: 'typeset -A table\ntable[key]=value\necho "[${table["key"]}]"\n',
  }),
  bangTakesOperators: flag({
    title: 'whether `${!name}` can have an operator or list names',
    values: { bash: true, mksh: false },
    says: { true: 'accepts `${!name:-word}` and `${!prefix*}`', false: 'reports a bad substitution' },
    witness: 'name=HOME\necho "${!name:-none}"\n',
  }),
  ignoresTextAfterSubscript: flag({
    title: 'what `${a[0][1]}` and `${a[@]@Q}` do where they mean nothing',
    values: { bash: false, bash3: true },
    says: { true: 'ignores what follows the subscript', false: 'reports a bad substitution' },
    witness: { oils: 'array/46' },
  }),
}
