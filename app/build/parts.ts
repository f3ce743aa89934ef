// The parts of the engine that the page fetches only when a script needs them, each by the modules that lead into it.
// A module fits here if most bash scripts never call it, and only `MAKERS` are called while the engine loads.

const inFolder = (folder: string, names: string): string[] =>
  names.split(/\s+/).map((name) => `engine/${folder}/${name}.ts`)

export const PARTS: Record<string, string[]> = {
  files: inFolder('programs/files', 'create names remove touch'),
  'file-copying': inFolder('programs/files', 'chmod cp ln mv'),
  ls: inFolder('programs/files', 'ls'),
  'file-details': inFolder('programs/files', 'find/index stat'),
  filters: inFolder('programs/filters', 'cat head tail tee wc yes'),
  sort: inFolder('programs/filters', 'sort uniq'),
  'text-filters': inFolder('programs/filters', 'cut paste rev seq tac tr'),
  'rare-filters': inFolder('programs/filters', 'base64 cmp comm diff nl od sums uucode'),
  processes: inFolder('programs', 'processes/index'),
  'rare-processes': inFolder('programs/processes', 'date flock getopt ps xargs'),
  grep: inFolder('programs', 'search/grep/index'),
  expr: inFolder('programs', 'search/expr'),
  sed: inFolder('programs', 'search/sed/index'),
  ed: inFolder('programs', 'search/ed/index'),
  awk: inFolder('programs', 'languages/awk/index'),
  bc: inFolder('programs', 'languages/bc/index'),
  'shell-twins': inFolder('programs', 'shell-twins/index'),

  'rule-prose': ['engine/dialects/rules/index.ts', 'engine/explain/reference.ts'],
  regex: [...inFolder('shell', 'conditions/regex expansion/regex'), ...inFolder('text', 'pattern/regex-pattern')],
  'extended-patterns': inFolder('text', 'pattern/general-matcher'),
  time: [
    ...inFolder('shell', 'builtins/output/times builtins/zsh/strftime builtins/zsh/zstat expansion/zsh/prompt'),
    ...inFolder('text', 'time time-zone'),
  ],
  xtrace: inFolder('shell', 'conditions/trace execution/xtrace expansion/prompt expansion/transforms'),
  getopts: inFolder('shell/builtins/input', 'getopts'),
  lookup: inFolder('shell/builtins', 'describe lookup/enable lookup/hash lookup/meanings lookup/type'),
  jobs: inFolder('shell/builtins', 'jobs/jobs terminal'),
  'rare-commands': inFolder(
    'shell',
    `builtins/completion/compgen builtins/completion/complete builtins/directories/stack-bash builtins/lookup/help
    builtins/settings/ulimit builtins/settings/umask execution/select execution/time`,
  ),
  'korn-and-zsh-builtins': inFolder(
    'shell/builtins',
    `directories/stack-zsh flow/korn-builtin flow/zsh-shift input/read-korn korn output/print settings/setopt
    variables/autoload variables/korn-typeset variables/zsh-typeset`,
  ),
  'zsh-modules': inFolder('shell/builtins/zsh', 'zformat zmodload zparseopts zstyle'),
  'zsh-words': inFolder('shell/expansion/zsh', 'conversions modifiers operators parameter qualifiers words'),
  'bash-printer': inFolder('syntax/print', 'bash'),
  printers: inFolder('syntax/print', 'mksh zsh'),
  compound: inFolder('shell/variables', 'compound korn listing-korn listing-zsh'),
  math: inFolder('shell/arithmetic', 'extended extended-functions'),
}

/** Functions that a table calls while the engine is loading, to make a command. Their stand-ins put that call off. */
export const MAKERS: string[] = ['emptyHistory', 'grepWith', 'kornHash', 'zshEnable', 'zshWhence']

/** Modules of plain data, which the page gets as their values and without the code that they are worked out from. */
export const PRECOMPUTED: string[] = ['engine/dialects/rule-values.ts']
