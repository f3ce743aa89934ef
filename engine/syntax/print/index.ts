// From a tree back to text, in each shell's own layout.
import type { Bytes } from '../../text/bytes.ts'
import type { Command, FunctionDefinition } from '../tree.ts'
import { BashPrinter } from './bash.ts'
import { writtenText } from './common.ts'

export { headerText } from './bash.ts'

export type PrintStyle = 'bash' | 'zsh' | 'source' | 'mksh' | 'dash'

/** As `jobs` and BASH_COMMAND show it. */
export function printCommand(command: Command, style: PrintStyle): Bytes {
  return style === 'bash' ? new BashPrinter('command').print(command) : writtenText(command)
}

/** As `typeset -f` shows it, without a last newline. */
export function printFunction(name: Bytes, definition: FunctionDefinition, style: PrintStyle): Bytes {
  return style === 'bash'
    ? new BashPrinter('definition').printFunction(`${name} `, definition)
    : writtenText(definition)
}

/** The value of bash's `BASH_FUNC_name%%`: `() {  ...`. */
export function printExportedFunction(definition: FunctionDefinition): Bytes {
  return new BashPrinter('definition', true).printFunction('', definition)
}
