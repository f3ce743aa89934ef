// The scripts that the fuzzer draws from. In a production, <name> is another symbol and a leading [tag] names
// what a shell must have for it.
//
// Every script ends: loops run over fixed lists or count, and a function calls only those defined before it.
// Every script is deterministic: each stage of a pipeline, and each reader of a process substitution, has all of its
// input before it does anything else. No `$` follows `$#`, which zsh would read as the length of its process id.

const FEATURES = {
  bash: 'arrays extended bash local err maps processes',
  'bash-posix': 'arrays extended bash local err maps processes',
  dash: 'local',
  ash: 'local processes',
  zsh: 'arrays extended local err maps processes',
  ksh: 'arrays extended err maps processes',
  mksh: 'arrays extended local err',
}

const PRELUDE = `show() { printf '%s:' "$#"; printf '<%s>' "$@"; echo; }
a=one b='two  words' c= n=3
touch f1 f2.txt
set -- p 'q r' ''
`

const lines = (text) => text.trim().split(/\n\s*/)
const words = (text) => text.split(' ')

/** The first production of each symbol is its simplest, which shrinking tries in place of the others. */
const GRAMMAR = {
  script: [`${PRELUDE}<setup>f() { <leaves>; }\ng() { <body>; }\n<lines>show "$?" "$a" "$b" "\${c-unset}" "$n"\n`],
  setup: [
    '',
    '',
    'set -e\n',
    'set -u\n',
    'IFS=<ifs>\n',
    `trap 'echo "exit $?"' EXIT\n`,
    `[err]trap 'echo "err $?"' ERR\n`,
    '[extended]set -o pipefail\n',
    "[arrays]v=(x 'y z' '' w)\n",
    "[arrays]v=(x 'y z' '' w)\nIFS=<ifs>\n",
    `[bash]set -eE; trap 'echo "err $?"' ERR\n`,
  ],
  lines: ['<line>'.repeat(6), '<line>'.repeat(10)],
  line: ['', '<top>\n', '<top>\n', '<top>\n', '<top>\n', '<top>\n', '<top>\n', '<top>; echo "status $?"\n'],
  top: [
    '<command>',
    '<command>',
    '<command>',
    'f <arguments>',
    'g <arguments>',
    'g || echo failed',
    'if g; then echo passed; fi',
    'c=$(g <word>)',
    '<name>=<word> g',
    '<reader> <<E\n<document>\nE\n:',
    '<documented>',
    'h() { <local>; inner() { <leaves>; }; inner <arguments>; <simple>; }; h <word>',
    '<trapped>',
  ],
  documented: [
    'cat <<E\n<document>\nE\n:',
    "cat <<'E'\n<document>\nE\n:",
    'cat <<-E | <filter>\n\t<document>\n\tE\n:',
    'c=$(cat <<E\n<document>\nE\n)',
  ],
  document: ['<text>', '<expansion>', '<text><expansion>', '<quoted> \\$a \\\\', '<expansion>\n<text> <expansion>'],
  reader: ['cat', 'read -r <name> <name>', 'while read <name> rest; do show "$rest"; <simple>; done'],
  trapped: [
    `trap 'echo "exit $?"' EXIT`,
    `trap 'show "$<name>"; exit <status>' EXIT`,
    'trap - EXIT',
    `trap 'echo caught; <name>=<literal>' USR1; kill -s USR1 $$; <simple>`,
  ],
  body: ['<leaves>', '<local>; <list>; f <arguments>', '<list>; return <status>', '<list>', 'f && <command>'],
  leaves: ['<simple>', '<simple>; <simple>', '<local>; <simple>; <simple>', '<simple>; return <status>'],
  local: [
    ':',
    '[local]local <name>=<quoted>',
    '[extended]typeset <name>=<word>',
    '[bash]local <name>',
    '[local]local <name>',
  ],
  list: ['<command>', '<command>; <command>'],
  command: lines(`
    <simple>
    <simple>
    <simple>
    <simple>
    <simple>
    <simple>
    <simple> <redirection>
    <test> && <command>
    <simple> || <command>
    { ! <simple>; }
    ( <list> )
    { <list>; }
    { <list>; } <redirection>
    ( <list>; exit <status> )
    ( set -e; <list> )
    ( trap 'echo "left $?"' EXIT; <list> )
    if <test>; then <list>; else <list>; fi
    if <command>; then <simple>; fi
    for i in <arguments>; do show "$i"; <simple>; done
    for i in 1 2 3; do <test> && <jump>; <simple>; done
    { k=0; while [ $((k += 1)) -le 2 ]; do <simple>; done; }
    case <word> in <pattern>) <simple>;; <pattern>|<pattern>) echo second;; *) echo other;; esac
    { <list>; } | <filter>
    <simple> | <filter>
    show <arguments> | sort | while read -r <name> rest; do <simple>; done
    <simple> | { <name>=$(cat); <simple>; }
    <name>=$( <list> )
    eval '<name>=$<name>; echo "$<name>"'
    [processes]cat <( <list> )
    [processes]while IFS= read -r <name>; do <simple>; done < <(show <arguments> | sort)
    [maps]{ typeset -A m; m[<key>]=<word>; show <entry>; }
    [bash]for ((j = 0; j < 2; j++)); do <simple>; done
  `),
  key: ['k', 'j', 'k$n'],
  entry: ['"${m[<key>]}"', '${m[<key>]}', '${#m[@]}', '"${m[<key>]<default><inner>}"'],
  jump: ['break', 'continue'],
  filter: ['cat', 'sort', 'wc -l', 'tr a-z A-Z', "sed 's/^/> /'", '( cat; exit <status> )'],
  redirection: [
    '>out',
    '>>out',
    '2>&1',
    '>/dev/null',
    '2>/dev/null',
    '>&2',
    '>out 2>&1',
    '2>&1 >out',
    '3>&1',
    '<f1',
    '</missing',
  ],
  simple: lines(String.raw`
    :
    show <arguments>
    show <arguments>
    show <arguments>
    show <arguments>
    show <arguments>
    echo <arguments>
    printf '[%s]\n' <arguments>
    <name>=<word>
    <name>=<word>
    <name>=<word> show "$<name>"
    n=$((<sum>))
    IFS=<ifs>
    unset IFS
    unset <name>
    export <name>=<quoted>
    set -- <arguments>
    <test>
    false
    cat out
    set <switch>
    [extended]read -r <name> <name> <<< <quoted>
    [extended]<name>+=<word>
    [extended]((<sum>))
    [arrays]v=(<arguments>)
    [arrays]v+=(<word>)
    [arrays]v[<index>]=<word>
    [arrays]show <array>
    [bash]unset 'v[<index>]'
    [bash]declare -p <name>
    [bash]printf '%q\n' <arguments>
    [bash]read -ra v <<< <quoted>
  `),
  switch: words('-e +e -f +f -u +u'),
  test: lines(`
    true
    false
    [ <quoted> = <quoted> ]
    [ -n <quoted> ]
    [ -z <quoted> ]
    [ "$n" -gt <digit> ]
    [ -e <quoted> ]
    [extended][[ <word> == <pattern> ]]
    [extended][[ -n <word> && <quoted> != <pattern> ]]
  `),
  arguments: ['<word>', '<word> <word>', '<word> <word> <word>'],
  word: ['<part>', '<part>', '<part>', '<part><part>', '<part><part><part>'],
  part: lines(String.raw`
    <literal>
    <literal>
    <quoted>
    <quoted>
    <quoted>
    <expansion>
    <expansion>
    <expansion>
    '<text>'
    ''
    \*
    \\
    f*
    *.txt
    [extended]{x,y}
    [extended]$'t\tu'
    [arrays]<array>
  `),
  quoted: ['"<text>"', '"<expansion>"', '"<expansion>"', '"<text><expansion>"', '"<expansion><text><expansion>"', '""'],
  literal: words('x y ab 1 a:b : , / x=y o.e'),
  text: ['x', ' ', 'a b', ' c  d ', ':e::f:', '*', 'f?', 'one', 'é', 'x,y'],
  expansion: lines(`
    \${<name>}
    \${<name>}
    \${<name>}
    $@
    $*
    $1
    \${2}
    \${#}
    $#,
    $?
    \${#<name>}
    \${<name><default><inner>}
    \${<name><default><inner>}
    \${<name>:=<literal>}
    \${<positional>:-<inner>}
    \${<name><trim><pattern>}
    \${<name><trim><pattern>}
    $(echo <word>)
    $(printf '%s\\n' <arguments>)
    $( <simple> )
    \`echo <literal> $<name>\`
    $((<sum>))
    [extended]\${<name>/<pattern>/<literal>}
    [extended]\${<name>//<pattern>/<literal>}
    [extended]\${<name>:<digit>:<digit>}
    [arrays]\${v[<index>]}
    [bash]\${@:<digit>}
    [bash]\${<name>^^}
    [bash]\${<name>@Q}
    [bash]\${@<trim><pattern>}
  `),
  array: [
    '"${v[@]}"',
    '${v[@]}',
    '"${v[*]}"',
    '${v[*]}',
    '${#v[@]}',
    '[bash]"${!v[@]}"',
    '[bash]"${v[@]:1:2}"',
    '[bash]"${v[@]/<pattern>/<literal>}"',
    '[bash]"${v[@]:-<inner>}"',
  ],
  inner: ['<literal>', '', '<text>', '<quoted>', '${<name>}', "'<text>'", '"$@"', '$*'],
  default: words(':- - :+ +'),
  trim: words('# ## % %%'),
  pattern: [
    'x',
    '*',
    '?',
    'o*',
    '*e',
    '[a-o]',
    '[!t]*',
    '*" "',
    '"*"',
    '\\*',
    '*:',
    '[[:alpha:]]',
    '$<name>',
    '"$<name>"',
  ],
  sum: [
    '<digit>',
    'n',
    '$n',
    'n += <digit>',
    '<sum> + <sum>',
    '(<sum>) * <digit>',
    '<digit> - n',
    'n % 2',
    'n > <digit> ? <digit> : n',
    '!n',
    'n && <digit>',
    '[extended]n++',
  ],
  name: words('a b c u'),
  positional: words('1 3 4'),
  index: words('1 2 3 5 n'),
  digit: words('1 0 2 3'),
  status: words('0 1 3'),
  ifs: [':', "''", "' '", "': '", "',:'", "'o '"],
}

/** The productions that a mode has, by symbol. Each is a list in which the odd items are symbols. */
export function grammarFor(mode) {
  const features = FEATURES[mode].split(' ')
  const symbol = new RegExp(`<(${Object.keys(GRAMMAR).join('|')})>`)
  const available = (productions) =>
    productions.flatMap((production) => {
      const [, feature, text] = /^(?:\[(arrays|extended|bash|local|err|maps|processes)\])?(.*)$/s.exec(production)
      return !feature || features.includes(feature) ? [text.split(symbol)] : []
    })
  return new Map(Object.entries(GRAMMAR).map(([name, productions]) => [name, available(productions)]))
}
