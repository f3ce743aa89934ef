// Which commands and keywords each shell has.
import { choice, flag } from '../define.ts'
import { construct, NOT_IN_DASH, NOT_IN_DASH_OR_ASH, ONLY_BASH } from './syntax-feature.ts'

export const commandSyntaxRules = {
  doubleBracketSyntax: construct({
    what: 'the `[[ ]]` keyword',
    values: NOT_IN_DASH_OR_ASH,
    otherwise: 'runs `[[` as an ordinary command',
    advice: 'Use `[ ]` with quoted operands, and `case` for patterns.',
    witness: 'x="a b"\n[[ $x = "a b" ]]\necho $?\n',
  }),
  reservedClosingBrackets: flag({
    title: 'whether `]]` is a reserved word',
    values: ONLY_BASH,
    says: { true: 'reserves `]]`, so it cannot name a command', false: 'looks for a command named `]]`' },
    witness: ']]\necho $?\n',
  }),
  arithmeticCommandSyntax: construct({
    what: 'the `(( ))` command',
    values: NOT_IN_DASH_OR_ASH,
    otherwise: 'reads it as two nested subshells',
    advice: 'Use `[ $((n > 3)) -ne 0 ]` to test, and `: $((n += 1))` to assign.',
    witness: 'n=5\n((n > 3))\necho $?\nls\n',
  }),
  arithmeticForSyntax: construct({
    what: '`for (( ; ; ))` loops',
    values: { bash: true, dash: false, mksh: false },
    advice: 'Use a `while` loop with a counter.',
    witness: 'for ((i = 0; i < 2; i++)); do echo $i; done\n',
  }),
  selectSyntax: construct({
    what: '`select` menus',
    values: NOT_IN_DASH_OR_ASH,
    advice: 'Print the menu yourself and `read` the answer.',
    witness: 'select x in a; do break; done 2>/dev/null\necho done\n',
  }),
  functionKeywordSyntax: construct({
    what: 'the `function` keyword',
    values: NOT_IN_DASH,
    advice: 'Write `name() { ...; }`.',
    witness: 'function f { echo hi; }\nf\n',
  }),
  timeKeywordSyntax: construct({
    what: 'the `time` keyword',
    values: NOT_IN_DASH_OR_ASH,
    otherwise: 'looks for a program named `time`',
    advice: 'Use `times`, or the `time` program where there is one.',
    witness: '{ time { echo hi; }; } 2>/dev/null\n',
  }),
  timeOptions: choice({
    title: 'what options the `time` keyword takes',
    values: { bash: 'posix', 'bash-posix': 'program', zsh: 'none', ksh: 'none', mksh: 'posix' },
    says: {
      posix: 'takes `-p`',
      program: 'runs the `time` program when an option follows',
      none: 'takes the option for the name of a command',
    },
    witness: '{ time -p echo hi; } 2>/dev/null\n',
  }),
  coprocSyntax: construct({
    what: 'the `coproc` keyword',
    values: { bash: true, bash3: false, dash: false, ksh: false },
    advice: 'Use a background job with named pipes.',
    witness: 'coproc { :; }\nwait\necho $?\n',
  }),
  pipeAmpersandSyntax: construct({
    what: 'the `|&` operator',
    values: { bash: true, bash3: false, dash: false },
    advice: 'Write `2>&1 |`.',
    witness: 'echo hi |& cat\nwait\n',
  }),
  pipeAmpersandStartsCoprocess: flag({
    title: 'what `|&` means',
    values: { bash: false, ksh: true },
    says: {
      true: 'starts the command before it as a coprocess',
      false: 'pipes both stdout and stderr to the next command',
    },
    advice: 'Write `2>&1 |`.',
    witness: 'echo hi |& cat\nwait\n',
  }),
  caseFallThroughSyntax: construct({
    what: '`;&` in `case`',
    values: { bash: true, bash3: false, dash: false },
    advice: 'Put the shared commands in a function.',
    witness: 'case a in a) echo one ;& b) echo two ;; esac\n',
  }),
  caseContinueSyntax: construct({
    what: '`;;&` in `case`',
    values: { bash: true, bash3: false, dash: false, zsh: false },
    advice: 'Use a second `case`.',
    witness: 'case a in a) echo one ;;& *) echo two ;; esac\n',
  }),
  caseContinueBarSyntax: construct({
    what: '`;|` in `case`',
    values: { bash: false, zsh: true, mksh: true },
    advice: 'Use a second `case`; bash spells it `;;&`.',
    witness: 'case a in a) echo one ;| *) echo two ;; esac\n',
  }),
  braceCaseSyntax: construct({
    what: '`case word { ... }`',
    values: { bash: false, zsh: true, ksh: true },
    advice: 'Write `in` and `esac`.',
    witness: 'case a { a) echo one ;; }\n',
  }),
  braceLoopSyntax: construct({
    what: 'braces in place of `do` and `done`',
    values: NOT_IN_DASH_OR_ASH,
    advice: 'Write `do` and `done`.',
    witness: 'for x in a b; { echo $x; }\n',
  }),
  repeatedNegationSyntax: construct({
    what: 'more than one `!` before a pipeline',
    values: { bash: true, dash: false, zsh: false },
    advice: 'Put the inner one in braces.',
    witness: '! ! true\necho $?\n',
  }),
  bareNegationSyntax: construct({
    what: '`!` without a command',
    values: { bash: true, bash3: false, dash: false, ksh: false, mksh: true },
    advice: 'Write `false`.',
    witness: '!\necho $?\n',
  }),
  emptyListSyntax: construct({
    what: 'compound commands with nothing in them',
    values: { bash: false, zsh: true, mksh: true },
    advice: 'Put `:` in it.',
    witness: 'if true; then\nfi\necho ok\n',
  }),
  emptyCommandSyntax: construct({
    what: 'a `;` with no command before it',
    values: { bash: false, zsh: true, ksh: true, mksh: false },
    advice: 'Remove the `;`.',
    witness: '; echo ok\n',
  }),
  simpleFunctionBodySyntax: construct({
    what: 'functions whose body is a simple command',
    values: { bash: false, dash: true, zsh: true, ksh: true },
    advice: 'Put the body in braces.',
    witness: 'f() echo hi\nf\n',
  }),
  freeFunctionNameSyntax: construct({
    what: 'function names with characters such as `-` and `.`',
    values: NOT_IN_DASH,
    advice: 'Use letters, digits and underscores.',
    witness: 'echo before; a-b() { echo hi; }\na-b\n',
  }),
}
