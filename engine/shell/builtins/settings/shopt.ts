// bash's `shopt`.
import type { Bytes } from '../../../text/bytes.ts'
import { changeOption, findOption, findShopt, optionCatalogue } from '../../options/index.ts'
import { optionCommand, optionLine } from '../../options/listing.ts'
import type { Shell } from '../../shell.ts'
import { readOptions } from '../arguments.ts'
import type { Builtin } from '../builtin.ts'

function setShopt(shell: Shell, name: string, on: boolean): void {
  const { shopts, fixed } = optionCatalogue(shell)
  if (fixed.has(name)) return
  if (on && name.startsWith('compat'))
    for (const other of shopts) if (other.startsWith('compat')) changeOption(shell, other, false)
  changeOption(shell, name, on)
}

export const shopt: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'psuoq')
  if (options.has('-s') && options.has('-u'))
    shell.fail('cannot set and unset shell options simultaneously', 'command', 1, call.name)
  const ofSet = options.has('-o')
  const wanted = options.has('-s') || (options.has('-u') ? false : undefined)
  const show = (name: Bytes, on: boolean): void => {
    const command = ofSet ? optionCommand([name, on]) : `shopt -${on ? 's' : 'u'} ${name}`
    if (!options.has('-q')) shell.print(`${options.has('-p') ? command : optionLine(shell, [name, on])}\n`)
  }
  const { names, shopts } = optionCatalogue(shell)
  let status = 0
  for (const name of operands.length ? operands : ofSet ? names : shopts) {
    const option = ofSet ? findOption(shell, name)?.name : findShopt(shell, name)
    const on = Boolean(option && shell.options[option])
    if (option === undefined) {
      shell.warn(`${name}: invalid ${ofSet ? '' : 'shell '}option name`, call.name)
      if (!ofSet || wanted === undefined) status = 1
    } else if (!operands.length) {
      if (on === (wanted ?? on)) show(name, on)
    } else if (wanted !== undefined) setShopt(shell, option, wanted)
    else {
      show(name, on)
      if (!on) status = 1
    }
  }
  return status
}
