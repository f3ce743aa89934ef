// Which redirections each shell has, and how it reads here-documents.
import { choice, flag } from '../define.ts'
import { construct, NOT_IN_DASH, NOT_IN_DASH_OR_ASH, ONLY_BASH } from './syntax-feature.ts'

export const redirectionSyntaxRules = {
  hereStringSyntax: construct({
    what: 'here-strings (`<<<`)',
    values: NOT_IN_DASH_OR_ASH,
    advice: 'Use a here-document, or pipe from `printf`.',
    witness: 'cat <<<hi\n',
  }),
  redirectBothSyntax: construct({
    what: 'the `&>` redirection',
    values: NOT_IN_DASH,
    otherwise: 'runs the command in the background and empties the file',
    advice: 'Write `>file 2>&1`.',
    witness: 'echo hi &>out\nwait\necho "[$(cat out)]"\n',
  }),
  appendBothSyntax: construct({
    what: 'the `&>>` redirection',
    values: { bash: true, bash3: false, dash: false, ksh: false, mksh: true },
    advice: 'Write `>>file 2>&1`.',
    witness: 'echo hi &>>out\ncat out\n',
  }),
  descriptorVariableSyntax: construct({
    what: '`{name}>file` redirections',
    values: { bash: true, bash3: false, dash: false, mksh: false },
    otherwise: 'takes `{name}` for an ordinary word',
    advice: 'Choose a descriptor from 3 to 9 yourself.',
    witness: 'echo hi {fd}>out\ncat out\n',
  }),
  longDescriptorSyntax: construct({
    what: 'descriptors above 9 in redirections',
    values: { bash: true, dash: false, ash: true, zsh: false, ksh: false },
    otherwise: 'takes the number for an ordinary word',
    advice: 'Use a descriptor from 3 to 9.',
    witness: 'echo hi 12>out\necho "[$(cat out)]"\n',
  }),
  unendedDocument: choice({
    title: 'what happens when a here-document has no closing line',
    values: {
      bash: 'warning',
      bash3: 'accepted',
      dash: 'accepted',
      zsh: 'accepted',
      ksh: 'unless-compound',
      mksh: 'error',
    },
    says: {
      warning: 'warns, and takes the rest of the script',
      accepted: 'takes the rest of the script without a word',
      'unless-compound': 'takes the rest of the script, but reports a syntax error for the document of a loop or group',
      error: 'reports a syntax error',
    },
    advice: 'The closing word must be alone on its line, and not indented.',
    witness: 'cat <<END\ntext\n',
  }),
  parenthesisEndsDocument: flag({
    title: 'whether `END)` ends both a here-document and the `$( )` around it',
    values: { bash: true, dash: false, zsh: false },
    says: { true: 'ends both there', false: 'needs the closing word alone on its line' },
    advice: 'Put the `)` on the next line.',
    witness: 'x=$(cat <<END\ntext\nEND)\necho "$x"\n',
  }),
  documentsParsedLate: flag({
    title: 'when the expansions in a here-document are parsed',
    values: { bash: true, dash: false },
    says: { true: 'parses them when the command runs', false: 'parses them with the script' },
    witness: 'false && cat <<END\n$(fi)\nEND\necho ok\n',
  }),
  redirectionsBeforeCompound: choice({
    title: 'whether redirections can come before a compound command',
    values: { bash: 'none', zsh: 'any', ksh: 'subshell' },
    says: { none: 'takes them only after it', any: 'takes them before any', subshell: 'takes them before a subshell' },
    advice: 'Put them after it.',
    witness: '>a (echo one)\n>b { echo two; }\ncat a b\n',
  }),
  documentLeftInSubstitution: choice({
    title: 'what happens to a here-document that is still unread when its `$( )` ends',
    values: { bash: 'read-after', dash: 'empty', zsh: 'empty', ksh: 'error' },
    says: {
      'read-after': 'warns, and reads it from the lines that follow',
      empty: 'leaves it empty',
      error: 'reports a syntax error',
    },
    advice: 'Put the `)` after the closing line.',
    witness: 'echo "[$(cat <<true)]"\nls\ntrue\n',
  }),
  substitutionInDelimiter: flag({
    title: "whether a here-document's closing word can hold `$( )`",
    values: { bash: true, dash: false, mksh: false },
    says: { true: 'takes it as text', false: 'reports a syntax error' },
    witness: 'cat <<$(end)\ntext\n$(end)\n',
  }),
  documentGainsNewline: flag({
    title: "whether a here-document that the text's end cuts off gains a last newline",
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'adds one', false: 'adds none' },
    witness: "eval 'cat <<END\ntext' 2>/dev/null\necho .\n",
  }),
  documentsReadBeforeError: flag({
    title: 'which line a syntax error is on when its line has a here-document',
    values: ONLY_BASH,
    says: { true: 'reads the here-document first, and gives its last line', false: 'gives the line of the error' },
    witness: 'cat <<END )\ntext\nEND\n',
  }),
}
