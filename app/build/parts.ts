// The parts of the engine that the page fetches only when a script needs them, each by the modules that lead into it.
// A module fits here if a plain bash script never calls it, and nothing calls it while the engine is loading.

const inFolder = (folder: string, names: string): string[] =>
  names.split(/\s+/).map((name) => `engine/${folder}/${name}.ts`)

export const PARTS: Record<string, string[]> = {
  files: inFolder('programs', 'files/index'),
  'file-details': inFolder('programs/files', 'find/index stat'),
  filters: inFolder('programs', 'filters/index'),
  'rare-filters': inFolder('programs/filters', 'base64 cmp comm diff nl od sums uucode'),
  processes: inFolder('programs', 'processes/index'),
  'rare-processes': inFolder('programs/processes', 'date flock getopt ps xargs'),
  grep: inFolder('programs', 'search/index'),
  sed: inFolder('programs', 'search/sed/index'),
  ed: inFolder('programs', 'search/ed/index'),
  awk: inFolder('programs', 'languages/awk/index'),
  bc: inFolder('programs', 'languages/bc/index'),
  'shell-twins': inFolder('programs', 'shell-twins/index'),

  'rule-prose': ['engine/dialects/rules/index.ts', 'engine/explain/reference.ts'],
  regex: [...inFolder('shell', 'conditions/regex expansion/regex'), ...inFolder('text', 'pattern/regex-pattern')],
  time: inFolder('shell', 'builtins/output/times builtins/zsh/strftime builtins/zsh/zstat expansion/zsh/prompt'),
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
  'zsh-words': inFolder('shell/expansion/zsh', 'conversions modifiers operators parameter qualifiers'),
  printers: inFolder('syntax/print', 'mksh zsh'),
  compound: inFolder('shell/variables', 'compound listing-korn listing-zsh'),
  math: inFolder('shell/arithmetic', 'extended extended-functions'),
}

/** Modules of plain data, which the page gets as their values and without the code that they are worked out from. */
export const PRECOMPUTED: string[] = ['engine/dialects/rule-values.ts']
