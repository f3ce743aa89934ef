// The grammar that the Korn shells have to themselves.
import { flag } from '../define.ts'
import { construct, ONLY_KSH, ONLY_MKSH } from './syntax-feature.ts'

export const kornSyntaxRules = {
  dottedNameSyntax: construct({
    what: 'names with dots, as in `${.sh.version}`',
    values: ONLY_KSH,
    advice: 'Use underscores.',
    witness: 'a=1\na.b=2\necho "${a.b}"\n',
  }),
  compoundValueSyntax: construct({
    what: 'compound variables and arrays of arrays',
    values: ONLY_KSH,
    otherwise: 'takes `x=1` for an ordinary element',
    advice: 'Use an associative array.',
    witness: 'a=(x=1 y=2)\necho "${a[1]}"\n',
  }),
  nestedSubscriptSyntax: construct({
    what: 'more than one subscript',
    values: { bash: false, zsh: true, ksh: true, mksh: false },
    advice: 'Copy the element to a variable first.',
    witness: 'a=(ab cd)\necho "${a[1][1]}"\n',
  }),
  countedPatternSyntax: construct({
    what: '`{2}(a)` and `~(i)` in patterns',
    values: ONLY_KSH,
    advice: 'Use `=~` with a regular expression.',
    witness: 'case aa in {2}(a)) echo yes ;; esac\n',
  }),
  badSubstitutionFoundEarly: flag({
    title: 'when a malformed `${...}` is an error',
    values: ONLY_KSH,
    says: { true: 'refuses it as a syntax error', false: 'refuses it only if it is expanded' },
    witness: 'false && echo ${a b}\necho ok\n',
  }),
  keywordFunctionNeedsBraces: flag({
    title: 'whether the body of `function name` must be in braces',
    values: { bash: false, ksh: true },
    says: { true: 'needs braces', false: 'takes any compound command' },
    witness: 'function f if true; then echo hi; fi\nf\n',
  }),
  arrayAssignmentStandsAlone: flag({
    title: 'whether a word may follow an array assignment',
    values: ONLY_MKSH,
    says: { true: 'needs it to be a command of its own', false: 'allows it' },
    advice: 'Put a `;` after it.',
    witness: 'a=(x) b=y\necho $a $b\n',
  }),
  closingBracketsCanBeOperand: flag({
    title: 'whether `]]` can be an operand',
    values: { bash: false, ksh: true },
    says: { true: 'takes it for one where one is needed', false: 'always takes it for the end' },
    witness: '[[ ]] ]]\necho $?\n',
  }),
  braceEndsSubstitution: flag({
    title: 'whether `${ command }` needs a `;` before its brace',
    values: ONLY_KSH,
    says: { true: 'ends it at any `}` that begins a word', false: 'needs a `;` or a newline' },
    witness: 'echo "${ echo hi }"\n',
  }),
  keyedLiteralIsStrict: flag({
    title: 'what may follow `[key]=value` in an array literal',
    values: ONLY_KSH,
    says: { true: 'takes only more of the same', false: 'takes any element' },
    witness: 'a=([1]=x y)\necho "${a[@]}"\n',
  }),
  namespaceSyntax: construct({
    what: '`namespace` blocks',
    values: ONLY_KSH,
    advice: 'Put a prefix on the names.',
    witness: 'namespace n { echo hi; }\n',
  }),
  seekRedirectionSyntax: construct({
    what: 'the redirections `>;`, `<#` and `>#`',
    values: ONLY_KSH,
    advice: 'Write to a temporary file, and `mv` it.',
    witness: 'echo hi >;out\ncat out\n',
  }),
  colonBeforeTrim: flag({
    title: 'what `${name:#pattern}` means outside zsh',
    values: { bash: false, ksh: true },
    says: { true: 'reads it as `${name#pattern}`', false: 'reads it as a substring' },
    witness: 'x=abc\necho "[${x:#a*}]"\n',
  }),
  offsetReadAsPattern: flag({
    title: 'what parentheses and a first colon mean in `${name:offset}`',
    values: ONLY_KSH,
    says: {
      true: 'escapes parentheses and takes a first colon into the offset, so both are errors',
      false: 'reads them as arithmetic and as an empty offset',
    },
    advice: 'Write `${name: -1}` and `${name:0:1}`.',
    witness: 'x=abc\necho "${x:(-1)}"\n',
  }),
  emptySubscriptFoundEarly: flag({
    title: 'when `name[]=value` is an error',
    values: ONLY_KSH,
    says: { true: 'refuses it as a syntax error', false: 'leaves it until it runs' },
    witness: 'false && a[]=1\necho ok\n',
  }),
  escapedSlashKeptInReplacement: flag({
    title: 'what `\\/` gives in the replacement of `${name/old/new}`',
    values: ONLY_KSH,
    says: { true: 'keeps the backslash', false: 'gives a slash' },
    advice: 'Leave out the backslash.',
    witness: "x=a.b\nprintf '%s\\n' ${x/./\\/}\n",
  }),
  eachMatchReplacementSyntax: construct({
    what: '`${name@/old/new}`, which expands `new` again for each match',
    values: ONLY_MKSH,
    advice: 'Write `${name//old/new}` if the replacement is always the same.',
    witness: 'x=abc\necho "${x@/[ac]/<$KSH_MATCH>}"\n',
  }),
}
