// The operators inside `${ }`.
import { choice, flag } from '../define.ts'

export const expansionOperatorRules = {
  nullListTest: choice({
    title: 'when `${@:-word}` and `${a[@]:-word}` take a list for empty',
    values: { bash: 'one-element', bash3: 'positional', zsh: 'no-elements', ksh: 'first', mksh: 'text' },
    says: {
      text: 'takes `$*` for empty whenever its elements join to nothing',
      'one-element': 'takes it for empty when it has at most one, empty element',
      positional: 'takes a quoted array for empty only when it has no element',
      'no-elements': 'takes it for empty only when it has no element',
      first: 'takes it for empty when its first element is',
    },
    witness: 'set -- \'\'\necho "[${@:-none}]"\nset -- \'\' b\necho "[${@:-none}]"\n',
  }),
  emptyListCountsAsSet: flag({
    title: 'whether `$@` is set when there are no parameters',
    values: { bash: false, dash: true, zsh: true },
    says: { true: 'counts it as set', false: 'counts it as unset' },
    advice: 'Test `$#`.',
    witness: 'echo "[${@-unset}]"\n',
  }),
  defaultAssignsPositional: flag({
    title: 'whether `${1:=word}` may assign',
    values: { bash: false, zsh: true },
    says: { true: 'sets the parameter', false: 'reports an error' },
    advice: 'Use `set -- "${1:-word}"`.',
    witness: 'echo "${1:=word}"\n',
  }),
  errorMessageIsExpanded: flag({
    title: 'whether the message of `${name?message}` is expanded',
    values: { bash: true, zsh: false },
    says: { true: 'expands it like any word', false: 'prints it as written' },
    witness: 'what=port\necho "${value?no $what}"\n',
  }),
  operatorsTakeLists: flag({
    title: 'whether operators such as `#` and `:1` work on `$@` and arrays',
    values: { bash: true, mksh: false },
    says: { true: 'applies them to the elements', false: 'reports a bad substitution' },
    witness: 'set -- ax bx\necho "${@%x}"\n',
  }),
  quotedListJoinsFirst: flag({
    title: 'whether `"${*#a}"` joins the elements before it changes them',
    values: { bash: false, zsh: true },
    says: { true: 'changes the joined text', false: 'changes each element, then joins them' },
    witness: 'set -- ax bx\necho "${*%x}"\n',
  }),
  emptyPatternMatches: choice({
    title: 'what `${x//$empty/-}` does',
    values: { bash: 'never', zsh: 'always', ksh: 'empty-value', mksh: 'never' },
    says: {
      always: 'inserts the replacement before each character',
      'empty-value': 'replaces only an empty value',
      never: 'changes nothing',
    },
    witness: 'x=abc empty=\necho "${x//$empty/-}"\n',
  }),
  emptyAnchoredPatternMatches: flag({
    title: 'what `${x/#/text}` and `${x/%/text}` do',
    values: { bash: true, ksh: false, mksh: true },
    says: { true: 'adds the text at the start or the end', false: 'changes nothing' },
    witness: 'x=abc\necho "${x/#/-}"\n',
  }),
  replacesInEmptyValue: flag({
    title: 'whether `${x/*/text}` replaces an empty value',
    values: { bash: true, bash3: false },
    says: { true: 'gives the text', false: 'gives nothing' },
    witness:
      '# In bash 3.2 the pattern * does not replace an empty value.\nx=\necho "[${x/#/pre}] [${x/%/post}] [${x/*/all}]"\n',
  }),
  replacesInUnsetValue: flag({
    title: 'whether `${x/*/text}` replaces an unset variable',
    values: { bash: false, zsh: true, ksh: true },
    says: { true: 'gives the text', false: 'gives nothing' },
    witness: 'echo "[${nothing/*/text}]"\n',
  }),
  replacementIgnoresCase: flag({
    title: 'whether `nocasematch` applies to `${x/a/b}`',
    values: { bash: true, bash3: false },
    says: { true: 'ignores case there too', false: 'still tells case apart there' },
    witness:
      '# nocasematch does not apply to pattern substitution in bash 3.2.\nshopt -s nocasematch\nx=Hello\n[[ $x == hello ]] && echo test matches\necho "${x/hello/bye}"\n',
  }),
  ampersandInReplacement: flag({
    title: 'what `&` means in the replacement of `${x/a/b}`',
    values: { bash: true, bash3: false, dash: false, zsh: false, ksh: false },
    says: { true: 'puts the matched text in its place', false: 'keeps it as an ampersand' },
    options: { patsub_replacement: { on: true, off: false } },
    advice: 'Quote the replacement.',
    witness: 'x=a-b\necho "${x/-/[&]}"\n',
  }),
  backReferencesInReplacement: flag({
    title: 'what `\\1` means in the replacement of `${x/a/b}`',
    values: { bash: false, ksh: true, mksh: false },
    says: { true: 'puts what the first group matched in its place', false: 'keeps it as a digit' },
    witness: 'x=ab\necho "${x/@(a)/\\1\\1}"\n',
  }),
  sliceBeforeStartIsClamped: flag({
    title: 'what `${x: -9}` gives when the value is shorter',
    values: { bash: false, zsh: true, ksh: true },
    says: { true: 'gives the whole value', false: 'gives nothing' },
    witness: 'x=abc\necho "[${x: -9}]"\n',
  }),
  negativeSliceLength: choice({
    title: 'what a negative length in `${x:1:-1}` means',
    values: {
      bash: 'from-end-of-text',
      bash3: 'error',
      dash: 'from-end-or-rest',
      zsh: 'from-end',
      ksh: 'empty',
      mksh: 'rest',
    },
    says: {
      'from-end-of-text': 'counts from the end of a text, and refuses it for a list',
      'from-end': 'counts from the end',
      'from-end-or-rest': 'counts from the end, and ignores it if that is before the start',
      error: 'reports an error',
      empty: 'gives nothing',
      rest: 'ignores it',
    },
    advice: 'Use `${x%?}` to drop a last character.',
    witness: 'x=abcd\necho "[${x:1:-1}]"\n',
  }),
  positionalSliceHasZero: choice({
    title: 'whether a slice of `$@` can include `$0`',
    values: { bash: 'always', bash3: 'never', zsh: 'from-zero' },
    says: {
      always: 'counts `$0` as the first item',
      'from-zero': 'includes `$0` only when the offset is 0',
      never: 'starts at `$1`',
    },
    witness: 'set -- a b\necho "${@:0}"\necho "${@: -3}"\n',
  }),
  quoteTransformOnly: flag({
    title: 'which `${name@letter}` transformations there are',
    values: { bash: false, mksh: true },
    says: {
      true: 'has `@Q`, which quotes only where needed',
      false: 'has `@Q`, which always quotes, and others such as `@U` and `@A`',
    },
    witness: 'x=word\necho "${x@Q}"\n',
  }),
  changedListStaysSeparate: flag({
    title: 'whether a sliced or changed list stays separate words under an unusual IFS',
    values: { bash: true, bash3: false },
    says: { true: 'keeps its elements apart', false: 'joins them with spaces unless IFS has a space' },
    witness:
      '# Without a space in IFS, bash 3.2 joins quoted array slices and substitutions into one word.\na=(a \'b c\' d)\nIFS=:\nprintf \'[%s]\' "${a[@]:1}"; echo\nprintf \'[%s]\' "${a[@]/d/e}"; echo\nprintf \'[%s]\' "${!a[@]}"; echo\nb=("${a[@]:1}"); echo "${#b[@]}"\nIFS=$\'\\n\'; set -- x y z; c=("${@:2}"); echo "${#c[@]}"\n',
  }),
  innerQuotesUndoOuter: flag({
    title: 'what the inner quotes of `"${x:-"a b"}"` do',
    values: { bash: false, ksh: true, mksh: false },
    says: { true: 'takes their text out of the outer quotes, so that it is split', false: 'keeps their text quoted' },
    advice: 'Leave the inner quotes out.',
    witness: 'set -- "${nothing:-"a b"}"\necho $#\n',
  }),
  replacementAnchors: choice({
    title: 'where `#` and `%` tie the pattern of `${x/a/b}` to an end',
    values: { bash: 'expanded', dash: 'nowhere', zsh: 'any-form', ksh: 'written' },
    says: {
      expanded: 'takes them after one slash, even from a variable',
      written: 'takes them after one slash',
      'any-form': 'takes them after one slash or two',
      nowhere: 'takes them for ordinary characters',
    },
    advice: 'Use `${x#a}` or `${x%a}`, and add the new text.',
    witness: 'x=aba start=\'#a\'\necho "${x/#a/-}" "${x//#a/-}" "${x/$start/-}"\n',
  }),
  tildeInReplacedPattern: choice({
    title: 'whether the tilde of `${x/~/b}` is expanded',
    values: { bash: 'unanchored', zsh: 'always', ksh: 'never', mksh: 'always' },
    says: { unanchored: 'expands it, except after `#` or `%`', always: 'expands it', never: 'matches a tilde' },
    advice: 'Write `$HOME` or `\\~`.',
    witness: 'x=/home/user/a\necho ${x/~/H} ${x/#~/H}\n',
  }),
  sliceTakesParentheses: flag({
    title: 'whether `${x:(-2)}` is accepted',
    values: { bash: true, ksh: false, mksh: true },
    says: { true: 'reads the offset as arithmetic', false: 'reports a syntax error in it' },
    advice: 'Write `${x: -2}`, with a space.',
    witness: 'x=abc\necho "${x:(-2)}"\n',
  }),
  missingParameterEscapesEval: flag({
    title: 'whether `${name?}` inside `eval` ends the script where other errors end only the `eval`',
    values: { bash: false, zsh: true },
    says: { true: 'ends the script', false: 'treats it like any fatal error' },
    witness: 'eval \': "${name?}"\'\necho after\n',
  }),
  trimPatternIsSkipped: choice<'if-empty' | 'if-unset' | 'never'>({
    title: 'whether the pattern of `${name#pattern}` is expanded when there is nothing to trim',
    values: { bash: 'if-empty', dash: 'if-unset', zsh: 'never', ksh: 'if-unset', mksh: 'never' },
    says: {
      'if-empty': 'skips it, with its errors and side effects, if the value is empty',
      'if-unset': 'skips it only if the parameter is unset',
      never: 'expands it all the same',
    },
    witness: 'x=\n: "${x#${y=set}}"\necho "[$y]"\n',
  }),
  emptyCutForgetsWord: flag({
    title: 'what becomes of the text before an unquoted substring or replacement',
    values: { bash: false, mksh: true },
    says: {
      true: 'does not end a word with it, and drops it if nothing follows',
      false: 'treats it like the text before any expansion',
    },
    advice: 'Put the expansion in double quotes.',
    witness: 'x=\necho a${x/b/c} end\n',
  }),
  emptyQuotedOperandVanishes: flag({
    title: 'whether `${x:-""}` is an argument',
    values: { bash: false, ksh: true, mksh: false },
    says: { true: 'drops it', false: 'gives an empty argument' },
    advice: 'Write `"${x:-}"`.',
    witness: 'set -- ${x:-""}\necho $#\n',
  }),
  indirectDefaultIsNotAssigned: flag({
    title: '`${!name:=word}`',
    values: { bash: false, bash3: true },
    says: {
      true: 'gives the word, but leaves the variable that is named as it was',
      false: 'assigns to the variable that is named',
    },
    witness: { oils: 'var-ref/10' },
  }),
  assignedDefaultKeepsFields: flag({
    title: 'the fields of `${name="$@"}`',
    values: { bash: false, bash3: true },
    says: { true: 'keeps each parameter whole', false: 'splits the value that it assigned' },
    witness: { oils: 'var-op-test/3' },
  }),
}
