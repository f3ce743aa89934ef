// The names whose changes the shell itself acts on.

import type { Bytes } from '../../text/bytes.ts'
import { findShopt } from '../options/index.ts'
import type { Shell } from '../shell.ts'
import { LOCALE_VARIABLES, localeChanged } from './locale.ts'

type Watcher = (shell: Shell, name: Bytes, isAssigned?: boolean) => void

function ignoredNamesChanged(shell: Shell, name: Bytes): void {
  const patterns = shell.variables.get(name)
  if (patterns !== '' && shell.variables.author !== 'environment' && findShopt(shell, 'dotglob'))
    shell.setOption('dotglob', patterns !== undefined)
}

function optionIndexChanged(shell: Shell, name: Bytes, isAssigned?: boolean): void {
  const { variables } = shell
  const value = variables.get(name) ?? ''
  variables.optionIndexVersion++
  if (
    (isAssigned || shell.builtinName === 'unset') &&
    !variables.author &&
    !/^\d+$/.test(value) &&
    shell.rules.optionIndexMustBeNumber
  )
    shell.fail(shell.messages.badOptionIndex(value), 'shell', 2, shell.builtinName)
}

function compatibilityRequested(shell: Shell, name: Bytes): void {
  const level = shell.variables.get(name)?.replace('.', '')
  if (level && level !== '52' && findShopt(shell, 'compat44')) shell.process.unsupported('BASH_COMPAT')
}

function posixRequested(shell: Shell, name: Bytes): void {
  if (shell.rules.posixlyCorrectSwitchesMode) shell.setOption('posix', shell.variables.get(name) !== undefined)
}

const WATCHERS = new Map<Bytes, Watcher>([
  ['PATH', ({ variables }) => variables.pathVersion++],
  ['OPTIND', optionIndexChanged],
  ...LOCALE_VARIABLES.map((name): [Bytes, Watcher] => [name, localeChanged]),
  ['POSIXLY_CORRECT', posixRequested],
  ['GLOBIGNORE', ignoredNamesChanged],
  ['BASH_COMPAT', compatibilityRequested],
])

export const watcherOf = (name: Bytes): Watcher | undefined => WATCHERS.get(name)
