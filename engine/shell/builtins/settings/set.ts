// `set`.
import { chain, type Task } from '../../../kernel/task.ts'
import { type Bytes, compareBytes } from '../../../text/bytes.ts'
import { Abort } from '../../control.ts'
import { type OptionSetting, settingOf, turned, wordsOf } from '../../options/catalogue.ts'
import { changeOption, findOption, holds, optionCatalogue, optionForLetter } from '../../options/index.ts'
import { listOptions } from '../../options/listing.ts'
import type { Shell } from '../../shell.ts'
import { assignArray, listVariables, lookUp, performAssignment, READ_ONLY } from '../../variables/index.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { readSetArguments, type Step } from './set-arguments.ts'

function refuse(shell: Shell, call: BuiltinCall, message: Bytes, showsUsage: boolean): never {
  shell.warn(message, call.name)
  if (showsUsage) shell.printError(shell.messages.builtinUsage(call.name))
  throw new Abort(
    shell.messages.setSyntax === 'zsh' ? 'shell' : 'special',
    shell.messages.builtinUsageStatus(call.name),
  )
}

function settingForLetter(shell: Shell, call: BuiltinCall, sign: string, letter: string): OptionSetting {
  const setting = optionForLetter(shell, letter)
  const isHidden = setting && optionCatalogue(shell).fixed.has(setting.name) && shell.messages.setSyntax !== 'zsh'
  return setting && !isHidden ? setting : refuse(shell, call, shell.messages.unknownOptionLetter(sign + letter), true)
}

function settingForName(shell: Shell, call: BuiltinCall, sign: string, name: Bytes): OptionSetting {
  const setting = findOption(shell, name)
  if (setting) return setting
  const { messages } = shell
  shell.warn(messages.unknownOptionName(name, sign), call.name)
  if (messages.unknownOptionNameShowsUsage) shell.printError(messages.builtinUsage(call.name))
  throw new Abort(shell.rules.unknownOptionNameReach, shell.rules.unknownOptionNameStatus)
}

function resetOptions(shell: Shell): void {
  const kept = wordsOf(shell.messages.optionTable.reset?.on).map(settingOf)
  const { names, fixed } = optionCatalogue(shell)
  for (const { name } of names.map(settingOf))
    if (!fixed.has(name))
      changeOption(
        shell,
        name,
        kept.some((setting) => setting.name === name && setting.on),
      )
}

function takeStep(shell: Shell, call: BuiltinCall, step: Step): void {
  const { sign } = step
  if (step.type === 'list') {
    shell.print(listOptions(shell, sign === '+'))
    return
  }
  if (step.type === 'name' && step.name === shell.messages.optionTable.reset?.word) {
    resetOptions(shell)
    return
  }
  const named =
    step.type === 'name'
      ? settingForName(shell, call, sign, step.name)
      : settingForLetter(shell, call, sign, step.letter)
  const setting = turned(named, sign === '-')
  if (optionCatalogue(shell).fixed.has(setting.name) && !holds(shell, setting))
    refuse(shell, call, `can't change option: ${step.type === 'name' ? step.name : sign + step.letter}`, false)
  const complaint = setting.name === 'monitor' && setting.on && shell.messages.monitorWithoutTerminal
  if (complaint) shell.warn(complaint, call.name)
  else changeOption(shell, setting.name, setting.on)
}

/** With `+A`, the elements beyond the new ones stay. */
function setArray(shell: Shell, call: BuiltinCall, name: Bytes, sign: string, values: Bytes[]): Task<number> {
  if (!name) shell.unsupported('set -A without a name')
  if (/^\w+\+$/.test(name) && shell.messages.setSyntax === 'mksh')
    return chain(performAssignment(shell, { name: name.slice(0, -1), append: true, value: values }, 'plain'), () => 0)
  if (
    !values.length &&
    sign === '-' &&
    shell.messages.setSyntax === 'korn' &&
    !((lookUp(shell, name)?.attributes ?? 0) & READ_ONLY)
  ) {
    shell.variables.unset(name)
    return 0
  }
  const old = sign === '+' ? lookUp(shell, name)?.value : undefined
  const kept = typeof old === 'object' ? old.values().slice(values.length) : []
  return chain(assignArray(shell, name, [...values, ...kept], call.name), (assigned) => (assigned ? 0 : 1))
}

function withOptions(shell: Shell, args: Bytes[], call: BuiltinCall): Task<number> {
  const { steps, operands, array, sort } = readSetArguments(shell, args)
  if (shell.messages.setSyntax === 'checked-first')
    for (const step of steps) if (step.type === 'letter') settingForLetter(shell, call, step.sign, step.letter)
  for (const step of steps) takeStep(shell, call, step)
  let values = operands
  if (sort && (operands || shell.messages.setSyntax !== 'mksh'))
    values = (operands ?? (array ? [] : shell.positional)).toSorted(
      (a, b) => compareBytes(a, b) * (sort === '-' ? 1 : -1),
    )
  if (array) return setArray(shell, call, array.name, array.sign, values ?? [])
  if (values) shell.setPositional(values)
  return 0
}

export const set: Builtin = (shell, args, call) => {
  if (!args.length) shell.print(listVariables(shell))
  else if (args[0] === '--') shell.setPositional(args.slice(1))
  else return withOptions(shell, args, call)
  return 0
}
