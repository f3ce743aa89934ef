// The grammar that zsh has to itself.
import { construct, ONLY_ZSH } from './syntax-feature.ts'

export const zshSyntaxRules = {
  shortCommandSyntax: construct({
    what: 'short forms such as `for x (a b) command`',
    values: ONLY_ZSH,
    advice: 'Write `for x in a b; do command; done`.',
    witness: 'for x (a b) echo $x\n',
  }),
  repeatSyntax: construct({
    what: '`repeat` loops',
    values: ONLY_ZSH,
    advice: 'Use a `while` loop with a counter.',
    witness: 'repeat 2 echo hi\n',
  }),
  nocorrectSyntax: construct({
    what: 'the `nocorrect` keyword',
    values: ONLY_ZSH,
    advice: 'Leave it out: scripts have no spelling correction.',
    witness: 'nocorrect echo hi\n',
  }),
  tightBraceSyntax: construct({
    what: 'braces that need no blank or `;` beside them',
    values: ONLY_ZSH,
    advice: 'Write `{ command; }`.',
    witness: '{echo hi}\n',
  }),
  disownSyntax: construct({
    what: '`&!` and `&|`',
    values: ONLY_ZSH,
    advice: 'Write `command & disown`.',
    witness: 'true &|\necho ok\n',
  }),
  clobberVariantSyntax: construct({
    what: '`>!` and `>>|`',
    values: ONLY_ZSH,
    advice: 'Write `>|`.',
    witness: 'echo hi >! out\ncat out\n',
  }),
  bareGroupSyntax: construct({
    what: 'parentheses in patterns, as in `(a|b)` and `*(.)`',
    values: ONLY_ZSH,
    options: { shglob: { on: false, off: true } },
    advice: 'In bash, use `@(a|b)` with `shopt -s extglob`.',
    witness: 'touch ab\necho a(b|c)\n',
  }),
  numericRangeSyntax: construct({
    what: '`<1-9>` patterns',
    values: ONLY_ZSH,
    advice: 'Use `[1-9]`.',
    witness: 'touch a5\necho a<1-9>\n',
  }),
  fileSubstitutionSyntax: construct({
    what: '`=( )` substitution',
    values: ONLY_ZSH,
    advice: 'Use `mktemp`.',
    witness: 'cat =(echo hi)\n',
  }),
}
