// Patterns, and matching them against files.
import { choice, flag } from '../define.ts'

export const expansionPatternRules = {
  expansionsArePatterns: flag({
    title: 'whether `*` and `?` in an unquoted variable are wildcards',
    values: { bash: true, zsh: false },
    says: { true: 'treats the value as a pattern', false: 'treats the value as plain text' },
    options: { globsubst: { on: true, off: false } },
    advice: 'In zsh, write `${~name}` or `setopt globsubst`.',
    witness: "pattern='*.sh'\necho $pattern\n",
  }),
  unmatchedGlob: choice({
    title: 'what happens to a pattern that matches no file',
    values: { bash: 'kept', zsh: 'error' },
    says: { kept: 'passes the pattern on as text', error: 'reports an error and does not run the command' },
    options: { nomatch: { on: 'error', off: 'kept' } },
    advice: 'Quote what is not meant as a pattern. In zsh, `*(N)` may match nothing.',
    witness: 'echo *.none\n',
  }),
  malformedPatternFails: flag({
    title: 'what an unclosed `[` or `(` in a pattern does',
    values: { bash: false, zsh: true },
    says: { true: 'reports a bad pattern', false: 'matches it as ordinary text' },
    options: { badpattern: { on: true, off: false } },
    witness: 'echo [a\n',
  }),
  globMatchesDotEntries: flag({
    title: 'whether `.*` matches `.` and `..`',
    values: { bash: false, bash3: true, dash: true },
    says: { true: 'includes them', false: 'leaves them out' },
    options: { globskipdots: { on: false, off: true } },
    advice: 'Use `.[!.]* ..?*`.',
    witness: 'touch .rc\necho .*\n',
  }),
  recursiveGlob: choice<'never' | 'before-slash' | 'anywhere'>({
    title: 'what `**` matches',
    values: { bash: 'never', zsh: 'before-slash' },
    says: {
      never: 'treats it as `*`',
      'before-slash': 'lets `**/` match any depth of directories',
      anywhere: 'lets it match any depth of directories and files',
    },
    options: { globstar: { on: 'anywhere', off: 'never' } },
    advice: 'Use `find`, or in bash `shopt -s globstar`.',
    witness: 'mkdir -p a/b\ntouch a/x.c a/b/y.c\necho **/*.c\n',
  }),
  globIgnoreVariable: flag({
    title: "whether GLOBIGNORE takes names out of a pattern's matches",
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'leaves out the names that it matches', false: 'treats it as an ordinary variable' },
    witness: "touch a.o\nGLOBIGNORE='*.o'\necho *\n",
  }),
  bracketCaretNegates: flag({
    title: 'what `[^a]` matches',
    values: { bash: true, dash: false, ash: true, mksh: false },
    says: { true: 'matches any character but `a`', false: 'matches `^` or `a`' },
    advice: 'Write `[!a]`.',
    witness: 'case b in [^a]) echo negated ;; *) echo plain ;; esac\n',
  }),
  collatingSymbols: flag({
    title: 'whether `[[.a.]]` and `[[=a=]]` stand for a character',
    values: { bash: true, dash: false, ash: true, zsh: false },
    says: { true: 'matches that character', false: 'gives the dots and equals signs no meaning' },
    witness: 'case a in [[.a.]]) echo yes ;; *) echo no ;; esac\n',
  }),
  multibytePatterns: flag({
    title: 'whether patterns and substrings work on characters or bytes',
    values: { bash: true, dash: false },
    says: { true: 'takes a UTF-8 character as one', false: 'takes each byte on its own' },
    options: { multibyte: { on: true, off: false } },
    witness: 'case é in ?) echo one ;; ??) echo two ;; esac\n',
  }),
  patternBackslash: flag({
    title: 'what a backslash in a variable does when that is used as a pattern',
    values: { bash: true, mksh: false },
    says: { true: 'makes the next character literal', false: 'matches a backslash' },
    witness: "pattern='\\*'\ncase '*' in $pattern) echo yes ;; *) echo no ;; esac\n",
  }),
  globBackslash: flag({
    title: 'what a backslash in a variable does when that is matched against files',
    values: { bash: true, ksh: false },
    says: { true: 'makes the next character literal', false: 'matches a backslash' },
    witness: "pattern='\\s*'\nprintf '%s\\n' $pattern\n",
  }),
  groupsFromExpansions: choice({
    title: 'where `@(a|b)` in a variable is a pattern',
    values: { bash: 'everywhere', ksh: 'matching', mksh: 'conditions' },
    says: {
      everywhere: 'treats it as it does one written in the script',
      matching: 'treats it as a pattern except against files',
      conditions: 'treats it as a pattern only in `[[ ]]`',
    },
    witness: "pattern='@(a|script.sh)'\necho $pattern\ncase a in $pattern) echo yes ;; esac\n",
  }),
  barePatternGroups: flag({
    title: 'whether `(a|b)` and `<1-9>` are patterns',
    values: { bash: false, zsh: true },
    says: { true: 'matches alternatives and numbers with them', false: 'gives them no meaning in patterns' },
    options: { shglob: { on: false, off: true } },
    witness: 'x=a1\necho "${x#(a|b)}"\n',
  }),
  kornPatternGroups: flag({
    title: 'whether patterns have counts such as `{2}(a)` and flags such as `~(i)`',
    values: { bash: false, ksh: true, mksh: false },
    says: { true: 'has them', false: 'gives them no meaning' },
    witness: 'x=aab\necho "${x#{2\\}(a)}" "${x#~(i)A}"\n',
  }),
  quotedRegexIsLiteral: flag({
    title: 'what quotes do in the regular expression after `=~`',
    values: { bash: true, zsh: false, ash: false },
    says: { true: 'makes the quoted text match only itself', false: 'only keeps the text from the shell' },
    options: { compat31: { on: false, off: true } },
    advice: 'Put the expression in a variable, and use that unquoted.',
    witness: '[[ abc =~ "a.c" ]] && echo regex || echo text\n',
  }),
  regexQuotingSkipsBrackets: flag({
    title: 'what quoting inside the brackets of a regular expression does',
    values: { bash: true, bash3: false },
    says: { true: 'changes nothing there', false: 'adds a backslash to the set' },
    witness:
      '# Quoting inside a bracket expression of a =~ pattern adds a backslash to the set in bash 3.2.\n[[ abc =~ "a.c" ]]; echo "quoted $?"\n[[ \'a b\' =~ ^a\\ b$ ]]; echo "space $?"\n[[ \'\\\' =~ ["."] ]]; echo "bracket $?"\n[[ a-b =~ ^[a\\-b]+$ ]]; echo "dash $?"\nre=\'(\'; [[ a =~ $re ]]; echo "invalid $?"\n',
  }),
}
