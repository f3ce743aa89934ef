// The names whose changes the shell itself acts on.
import type { Bytes } from '../../text/bytes.ts'
import { isUtf8Locale } from '../../text/utf8.ts'

import type { Shell } from '../shell.ts'

type Watcher = (shell: Shell, name: Bytes) => void

function localeChanged({ variables }: Shell): void {
  variables.utf8 = isUtf8Locale((name) => variables.get(name))
}

function posixRequested(shell: Shell, name: Bytes): void {
  if (shell.rules.posixlyCorrectSwitchesMode) shell.setOption('posix', shell.variables.get(name) !== undefined)
}

const WATCHERS = new Map<Bytes, Watcher>([
  ['PATH', ({ variables }) => variables.pathVersion++],
  ['OPTIND', ({ variables }) => variables.optionIndexVersion++],
  ['LANG', localeChanged],
  ['LC_ALL', localeChanged],
  ['LC_CTYPE', localeChanged],
  ['POSIXLY_CORRECT', posixRequested],
])

export const watcherOf = (name: Bytes): Watcher | undefined => WATCHERS.get(name)
