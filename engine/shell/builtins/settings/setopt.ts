// zsh's `setopt`, `unsetopt` and `emulate`.
import { ZSH_EMULATED } from '../../../dialects/messages/options-zsh.ts'
import { ensure } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { evaluate } from '../../execution/index.ts'
import { type OptionSetting, settingOf, turned, wordsOf } from '../../options/catalogue.ts'
import { changeOption, findOption, holds, optionCatalogue, optionForLetter } from '../../options/index.ts'
import { listedOptions, listOptions, zshDefaults } from '../../options/listing.ts'
import { rememberOptions, saveForReturn } from '../../options/saving.ts'
import type { Shell } from '../../shell.ts'
import { readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { wildcard } from '../wildcard.ts'

const WORK_PER_OPTION = 160

/** Takes flags such as `-e` and `+o name`, and then names. Says whether all went well. */
function applyWords(shell: Shell, call: BuiltinCall, words: Bytes[], wanted: boolean): boolean {
  let succeeded = true
  const apply = (setting: OptionSetting | undefined, on: boolean, shown: Bytes, complaint: Bytes): void => {
    const change = setting && turned(setting, on)
    if (change && (holds(shell, change) || !optionCatalogue(shell).fixed.has(change.name)))
      changeOption(shell, change.name, change.on)
    else {
      shell.warn(`${change ? "can't change option" : complaint}: ${shown}`, call.name)
      succeeded = false
    }
  }
  const applyName = (name: Bytes, on: boolean): void => apply(findOption(shell, name), on, name, 'no such option')
  let index = 0
  let arePatterns = false
  while (/^[-+]/.test(words[index] ?? '')) {
    const word = words[index++]
    if (word === '--' || word.length === 1) break
    const on = (word[0] === '-') === wanted
    const [, letters, name] = /^.([^o]*)(?:o(.*))?$/s.exec(word) ?? []
    arePatterns ||= letters.includes('m')
    for (const letter of letters.replaceAll('m', ''))
      apply(optionForLetter(shell, letter), on, `-${letter}`, 'bad option')
    if (name !== undefined)
      applyName(name || (words[index++] ?? shell.fail('string expected after -o', 'command', 1, call.name)), on)
  }
  for (const word of words.slice(index)) {
    const pattern = arePatterns ? wildcard(shell, word.replaceAll('_', '').toLowerCase()) : undefined
    for (const name of pattern ? optionCatalogue(shell).names.filter((each) => pattern.matches(each)) : [word])
      applyName(name, wanted)
  }
  return succeeded
}

function setOrUnset(wanted: boolean): Builtin {
  return (shell, args, call) => {
    if (args.length) return applyWords(shell, call, args, wanted) ? 0 : 1
    if (shell.options.kshoptionprint) shell.print(listOptions(shell, false))
    else for (const [name, on] of listedOptions(shell)) if (on === wanted) shell.print(`${name}\n`)
    return 0
  }
}

export const setopt = setOrUnset(true)
export const unsetopt = setOrUnset(false)

function emulationNamed(name: Bytes): string {
  const letter = name.replace(/^r/, '')[0]
  return letter === 'c' ? 'csh' : letter === 'k' ? 'ksh' : letter === 's' || letter === 'b' ? 'sh' : 'zsh'
}

const emulatedOptions = (shell: Shell, all: boolean): string[] => {
  const { names, fixed } = optionCatalogue(shell)
  return all ? names.filter((name) => !fixed.has(settingOf(name).name)) : wordsOf(ZSH_EMULATED)
}

/** Gives the options the defaults of another shell. With `all`, also those that only matter at a terminal. */
export function startEmulation(shell: Shell, name: Bytes, all: boolean): void {
  const emulation = emulationNamed(name)
  const defaults = zshDefaults(emulation)
  for (const option of emulatedOptions(shell, all)) {
    shell.budget.work(WORK_PER_OPTION)
    const setting = turned(settingOf(option), defaults.has(option))
    shell.setOption(setting.name, setting.on)
  }
  if (emulation === 'csh') shell.process.unsupported('emulate csh')
  shell.builtinState.emulation = emulation
}

export const emulate: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'lLR')
  const [name, ...flags] = operands
  if (name === undefined) {
    if (options.size) shell.fail('not enough arguments', 'command', 1, call.name)
    shell.print(`${shell.builtinState.emulation}\n`)
    return 0
  }
  if (options.has('-l')) {
    const defaults = zshDefaults(emulationNamed(name))
    for (const option of emulatedOptions(shell, options.has('-R')))
      shell.print(`${defaults.has(option) ? '' : 'no'}${option}\n`)
    return 0
  }
  const commandAt = flags.indexOf('-c')
  if (commandAt >= 0 && options.has('-L')) shell.fail('option -L incompatible with -c', 'command', 1, call.name)
  const command =
    commandAt < 0
      ? undefined
      : (flags.splice(commandAt, 2)[1] ?? shell.fail('string expected after -c', 'command', 1, call.name))
  const restore = rememberOptions(shell)
  saveForReturn(shell)
  startEmulation(shell, name, options.has('-R'))
  if (options.has('-L'))
    for (const option of ['localoptions', 'localpatterns', 'localtraps']) changeOption(shell, option, true)
  const succeeded = applyWords(shell, call, flags, true)
  if (command === undefined) return Number(!succeeded)
  const { builtinState } = shell
  const outer = builtinState.stickyEmulation
  const names = emulatedOptions(shell, options.has('-R')).map((option) => settingOf(option).name)
  builtinState.stickyEmulation = {
    name: builtinState.emulation,
    options: new Map(names.map((option) => [option, shell.options[option] ?? false])),
  }
  return ensure(
    () => evaluate(shell, command),
    () => {
      restore()
      builtinState.stickyEmulation = outer
    },
  )
}
