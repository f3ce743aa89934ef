// How `echo` and `printf` differ between shells.
import { choice, flag } from '../define.ts'

export const outputRules = {
  echoReadsEscapes: flag({
    title: 'backslashes in the arguments of a plain `echo`',
    values: { bash: false, dash: true, ash: false, zsh: true, ksh: false, mksh: true },
    says: { true: 'turns escapes such as `\\n` into characters', false: 'prints them as they are' },
    advice: "Use `printf '%s\\n'` for plain text and `printf '%b\\n'` for escapes.",
    options: { xpg_echo: { on: true, off: false }, bsdecho: { on: false, off: true } },
    witness: "echo 'a\\tb'\n",
  }),
  echoOptions: choice({
    title: 'the options of `echo`',
    values: { bash: 'all', dash: 'first-n', ash: 'all', ksh: 'n-and-e', mksh: 'all' },
    says: {
      all: 'takes `-n`, `-e` and `-E`',
      'first-n': 'takes only a first `-n`, and prints `-e` like any other word',
      'n-and-e': 'takes `-n` and `-e`, and prints `-E`',
    },
    advice: 'Use `printf`, which is the same everywhere.',
    witness: 'echo -e a\necho -E b\n',
  }),
  echoLastEscapeOptionWins: flag({
    title: '`echo -e -E`',
    values: { bash: true, ash: false, zsh: false },
    says: { true: 'obeys the last of the two', false: 'reads escapes if `-e` is there at all' },
    witness: "echo -e -E 'a\\tb'\n",
  }),
  echoEscapes: choice({
    title: 'which escapes `echo` knows',
    values: {
      bash: 'bash-echo',
      bash3: 'bash3-echo',
      dash: 'dash-echo',
      ash: 'ash-echo',
      zsh: 'zsh-echo',
      ksh: 'ksh-echo',
      mksh: 'mksh-echo',
    },
    says: {
      'bash-echo': 'knows `\\e`, `\\E`, `\\0101`, `\\x41` and `\\u0041`',
      'bash3-echo': 'knows `\\e`, `\\E`, `\\0101` and `\\x41`, but not `\\u0041`',
      'dash-echo': 'knows `\\e`, `\\101` and `\\0101`, but not `\\x41` or `\\u0041`',
      'ash-echo': 'knows `\\e`, `\\101`, `\\0101` and `\\x41`, but not `\\u0041`',
      'zsh-echo': 'knows `\\e`, `\\0101`, `\\x41` and `\\u0041`',
      'ksh-echo': 'knows `\\E` and `\\0101`, but not `\\e`, `\\x41` or `\\u0041`',
      'mksh-echo': 'knows what bash does, but goes on printing after `\\c`',
    },
    advice: 'Use `printf` with octal escapes such as `\\033`.',
    witness: "echo -e '\\e \\E \\101 \\0101 \\x41 \\u0041 \\cend' | od -An -c\n",
  }),
  printfEscapes: choice({
    title: 'which escapes the format of `printf` may hold',
    values: {
      bash: 'bash-format',
      bash3: 'bash3-format',
      dash: 'dash-format',
      ash: 'ash-format',
      zsh: 'zsh-format',
      ksh: 'ksh-format',
    },
    says: {
      'bash-format': 'knows `\\x41` and `\\u0041`',
      'bash3-format': 'knows `\\x41` but not `\\u0041`',
      'dash-format': 'knows neither `\\x41` nor `\\u0041`',
      'ash-format': 'knows `\\x41` but not `\\u0041`, and stops at `\\c`',
      'zsh-format': 'knows `\\x41` and `\\u0041`, and stops at `\\c`',
      'ksh-format': 'knows `\\x41` and `\\u0041`, and drops the backslash of an unknown escape',
    },
    advice: 'Octal escapes such as `\\101` work everywhere.',
    witness: "printf '\\x41 \\u0041 \\q \\cAend\\n' | od -An -c\n",
  }),
  printfAssigns: flag({
    title: '`printf -v name`',
    values: { bash: true, dash: false },
    says: { true: 'assigns the output to the variable', false: 'has no option `-v`' },
    advice: 'Write `name=$(printf ...)`.',
    feature: true,
    witness: 'printf -v padded %03d 7\necho "[$padded]"\n',
  }),
  printfAssignsElements: flag({
    title: '`printf -v` with an element of an array',
    values: { bash: true, bash3: false },
    says: { true: 'assigns the element', false: 'takes only a plain name' },
    advice: 'Write `array[i]=$(printf ...)`.',
    feature: true,
    witness:
      "# bash 3.2 cannot printf -v into an array element.\na=(x y)\nprintf -v 'a[1]' '%03d' 7\necho \"$? ${a[*]}\"\n",
  }),
  printfAssignsEmptyFormat: flag({
    title: '`printf -v` with an empty format',
    values: { bash: true, bash3: false },
    says: { true: 'empties the variable', false: 'leaves the variable as it was' },
    witness:
      "# printf -v with an empty format leaves the variable unchanged in bash 3.2.\nx=old; printf -v x ''; echo \"[${x-unset}]\"\ny=old; printf -v y '%s' ''; echo \"[${y-unset}]\"\n",
  }),
  printfFormatMayStartWithDash: flag({
    title: 'a format of `printf` that starts with `-`',
    values: { bash: false, ash: true, zsh: true },
    says: { true: 'prints it', false: 'takes it for an option, and fails' },
    advice: "Write `printf -- '-x'`.",
    witness: "printf '-x\\n'\n",
  }),
  printfQuotes: flag({
    title: '`printf %q`',
    values: { bash: true, dash: false },
    says: { true: 'quotes the argument for the shell', false: 'has no `%q`' },
    advice: "Put the text in single quotes, and replace each `'` in it using `sed`.",
    feature: true,
    witness: "printf '%q\\n' 'a b'\n",
  }),
  printfTime: flag({
    title: '`printf %(format)T`',
    values: { bash: true, bash3: false, dash: false, zsh: false },
    says: { true: 'formats a time', false: 'has no `%(...)T`' },
    advice: 'Use `date`.',
    feature: true,
    witness: '# bash 3.2 has no printf %(...)T.\nprintf \'%(%Y-%m-%d)T\\n\' 86400\necho "status $?"\n',
  }),
  printfEvaluatesNumbers: flag({
    title: 'the argument of `printf %d`',
    values: { bash: false, zsh: true, ksh: true },
    says: {
      true: 'evaluates it as an arithmetic expression, in which a leading 0 does not mean octal',
      false: 'reads it as a constant of C, in which a leading 0 means octal',
    },
    witness: "printf '%d\\n' 010 1+2\n",
  }),
  printfKeepsPartialNumber: flag({
    title: '`printf %d` with an argument that only starts with a number',
    values: { bash: true, bash3: false, ash: false },
    says: { true: 'complains, and prints the part that is a number', false: 'complains, and prints 0' },
    witness: "printf '%d\\n' 12px\n",
  }),
  printfCharacterCode: choice({
    title: '`printf %d "\'é"`',
    values: { bash: 'character', bash3: 'signed-byte', dash: 'byte' },
    says: {
      character: 'gives the code point',
      byte: 'gives the first byte',
      'signed-byte': 'gives the first byte as a negative number',
    },
    witness:
      '# printf %d "\'é" gives the first byte in bash 3.2 and the code point in 5.2.\nprintf \'%d\\n\' "\'A" "\'é"\n',
  }),
  printfCountsCharacters: flag({
    title: 'the width of a field in `printf`',
    values: { bash: false, zsh: true },
    says: { true: 'counts characters', false: 'counts bytes' },
    witness: "printf '[%4s]\\n' é\n",
  }),
  printfLongDouble: flag({
    title: 'the precision of `printf %f`',
    values: { bash: true, 'bash-posix': false, dash: false, zsh: false },
    says: { true: 'keeps about 19 digits', false: 'keeps about 16 digits' },
    witness: "printf '%.20f\\n' 0.1\n",
  }),
  printfRoundsHalvesUp: flag({
    title: '`printf %.0f 2.5`',
    values: { bash: false, ksh: true },
    says: { true: 'rounds a half away from zero, to 3', false: 'rounds a half to the even neighbour, to 2' },
    witness: "printf '%.0f\\n' 2.5\n",
  }),
  printfFillsArrays: flag({
    title: '`printf -v` with the name of an array',
    values: { bash: false, zsh: true },
    says: {
      true: 'makes one element each time the format is used',
      false: 'assigns all of the output to the first element',
    },
    witness: 'typeset -a list\nprintf -v list %s a b\necho "${#list[@]}"\n',
  }),
}
