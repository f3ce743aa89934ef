// From a tree back to text, in each shell's own layout.

import type { Bytes } from '../../text/bytes.ts'
import { zshQuote } from '../../text/quoting.ts'
import { RESERVED_WORDS } from '../names.ts'
import type { Command, FunctionDefinition } from '../tree.ts'
import { BashPrinter } from './bash.ts'
import { writtenText } from './common.ts'
import { MkshPrinter } from './mksh.ts'
import { ZshPrinter } from './zsh.ts'

export { headerText } from './bash.ts'

export type PrintStyle = 'bash' | 'zsh' | 'source' | 'mksh' | 'dash'

/** As `jobs` and BASH_COMMAND show it. */
export function printCommand(command: Command, style: PrintStyle): Bytes {
  if (style === 'bash') return new BashPrinter('command').print(command)
  if (style === 'zsh') return new ZshPrinter(true).print(command)
  return style === 'mksh' ? new MkshPrinter(true).print(command) : writtenText(command)
}

/** ksh keeps the text of a definition through the `;` or newline that follows it. */
export function writtenFunction({ source, start, end }: FunctionDefinition): Bytes {
  const terminator = /[ \t]*(?:#.*\n?|[;\n])?/y
  terminator.lastIndex = end
  return source.text.slice(start, end) + terminator.exec(source.text)?.[0]
}

/** As `typeset -f` shows it, without a last newline. */
export function printFunction(name: Bytes, definition: FunctionDefinition, style: PrintStyle): Bytes {
  if (style === 'bash')
    return new BashPrinter('definition').printFunction(
      `${RESERVED_WORDS.has(name) ? 'function ' : ''}${name} `,
      definition,
    )
  if (style === 'zsh') return new ZshPrinter(false).printFunction(zshQuote(name), definition)
  return style === 'mksh' ? new MkshPrinter(false).printFunction(name, definition) : writtenText(definition)
}

/** The value of bash's `BASH_FUNC_name%%`: `() {  ...`. */
export function printExportedFunction(definition: FunctionDefinition): Bytes {
  return new BashPrinter('definition', true).printFunction('', definition)
}
