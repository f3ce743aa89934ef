// Looking up, reading and changing a shell's options.

import type { Dialect } from '../../dialects/index.ts'
import { ZSH_SH_LETTERS } from '../../dialects/messages/options-zsh.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Options, Shell } from '../shell.ts'
import { reformatIntegers } from '../variables/conversion.ts'
import {
  type Catalogue,
  catalogueOf,
  type OptionSetting,
  readLetters,
  settingOf,
  turned,
  wordsOf,
} from './catalogue.ts'

import { saveForReturn } from './saving.ts'

const shLetters = readLetters(ZSH_SH_LETTERS)
const initial = new Map<Dialect, Options>()
const EDITING_MODES = ['emacs', 'gmacs', 'vi']

export const optionCatalogue = (shell: Shell): Catalogue => catalogueOf(shell.messages.optionTable)

export function initialOptions(dialect: Dialect): Options {
  const table = dialect.messages.optionTable
  const build = (): Options => {
    const { names, shopts } = catalogueOf(table)
    const off = [...names, ...shopts].map((name) => turned(settingOf(name), false))
    const settings = [...off, ...wordsOf(table.on).map(settingOf)]
    // The spread turns a dictionary into an object with fast properties.
    return { ...Object.fromEntries(settings.map(({ name, on }) => [name, on])) }
  }
  const options = initial.get(dialect) ?? build()
  initial.set(dialect, options)
  return options
}

/** Whether an option is in the state given. */
export function holds(shell: Shell, { name, on }: OptionSetting): boolean {
  const { input } = shell.startup
  const byStartup =
    (name === 'command' && input === 'argument') ||
    (name === 'stdin' && (input === 'stdin' || (input === 'argument' && shell.messages.optionTable.spelling === 'ksh')))
  return Boolean(byStartup || shell.options[name]) === on
}

const lettersOf = (shell: Shell): ReadonlyMap<string, OptionSetting> =>
  shell.options.shoptionletters ? shLetters : optionCatalogue(shell).byLetter

/** `$-`. */
export function optionLetters(shell: Shell): Bytes {
  let letters = ''
  for (const [letter, setting] of lettersOf(shell)) if (holds(shell, setting)) letters += letter
  return letters
}

export const optionForLetter = (shell: Shell, letter: string): OptionSetting | undefined => lettersOf(shell).get(letter)

/** ksh takes any beginning of a name that only one option has. */
function findAbbreviated({ names }: Catalogue, start: string): OptionSetting | undefined {
  const matching = names.filter((name) => name.replace('_', '').startsWith(start))
  return matching.length === 1 ? settingOf(matching[0]) : undefined
}

/** What `-o name` asks for. */
export function findOption(shell: Shell, name: Bytes): OptionSetting | undefined {
  const catalogue = optionCatalogue(shell)
  const { spelling } = shell.messages.optionTable
  if (name === 'pipefail') return shell.rules.pipefailOption ? settingOf(name) : undefined
  if (spelling === 'exact') return catalogue.byName.get(name)
  const plain = spelling === 'zsh' ? name.replaceAll('_', '').toLowerCase() : name.replace(/[-_]/g, '')
  const find = (key: string): OptionSetting | undefined =>
    catalogue.byName.get(key) ?? (spelling === 'ksh' ? findAbbreviated(catalogue, key) : undefined)
  const opposite = plain.startsWith('no') ? find(plain.slice(2)) : undefined
  return opposite ? turned(opposite, false) : find(plain)
}

export const findShopt = (shell: Shell, name: Bytes): string | undefined =>
  optionCatalogue(shell).shopts.includes(name) ? name : undefined

function followPosix(shell: Shell, on: boolean): void {
  if (!optionCatalogue(shell).shopts.length) {
    shell.setOption('braceexpand', !on)
    return
  }
  for (const name of on ? ['expand_aliases', 'inherit_errexit', 'shift_verbose', 'sourcepath'] : ['shift_verbose'])
    if (findShopt(shell, name)) shell.setOption(name, on)
  if (!on) shell.setOption('expand_aliases', Boolean(shell.options.interactive))
  if (!on) shell.variables.unset('POSIXLY_CORRECT')
  else if (shell.variables.get('POSIXLY_CORRECT') === undefined) shell.variables.set('POSIXLY_CORRECT', 'y')
}

function followIgnoreEof({ variables }: Shell, on: boolean): void {
  if (on) variables.set('IGNOREEOF', '10')
  else variables.unset('IGNOREEOF')
}

/** Sets an option, and whatever goes with it. */
export function changeOption(shell: Shell, name: string, on: boolean): void {
  if (!shell.options[name] === !on) return
  saveForReturn(shell)
  shell.setOption(name, on)
  if (optionCatalogue(shell).unsimulated.has(name) && on !== Boolean(initialOptions(shell.dialect)[name]))
    shell.process.unsupported(`the option ${name}`)
  if (name === 'posix') followPosix(shell, on)
  else if (name === 'sh' && on) shell.setOption('braceexpand', false)
  else if (name === 'ignoreeof' && optionCatalogue(shell).shopts.length) followIgnoreEof(shell, on)
  else if (name === 'cbases' || name === 'octalzeroes') reformatIntegers(shell)
  else if (name === 'extdebug') for (const other of ['functrace', 'errtrace']) shell.setOption(other, on)
  else if (on && EDITING_MODES.includes(name)) for (const mode of EDITING_MODES) shell.setOption(mode, mode === name)
}

/** For SHELLOPTS and BASHOPTS. */
export function enabledOptions(shell: Shell, table: 'set' | 'shopt'): string[] {
  const { names, shopts } = optionCatalogue(shell)
  return (table === 'set' ? names : shopts).filter((name) => holds(shell, settingOf(name)))
}
