// How `read` and `getopts` differ between shells.
import { choice, flag } from '../define.ts'

export const inputRules = {
  readNeedsName: flag({
    title: '`read` without a name',
    values: { bash: false, dash: true, ash: false },
    says: { true: 'refuses it', false: 'reads into REPLY' },
    advice: 'Write `read -r REPLY`.',
    witness: 'echo hi | { read; echo "$? [$REPLY]"; }\n',
  }),
  readTrimsReply: flag({
    title: 'blanks around what `read` puts in REPLY',
    values: { bash: false, zsh: true, ksh: true },
    says: { true: 'removes them', false: 'keeps them' },
    advice: 'Write `IFS= read -r line`.',
    witness: 'echo "  a  " | { read; echo "[$REPLY]"; }\n',
  }),
  readKeepsFinalSeparator: flag({
    title: 'a separator at the end of the line that `read` splits',
    values: { bash: false, zsh: true },
    says: { true: 'takes it to start one more, empty field', false: 'takes it to end the last field' },
    witness: 'echo a:b: | { IFS=: read -r x y; echo "[$y]"; }\n',
  }),
  readNulBytes: choice({
    title: 'a NUL byte in what `read` reads',
    values: { bash: 'skipped', bash3: 'ends', zsh: 'kept' },
    says: { skipped: 'leaves it out', ends: 'ends the value there', kept: 'keeps it' },
    witness:
      '# A NUL byte cuts the value read in bash 3.2 and is skipped in 5.2.\nprintf \'a\\0b\\n\' | { read -r x; echo "[$x]"; }\ny=$(printf \'c\\0d\'); echo "[$y]"\n',
  }),
  readBackslashJoinsAtDelimiter: flag({
    title: 'a backslash before the delimiter of `read -d`',
    values: { bash: false, zsh: true, ksh: true },
    says: { true: 'removes both', false: 'keeps the delimiter as an ordinary character' },
    advice: 'Use `read -r`.',
    witness: "printf '%s\\n' 'a\\:b:c' | { read -d : x; echo \"[$x]\"; }\n",
  }),
  readCounts: choice({
    title: 'what `read -n` counts',
    values: { bash: 'characters', bash3: 'bytes', ash: 'input-bytes', mksh: 'input-bytes' },
    says: {
      characters: 'counts characters',
      bytes: 'counts bytes',
      'input-bytes': 'counts bytes, backslashes included',
    },
    witness: '# read -n counts bytes in bash 3.2 and characters in 5.2.\nread -r -n 2 x <<< \'éab\'\necho "[$x]"\n',
  }),
  readExactCount: flag({
    title: '`read -N`',
    values: { bash: true, bash3: false },
    says: { true: 'reads exactly that many characters', false: 'has no option `-N`' },
    advice: 'Use `head -c` or `dd`.',
    feature: true,
    witness: { oils: 'builtin-read/15' },
  }),
  readZeroCountReadsNothing: flag({
    title: '`read -n 0`',
    values: { bash: true, bash3: false },
    says: { true: 'reads nothing', false: 'reads a whole line' },
    witness: { oils: 'builtin-read/49' },
  }),
  readFractionalTimeout: flag({
    title: 'a fraction in `read -t`',
    values: { bash: true, bash3: false },
    says: { true: 'takes it', false: 'takes only whole seconds' },
    feature: true,
    witness: '# read -t takes only whole seconds in bash 3.2.\nread -r -t 0.1 x <<< text\necho "status $? [$x]"\n',
  }),
  readZeroTimeoutPolls: flag({
    title: '`read -t 0`',
    values: { bash: true, bash3: false },
    says: { true: 'tells whether input is waiting', false: 'always fails' },
    witness: '# read -t 0 polls for input in bash 5.2 and fails in 3.2.\nread -t 0 <<< text\necho "status $?"\n',
  }),
  readTimeoutIsSignal: flag({
    title: 'when `read -t` runs out of time',
    values: { bash: true, ash: false, ksh: false, mksh: true },
    says: { true: 'assigns what it has read, and gives status 142', false: 'assigns nothing, and gives status 1' },
    witness: 'sleep 2 | { read -t 1 x; echo $?; }\n',
  }),
  trapInterruptsRead: flag({
    title: 'a trapped signal while `read` waits',
    values: { bash: false, 'bash-posix': true, dash: true, ksh: true, mksh: false },
    says: { true: 'ends `read` with a failure, and runs the trap', false: 'runs the trap, and goes on reading' },
    witness:
      'trap \'echo trapped\' USR1\nmkfifo pipe\n{ sleep 0.2; kill -USR1 $$; sleep 0.2; echo text; } > pipe &\nread x < pipe\necho "$? [$x]"\n',
  }),
  optindAdvances: choice({
    title: 'when `getopts` moves OPTIND past a word',
    values: { bash: 'on-leaving', dash: 'on-entering', zsh: 'on-next-call', mksh: 'on-entering' },
    says: {
      'on-leaving': 'moves it with the last letter of the word',
      'on-entering': 'moves it with the first letter of the word',
      'on-next-call': 'moves it only on the call after the last letter',
    },
    advice: 'Use OPTIND only after the loop.',
    witness: 'while getopts ab name -ab; do echo "$name $OPTIND"; done\n',
  }),
  assigningOptindRestarts: flag({
    title: '`OPTIND=1` in the middle of a word of options',
    values: { bash: true, zsh: false },
    says: { true: 'starts the word again', false: 'goes on with the next letter' },
    witness: 'getopts ab name -ab\nOPTIND=1\ngetopts ab name -ab\necho "$name"\n',
  }),
  getoptsEmptiesArgument: flag({
    title: 'OPTARG after an option that has no argument',
    values: { bash: false, dash: true, zsh: true },
    says: { true: 'makes it empty', false: 'unsets it' },
    witness: 'getopts a name -a\necho "[${OPTARG-unset}]"\n',
  }),
  getoptsTakesPlus: flag({
    title: 'a word such as `+a` in `getopts`',
    values: { bash: false, zsh: true, mksh: true },
    says: { true: 'reads it as an option', false: 'takes it as the first operand' },
    witness: 'getopts a name +a\necho "$? $name"\n',
  }),
  getoptsInFunctions: choice({
    title: '`getopts` in a function',
    values: { bash: 'shared', dash: 'own-position', zsh: 'own-optind', ksh: 'own-with-keyword' },
    says: {
      shared: 'goes on from the OPTIND that the last call left',
      'own-position': 'starts at the first argument in every call',
      'own-optind': 'gives every call its own OPTIND',
      'own-with-keyword': 'gives a call its own OPTIND if the function was defined with the word `function`',
    },
    advice: 'Set `OPTIND=1` at the start of the function.',
    witness: 'f() { getopts a name; echo "$name"; }\nf -a\nf -a\necho "$OPTIND"\n',
  }),
  newArgumentsRestartGetopts: flag({
    title: '`getopts` after `set --` or `shift`',
    values: { bash: false, dash: true },
    says: { true: 'starts again at the first argument', false: 'goes on from OPTIND' },
    advice: 'Set `OPTIND=1` to start again.',
    witness: 'set -- -a -b\ngetopts ab name\nset -- -a -b\ngetopts ab name\necho "$name"\n',
  }),
  readSplitsAtBackslash: flag({
    title: 'a backslash in IFS for `read`',
    values: { bash: false, zsh: true, ksh: true },
    says: { true: 'splits at backslashes', false: 'still takes them as escapes' },
    advice: 'Use `read -r`.',
    witness: "printf '%s\\n' 'a\\b' | { IFS='\\' read x y; echo \"[$x]\"; }\n",
  }),
  readKeepsEscapedBlank: choice({
    title: 'an escaped blank at the end of the line that `read` splits',
    values: { bash: 'in-one-field', dash: 'always', ash: 'never', zsh: 'never', ksh: 'never' },
    says: {
      'in-one-field': 'keeps it unless the last name takes several fields',
      always: 'keeps it',
      never: 'removes it',
    },
    witness: "printf '%s\\n' 'a b c\\ ' 'a b\\ ' | while read x y; do echo \"[$y]\"; done\n",
  }),
  readArrayIsNeverEmpty: flag({
    title: 'reading an empty line into an array',
    values: { bash: false, zsh: true, ksh: true, mksh: false },
    says: { true: 'gives one empty element', false: 'gives no element' },
    witness: 'echo | { read -A list 2>/dev/null || read -a list; echo "${#list[@]}"; }\n',
  }),
}
