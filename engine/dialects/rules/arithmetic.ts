// How each shell evaluates arithmetic, and what an error in it does.
import { choice, flag } from '../define.ts'
import { arithmeticGrammarRules } from './arithmetic-grammar.ts'

const FAILURE = { 'status-1': 'fails it with status 1', 'status-2': 'fails it with status 2', 'ends-shell': 'exits' }
const REACH = { line: 'abandons the line and goes on with the next', shell: 'exits' }

export const arithmeticRules = {
  ...arithmeticGrammarRules,
  integerOverflow: choice({
    title: 'how big an integer can be',
    values: { bash: 'wraps-at-64-bits', ksh: 'becomes-float', mksh: 'wraps-at-32-bits' },
    says: {
      'wraps-at-64-bits': 'has 64-bit integers, which wrap around',
      'wraps-at-32-bits': 'has 32-bit integers, which wrap around after 2147483647',
      'becomes-float': 'goes over to floats beyond 64 bits',
    },
    witness: 'echo $((2147483647 + 1))\necho $((4611686018427387904 * 4))\n',
  }),
  leftOperandIsReadLast: flag({
    title: 'which value of `n` is on the left in `n + n++`',
    values: { bash: false, ash: true, zsh: true },
    says: { true: 'reads it after the right operand has changed it', false: 'reads it first' },
    advice: 'Change the variable in an expression of its own.',
    witness: 'n=1\necho $((n + n++))\n',
  }),
  arithmeticShortCircuits: flag({
    title: 'whether arithmetic evaluates the side of &&, || or ?: that does not count',
    values: { bash: true, ash: false },
    says: { true: 'skips it', false: 'evaluates it too, with its assignments and errors' },
    advice: 'Test with `if` before dividing or assigning.',
    witness: 'n=0\necho $((0 && (n = 5))) $n\n',
  }),
  arithmeticEvaluatesValues: flag({
    title: 'what a variable in arithmetic may hold',
    values: { bash: true, dash: false, ash: true },
    says: { true: 'evaluates its value as an expression', false: 'needs its value to be a number' },
    advice: 'Write `$(($name))` to evaluate an expression in a variable.',
    witness: 'sum=1+2\necho $((sum * 2))\n',
  }),
  arithmeticRunsUpToError: flag({
    title: 'what runs of an expression that has a syntax error',
    values: { bash: true, ksh: false, mksh: true },
    says: { true: 'runs what stands before the error', false: 'runs none of it' },
    witness: "n=0\nlet 'n = 5, 1 +' 2>/dev/null\necho $n\n",
  }),
  subscriptsExpandTwice: flag({
    title: 'whether the value of `$key` in `(( a[$key] ))` is read as part of the expression',
    values: { bash: false, bash3: true, zsh: true, mksh: true },
    says: { true: 'reads it again, so brackets and `$( )` in it take effect', false: 'takes it as the subscript' },
    witness: "a=(5 6 7)\nkey='1]+a[1'\necho $((a[$key]))\n",
  }),
  unsetInArithmetic: choice({
    title: 'what `set -u` does about an unset variable in arithmetic',
    values: {
      bash: 'ends-shell',
      bash3: 'ends-shell-quietly',
      dash: 'is-zero',
      zsh: 'is-error',
      ksh: 'is-error',
      mksh: 'is-zero',
    },
    says: {
      'ends-shell': 'exits',
      'is-error': 'treats it as any error in the expression',
      'is-zero': 'counts it as 0',
      'ends-shell-quietly': 'exits with the status of the command before',
    },
    witness: 'set -u\nlet "missing + 1"\necho "status $?"\necho $((missing + 1))\n',
  }),
  arithmeticCreatesNumbers: flag({
    title: 'what kind of variable an assignment in arithmetic makes',
    values: { bash: false, zsh: true },
    says: { true: 'makes an integer or float variable, which evaluates later values too', false: 'makes a plain one' },
    witness: ': $((n = 1))\nn=2+2\necho "$n"\n',
  }),
  numbersInOtherBases: choice({
    title: 'how an integer variable with another base is shown',
    values: { bash: 'signed', zsh: 'capitals', ksh: 'unsigned', mksh: 'signed' },
    says: {
      signed: 'shows a sign and small letters',
      capitals: 'shows a sign and capital letters',
      unsigned: 'shows all 64 bits, in small letters',
    },
    witness: 'typeset -i16 n=-255\necho "$n"\n',
  }),
  arithmeticErrorReach: choice({
    title: 'what an error in `$(( ))` does',
    values: { bash: 'line', 'bash-posix': 'shell', dash: 'shell', zsh: 'shell', ksh: 'shell' },
    says: REACH,
    witness: 'echo $((1 / 0)); echo same line\necho next line\n',
  }),
  subscriptErrorReach: choice({
    title: 'what an arithmetic error in a subscript, an offset or a value for an integer variable does',
    values: { bash: 'line', dash: 'shell', zsh: 'shell', ksh: 'shell' },
    says: REACH,
    witness: 'word=abc\necho "${word:1/0}"; echo same line\necho next line\n',
  }),
  arithmeticCommandError: choice({
    title: 'what an error in `(( ))` does',
    values: { bash: 'status-1', zsh: 'status-2', ksh: 'ends-shell', mksh: 'status-2' },
    says: FAILURE,
    witness: '((1 / 0))\necho "status $?"\n',
  }),
  comparisonError: choice({
    title: 'what an arithmetic error in `[[ a -eq b ]]` does',
    values: { bash: 'status-1', zsh: 'ends-shell', ksh: 'ends-shell', mksh: 'status-2' },
    says: FAILURE,
    witness: '[[ 1/0 -eq 1 ]]\necho "status $?"\n',
  }),
  letErrorStatus: choice({
    title: 'the status of `let` after an error',
    values: { bash: 1, dash: 2, mksh: 2 },
    says: { 1: 'gives 1, as for a result of zero', 2: 'gives 2' },
    witness: 'let 1/0\necho "status $?"\n',
  }),
  arithmeticErrorNamesCommand: flag({
    title: 'whether an arithmetic error says where the expression stood',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'starts the message with `((`, `[[`, `let` or the parameter', false: 'gives only the error' },
    witness: 'word=abc\necho "${word:1/0}"\n',
  }),
  arithmeticKeepsDoubleQuotes: flag({
    title: 'what double quotes inside `$(( ))` do',
    values: { bash: false, bash3: true, dash: true, mksh: true },
    says: { true: 'reports a syntax error', false: 'removes them' },
    advice: 'Leave them out: nothing is split there.',
    witness: 'n=1\necho $(("$n" + 1))\n',
  }),
  unsetInValueIsError: flag({
    title: 'what arithmetic makes of a variable whose value names an unset variable',
    values: { bash: false, ksh: true, mksh: false },
    says: { true: 'reports an error', false: 'counts it as 0' },
    witness: 'word=hello\necho $((word + 1))\n',
  }),
  updateReadsVariableLast: flag({
    title: 'when `x += y` reads x',
    values: { bash: false, dash: true, zsh: true },
    says: { true: 'reads it after the right side has been evaluated', false: 'reads it first' },
    witness: 'x=1\necho $((x += (x = 5)))\n',
  }),
  valueMayEvaluateItself: flag({
    title: 'whether the value of a variable in arithmetic may name that variable',
    values: { bash: true, ash: false, mksh: false },
    says: { true: 'evaluates it again, up to a limit', false: 'reports an error at once' },
    witness: "n=3 total=0 loop='n && (total += n, n -= 1, loop)'\n: $((loop))\necho $total\n",
  }),
  arithmeticDropsSingleQuotes: flag({
    title: 'single quotes inside `(( ))`',
    values: { bash: false, bash3: true },
    says: { true: 'removes them', false: 'reports a syntax error' },
    advice: 'Leave them out.',
    witness: { oils: 'for-expr/6' },
  }),
}
