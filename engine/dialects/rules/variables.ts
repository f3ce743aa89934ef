// Assignments, attributes and the environment.
import { choice, flag } from '../define.ts'
import { arrayRules } from './variables-arrays.ts'
import { ownVariableRules } from './variables-own.ts'
import { scopeRules } from './variables-scope.ts'

export const variablesRules = {
  ...arrayRules,
  ...scopeRules,
  ...ownVariableRules,
  assignmentErrorReach: choice({
    title: 'what an assignment to a read-only variable does',
    values: { bash: 'line', 'bash-posix': 'shell', dash: 'shell', zsh: 'shell', ksh: 'shell' },
    says: { line: 'abandons the line and goes on with the next', shell: 'exits' },
    witness: 'readonly x=1\nx=2; echo same line\necho next line\n',
  }),
  readOnlyStatus: choice({
    title: 'the status after an assignment to a read-only variable',
    values: { bash: 1, dash: 2, mksh: 2 },
    says: { 1: 'gives 1', 2: 'gives 2' },
    witness: 'readonly x=1\n(x=2)\necho "status $?"\n',
  }),
  variableErrorStatus: choice({
    title: 'the status after an error in arithmetic or in the name of a variable',
    values: { bash: 1, dash: 2 },
    says: { 1: 'gives 1', 2: 'gives 2' },
    witness: '(echo $((1 / 0)))\necho "status $?"\n',
  }),
  builtinAssignmentEndsShell: flag({
    title: 'what happens when a builtin such as `read` cannot assign',
    values: { bash: false, zsh: true },
    says: { true: 'exits', false: 'fails the builtin' },
    witness: 'readonly x=1\nread -r x <<END\ntext\nEND\necho went on\n',
  }),
  unsetErrorIsFatal: flag({
    title: 'what `unset` of a read-only variable does',
    values: { bash: false, dash: true, zsh: true },
    says: { true: 'exits', false: 'fails, and goes on' },
    witness: 'readonly x=1\nunset x\necho went on\n',
  }),
  unsetFallsBackToFunction: flag({
    title: 'whether `unset name` removes a function',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'removes it if there is no variable of that name', false: 'removes only variables' },
    advice: 'Write `unset -f` or `unset -v`.',
    witness: 'greet() { echo hello; }\nunset greet\ngreet\n',
  }),
  unsetMissingFunctionFails: flag({
    title: 'what `unset -f` of a function that does not exist does',
    values: { bash: false, zsh: true },
    says: { true: 'reports an error', false: 'succeeds' },
    witness: 'unset -f missing\necho "status $?"\n',
  }),
  nameReferences: flag({
    title: 'variables that refer to other variables',
    values: { bash: true, bash3: false, dash: false, zsh: false },
    says: { true: 'makes one with `typeset -n`', false: 'has none' },
    advice: 'Use `eval`, or `printf -v` to assign.',
    feature: true,
    witness: 'target=value\ntypeset -n alias=target\necho "[$alias]"\n',
  }),
  forLoopMovesReference: flag({
    title: 'what `for` does with a variable that is a reference',
    values: { bash: true, mksh: false },
    says: { true: 'points it at each name in turn', false: 'assigns to the variable that it refers to' },
    witness: 'a=1 b=2\ntypeset -n each=a\nfor each in b; do echo "$each"; done\n',
  }),
  letterCaseAttributes: flag({
    title: 'the options `typeset -l` and `-u`',
    values: { bash: true, bash3: false },
    says: { true: 'changes the case of what is assigned', false: 'has no such options' },
    advice: 'Use `tr`.',
    feature: true,
    witness: 'typeset -u shout=hello\necho "[$shout]"\n',
  }),
  formatsApplyWhenRead: flag({
    title: 'when `typeset -u` and its kin change a value',
    values: { bash: false, zsh: true },
    says: {
      true: 'keeps the value as given, and changes what expansions show',
      false: 'changes the value as it is assigned',
    },
    witness: 'typeset -u word=hello\ntypeset +u word\necho "$word"\n',
  }),
  zeroFillsAnyText: flag({
    title: 'what `typeset -Z` puts before a value that is not a number',
    values: { bash: false, mksh: true },
    says: { true: 'puts zeros', false: 'puts spaces' },
    witness: 'typeset -Z3 word=x\necho "[$word]"\n',
  }),
  integersAdoptBase: flag({
    title: 'whether an integer variable takes on the base of its first value',
    values: { bash: false, zsh: true, mksh: true },
    says: { true: 'shows it in that base from then on', false: 'shows it in decimal' },
    advice: 'Declare it with `typeset -i10`.',
    witness: 'typeset -i n=16#ff\necho "$n"\n',
  }),
  integerVariablesHave32Bits: flag({
    title: 'how wide a variable made with `typeset -i` is',
    values: { bash: false, ksh: true },
    says: { true: 'gives it 32 bits', false: 'gives it 64 bits' },
    advice: 'In ksh, use `integer` or `typeset -li`.',
    witness: 'typeset -i n=4294967297\necho "$n"\n',
  }),
  environmentOrder: choice({
    title: 'the order of the environment',
    values: { bash: 'fnv-hash', dash: 'sum-hash', zsh: 'exported', ksh: 'sorted' },
    says: {
      'fnv-hash': 'orders it by the FNV hash of each name',
      'sum-hash': 'orders it by the sum of the letters of each name',
      exported: 'keeps the order in which names were exported',
      sorted: 'sorts it',
    },
    advice: 'Pipe `env` through `sort`.',
    witness: 'export two=2 one=1 three=3 four=4\nenv | grep "=[1-4]$" | grep -v SHLVL\n',
  }),
  passesOnForeignEnvironment: flag({
    title: 'what becomes of an inherited variable whose name is not a valid one, such as `a.b`',
    values: { bash: true, dash: false, ash: true, mksh: false },
    says: { true: 'passes it on to programs', false: 'drops it' },
    witness: 'for shell in bash dash; do env a-b=1 $shell -c "printenv a-b"; done\n',
  }),
  variableListing: choice({
    title: 'how `set` lists variables',
    values: {
      bash: 'with-functions',
      'bash-posix': 'single-quoted',
      dash: 'always-quoted',
      zsh: 'zsh',
      ksh: 'ksh',
      mksh: 'mksh',
    },
    says: {
      'with-functions': 'quotes values where needed, and lists functions too',
      'single-quoted': 'puts values in single quotes where needed',
      'always-quoted': 'puts every value in single quotes',
      zsh: 'quotes values where needed, and shows an array as `( a b )`',
      ksh: "quotes values where needed, with `$'...'` for a quote",
      mksh: 'quotes values where needed, and gives each element a line',
    },
    witness: 'v1=plain v2="it\'s" v3= v4=$(printf "\\1")\nset | grep "^v[1-4]="\n',
  }),
  exportListing: choice({
    title: 'how `export -p` and `readonly -p` list variables',
    values: { bash: 'as-declare', 'bash-posix': 'as-export', dash: 'as-export', zsh: 'as-export', ksh: 'as-export' },
    says: { 'as-declare': 'prints `declare` commands', 'as-export': 'prints `export` and `readonly` commands' },
    witness: 'export color=red\nexport -p | grep color\n',
  }),
  declarationsEscapeControls: flag({
    title: 'how `declare -p` shows a newline or another control character',
    values: { bash: true, bash3: false },
    says: { true: "writes `$'...'` with escapes", false: 'writes it as it is, in double quotes' },
    witness:
      "# declare -p uses $'...' for control characters in bash 5.2 only.\nx=$'a\\nb\\tc'\ndeclare -p x\na=($'x\\ny')\ndeclare -p a\n",
  }),
  declarationsQuoteArrays: flag({
    title: 'how `declare -p` shows an array',
    values: { bash: false, bash3: true },
    says: { true: 'puts the whole list in single quotes', false: 'writes the list as it would be assigned' },
    witness:
      "# declare -p puts an array's value in single quotes in bash 3.2.\na=(one 'two words' \"it's\")\ndeclare -p a\ne=()\ndeclare -p e\n",
  }),
  declarationTiming: choice({
    title: 'when `typeset a=1 b=$a` makes its assignments',
    values: {
      bash: 'lists-at-once',
      dash: 'after-expansion',
      zsh: 'after-expansion',
      ksh: 'each-at-once',
      mksh: 'after-expansion',
    },
    says: {
      'after-expansion': 'expands all the words first, so a later one sees the old value',
      'lists-at-once': 'expands all the words first, but assigns a list as soon as it is expanded',
      'each-at-once': 'assigns each before it expands the next',
    },
    advice: 'Declare each variable in a command of its own.',
    witness: 'typeset a=1 b=$a\necho "[$b]"\ntypeset list=(x y) count=${#list[@]}\necho "$count"\n',
  }),
  declarationsAppend: flag({
    title: 'whether `typeset` and `export` take `name+=value`',
    values: { bash: true, ksh: false, mksh: true },
    says: { true: 'appends', false: 'reports a bad name' },
    advice: 'Append first, and then export.',
    witness: 'x=a\nexport x+=b\necho "$x"\n',
  }),
  referencesBindAtOnce: flag({
    title: 'when the subscript in the target of a reference is evaluated',
    values: { bash: false, ksh: true, mksh: false },
    says: { true: 'evaluates it once, when the reference is made', false: 'evaluates it at each use' },
    witness: 'a=(one two) i=0\ntypeset -n item="a[i]"\ni=1\necho "$item"\n',
  }),
  missingLocale: choice({
    title: 'what choosing a locale that is not installed does',
    values: { bash: 'warns', dash: 'keeps-previous', zsh: 'keeps-previous' },
    says: {
      warns: 'warns and keeps the previous one',
      'keeps-previous': 'keeps the previous one',
    },
    advice: 'C and C.UTF-8 are nearly always there.',
    witness: 'LC_ALL=xx_XX.UTF-8\nword=é\necho "${#word}"\n',
  }),
  bareDeclarationSetsValue: flag({
    title: 'what a global variable holds after `declare x`',
    values: { bash: false, bash3: true },
    says: { true: 'makes it empty', false: 'leaves it unset' },
    witness:
      '# local x leaves x unset in bash 5.2 and makes it empty in 3.2.\nf() { local x; echo "[${x-unset}]"; declare -p x; }\nf\ndeclare y; echo "[${y-unset}]"\ndeclare -a z; declare -p z\n',
  }),
  bareDeclareListsCommands: flag({
    title: 'how `local` and `declare -p` list variables when they are given no names',
    values: { bash: true, bash3: false },
    says: { true: 'prints `declare` commands', false: 'prints plain assignments' },
    witness: { oils: 'assign-extended/8' },
  }),
  appendingToIntegerAdds: flag({
    title: 'what `n+=2` does to an integer variable',
    values: { bash: true, mksh: false },
    says: { true: 'adds', false: 'appends the digits' },
    advice: 'Write `n=$((n + 2))`.',
    witness: 'typeset -i n=1\nn+=2\necho "$n"\n',
  }),
  refusedAssignmentSucceeds: flag({
    title: 'the status of `read` or `(( ))` that meets a read-only variable',
    values: { bash: false, bash3: true },
    says: { true: 'complains, but succeeds', false: 'fails' },
    witness:
      '# Assigning to a readonly variable in (( )) or read still succeeds in bash 3.2.\nreadonly r=1\nf() { local r=2; echo "local $?"; }; f\nfor r in a; do :; done; echo "for $?"\nr=3 echo prefix; echo "prefix $?"\n((r = 4)); echo "arithmetic $?"\nread -r r <<< 5; echo "read $?"\n',
  }),
}
