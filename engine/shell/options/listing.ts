// What `set -o` and `set +o` print.
import { ZSH_DEFAULTS, ZSH_EMULATIONS } from '../../dialects/messages/options-zsh.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import { settingOf, wordsOf } from './catalogue.ts'
import { holds, optionCatalogue } from './index.ts'

export type ListedOption = readonly [name: string, on: boolean]

const MKSH_COLUMNS = 4

/** The options of zsh that are on by default in an emulation. */
export function zshDefaults(emulation: string): Set<string> {
  const defaults = new Set(wordsOf(ZSH_DEFAULTS))
  for (const name of wordsOf(ZSH_EMULATIONS.get(emulation))) if (!defaults.delete(name)) defaults.add(name)
  return defaults
}

/** zsh names each option so that its default is off. */
export function listedOptions(shell: Shell): ListedOption[] {
  const negated = shell.messages.optionTable.spelling === 'zsh' ? zshDefaults(shell.builtinState.emulation) : undefined
  return optionCatalogue(shell).names.map((name) => {
    const on = holds(shell, settingOf(name))
    return negated?.has(name) ? [`no${name}`, !on] : [name, on]
  })
}

export const optionLine = (shell: Shell, [name, on]: ListedOption): Bytes =>
  shell.messages.optionListing.name(name) + (on ? 'on' : 'off')

export const optionCommand = ([name, on]: ListedOption): Bytes => `set ${on ? '-' : '+'}o ${name}`

function inColumns(lines: Bytes[]): Bytes[] {
  const rows = Math.ceil(lines.length / MKSH_COLUMNS)
  const width = Math.max(...lines.map((line) => line.length)) + 2
  const row = (index: number): Bytes[] => lines.filter((_, at) => at % rows === index)
  return lines.slice(0, rows).map((_, index) =>
    row(index)
      .map((cell) => cell.padEnd(width))
      .join('')
      .trimEnd(),
  )
}

export function listOptions(shell: Shell, asCommands: boolean): Bytes {
  const { heading, columns, summary } = shell.messages.optionListing
  const options = listedOptions(shell)
  if (asCommands) return `${summary ? summary(options) : options.map(optionCommand).join('\n')}\n`
  const lines = options.map((option) => optionLine(shell, option))
  return `${heading ?? ''}${(columns ? inColumns(lines) : lines).join('\n')}\n`
}
