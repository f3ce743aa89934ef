// How arrays differ between the shells that have them.
import { choice, flag } from '../define.ts'

export const arrayRules = {
  firstArrayIndex: choice({
    title: 'the index of the first element of an array',
    values: { bash: 0, zsh: 1 },
    says: { 0: 'counts from 0', 1: 'counts from 1' },
    advice: '`${a[@]:0:1}` is the first element in both; in zsh, `setopt ksharrays` counts from 0.',
    options: { ksharrays: { on: 0, off: 1 } },
    witness: 'a=(one two)\necho "${a[1]}"\n',
  }),
  scalarSubscripts: choice({
    title: 'how strings and arrays are related',
    values: { bash: 'element-zero', zsh: 'characters' },
    says: {
      'element-zero': 'treats a string as element 0 of an array, which may have gaps',
      characters: 'keeps them apart: a subscript on a string picks characters, and an array has no gaps',
    },
    witness: 'a=(one two)\na+=three\necho "${a[@]}"\n',
  }),
  negativeSubscripts: choice({
    title: 'what a negative subscript means',
    values: { bash: 'from-end', bash3: 'refused', mksh: 'unsigned' },
    says: {
      'from-end': 'counts from the end',
      refused: 'reports a bad subscript',
      unsigned: 'reads it as a very large index',
    },
    advice: 'Write `${a[@]: -1}` for the last element, or compute the index from `${#a[@]}`.',
    witness: 'a=(one two)\necho "[${a[-1]}]"\n',
  }),
  badSubscriptRead: choice({
    title: 'what reading an element before the start of an array does',
    values: { bash: 'warns', zsh: 'is-empty', ksh: 'ends-shell', mksh: 'is-empty' },
    says: { warns: 'warns and goes on', 'is-empty': 'gives nothing', 'ends-shell': 'reports an error and exits' },
    witness: 'a=(one two)\necho "[${a[-5]}]"\n',
  }),
  associativeArrays: flag({
    title: 'associative arrays',
    values: { bash: true, bash3: false, dash: false, mksh: false },
    says: { true: 'makes one with `typeset -A`', false: 'has none, so a key is read as arithmetic' },
    advice: 'Use a `case` in a function, or two indexed arrays.',
    feature: true,
    witness: 'typeset -A age\nage[ann]=30\nage[bob]=40\necho "${age[ann]}"\n',
  }),
  associativeKeyOrder: choice({
    title: 'the order of the keys of an associative array',
    values: { bash: 'fnv-hash', zsh: 'times-33-hash', ksh: 'sorted' },
    says: {
      'fnv-hash': 'lists them by their FNV hash',
      'times-33-hash': 'lists them by a hash of its own',
      sorted: 'sorts them',
    },
    advice: 'Sort the keys, or keep their order in an indexed array.',
    witness: 'typeset -A n\nn[one]=1 n[two]=2 n[three]=3 n[four]=4\necho "${n[@]}"\n',
  }),
  emptyKeys: flag({
    title: 'whether the empty string can be a key',
    values: { bash: false, zsh: true, ksh: true },
    says: { true: 'allows it', false: 'reports a bad subscript' },
    advice: 'Put a fixed letter before every key.',
    witness: 'typeset -A seen\nkey=\nseen[$key]=1\necho "${#seen[@]}"\n',
  }),
  listForAssociative: choice({
    title: 'what a list without keys does to an associative array',
    values: { bash: 'pairs', zsh: 'even-pairs', ksh: 'refused' },
    says: {
      pairs: 'takes its words, unsplit, as keys and values',
      'even-pairs': 'takes keys and values, and needs an even number',
      refused: 'reports an error',
    },
    advice: 'Write `([key]=value)`.',
    witness: 'typeset -A n\nn=(one 1)\necho "${n[one]}"\nn=(one)\necho done\n',
  }),
  keyedListMakesAssociative: flag({
    title: 'what `a=([key]=value)` makes of a name that was not declared',
    values: { bash: false, ksh: true, mksh: false },
    says: { true: 'makes an associative array', false: 'makes an indexed array, and reads the keys as arithmetic' },
    advice: 'Declare it with `typeset -A` first.',
    witness: 'age=([ann]=30 [bob]=40)\necho "${age[ann]}"\n',
  }),
  subscriptsInValuesRunCommands: flag({
    title: 'whether a `$( )` in a subscript runs when arithmetic finds it in a value',
    values: { bash: true, ksh: false, mksh: true },
    says: { true: 'runs it', false: 'reports a syntax error' },
    advice: 'Check that input is a number before using it in arithmetic.',
    witness: "a=(5 6)\ninput='a[$(echo 1)]'\necho $((input))\n",
  }),
  arraysExportFirstElement: flag({
    title: 'what exporting an array passes on',
    values: { bash: false, ksh: true },
    says: { true: 'passes on its first element', false: 'passes on nothing' },
    witness: 'list=(one two)\nexport list\nprintenv list\n',
  }),
  compoundVariables: flag({
    title: 'compound variables, whose members have dots in their names',
    values: { bash: false, ksh: true, mksh: false },
    says: { true: 'has them, and `a=()` makes one', false: 'has none, and `a=()` makes an empty array' },
    advice: 'Use an associative array; in ksh, make an empty array with `typeset -a a`.',
    feature: true,
    witness: 'a=()\necho "${#a[@]}"\n',
  }),
  quotesInIndexes: choice({
    title: 'what quotes in the subscript of an indexed array do',
    values: { bash: 'single-kept', bash3: 'removed', ksh: 'removed', mksh: 'kept' },
    says: {
      removed: 'removes them',
      'single-kept': 'removes double quotes, and leaves single ones to arithmetic',
      kept: 'leaves them to arithmetic',
    },
    advice: 'Leave them out.',
    witness: 'a=(x y)\n(echo "${a[\'1\']}")\necho "${a["1"]}"\n',
  }),
  unsetAllRemovesArray: flag({
    title: "what unsetting all the elements, as in `unset 'a[*]'`, does",
    values: { bash: false, bash3: true, mksh: true },
    says: { true: 'removes the array', false: 'empties the array' },
    witness:
      "# unset 'a[@]' removes the array in bash 3.2 and empties it in 5.2.\na=(1 2)\nunset 'a[@]'\ndeclare -p a\n",
  }),
  tildeInKeyedValue: flag({
    title: 'whether the tilde in `a=([1]=~/x)` is expanded',
    values: { bash: true, 'bash-posix': false },
    says: { true: 'expands it', false: 'leaves it' },
    advice: 'Write `$HOME`.',
    witness: 'a=([1]=~/notes)\necho "${a[1]}"\n',
  }),
  arrayNameTakesPlus: flag({
    title: 'what `set -A name+` does',
    values: { bash: false, mksh: true },
    says: { true: 'appends to the array', false: 'reports a bad name' },
    advice: 'Write `name+=(...)`.',
    witness: 'set -A list one\nset -A list+ two\necho "${list[@]}"\n',
  }),
}
