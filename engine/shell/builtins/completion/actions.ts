// The names that each action of `compgen` offers.
import { BASH_SYNOPSES } from '../../../dialects/messages/builtins-usage.ts'
import { SIGRTMAX, signalName } from '../../../kernel/signals.ts'
import { type Bytes, compareBytes } from '../../../text/bytes.ts'
import { optionCatalogue } from '../../options/index.ts'
import type { SharedMap } from '../../shared-map.ts'
import type { Shell } from '../../shell.ts'
import { ARRAY, EXPORTED } from '../../variables/index.ts'
import { isDirectory } from '../directories/paths.ts'
import { builtinNames } from '../lookup/enable.ts'
import { namesIn, programNames } from '../lookup/names.ts'

const KEYWORDS =
  'if then else elif fi case esac for select while until do done in function time { } ! [[ ]] coproc'.split(' ')

const sortedKeys = (map: SharedMap<unknown>): Bytes[] =>
  map
    .entries()
    .map(([name]) => name)
    .sort(compareBytes)

const variablesWith = ({ variables }: Shell, attribute: number): Bytes[] =>
  variables.names().filter((name) => (variables.find(name)?.attributes ?? 0) & attribute)

const enabledBuiltins = (shell: Shell): Bytes[] =>
  builtinNames(shell).filter((name) => !shell.builtinState.disabled.has(name))

const accountsIn = ({ process }: Shell, path: Bytes): Bytes[] =>
  process.files.find(path)?.data.match(/^[^:\n]+/gm) ?? []

function jobNames(shell: Shell): Bytes[] {
  return shell.jobs.visible.length ? shell.unsupported('compgen -j') : []
}

function signalNames(): Bytes[] {
  const named = (signal: number): Bytes => `SIG${signalName(signal) ?? `JUNK(${signal})`}`
  return ['EXIT', ...Array.from({ length: SIGRTMAX }, (_, index) => named(index + 1)), 'DEBUG', 'ERR', 'RETURN']
}

export function fileNames(shell: Shell, word: Bytes, onlyDirectories: boolean): Bytes[] {
  const start = word.slice(0, word.lastIndexOf('/') + 1)
  const directory = start.replace(/^~(?=\/)/, () => shell.variables.get('HOME') ?? '') || './'
  const dots = word.length > start.length && isDirectory(shell, directory) ? ['.', '..'] : []
  return [...dots, ...namesIn(shell, directory)]
    .filter((name) => !onlyDirectories || isDirectory(shell, directory + name))
    .map((name) => start + name)
    .filter((path) => path.startsWith(word))
}

/** In the order in which bash tries them. */
const ACTIONS: Record<string, (shell: Shell, word: Bytes) => readonly Bytes[]> = {
  alias: (shell) => sortedKeys(shell.aliases),
  arrayvar: (shell) => variablesWith(shell, ARRAY),
  builtin: builtinNames,
  disabled: (shell) => sortedKeys(shell.builtinState.disabled),
  enabled: enabledBuiltins,
  export: (shell) => variablesWith(shell, EXPORTED),
  function: (shell) => sortedKeys(shell.functions),
  helptopic: () => [...BASH_SYNOPSES.keys()],
  hostname: () => [],
  job: jobNames,
  keyword: () => KEYWORDS,
  setopt: (shell) => optionCatalogue(shell).names,
  shopt: (shell) => optionCatalogue(shell).shopts,
  signal: signalNames,
  variable: (shell) => shell.variables.names(),
  command: (shell) => [
    ...sortedKeys(shell.aliases),
    ...KEYWORDS,
    ...sortedKeys(shell.functions),
    ...enabledBuiltins(shell),
    ...programNames(shell),
  ],
  file: (shell, word) => fileNames(shell, word, false),
  user: (shell) => accountsIn(shell, '/etc/passwd'),
  group: (shell) => accountsIn(shell, '/etc/group'),
  service: () => [],
  directory: (shell, word) => fileNames(shell, word, true),
}

export function namesFromActions(shell: Shell, actions: ReadonlySet<string>, word: Bytes): Bytes[] {
  for (const action of actions) if (!(action in ACTIONS)) shell.unsupported(`compgen -A ${action}`)
  const chosen = Object.entries(ACTIONS).filter(([action]) => actions.has(action))
  return chosen.flatMap(([, list]) => list(shell, word)).filter((name) => name.startsWith(word))
}
