// Parsing text that a script computed, such as a subscript or a list in a variable's value.
import { ParseError } from '../../syntax/index.ts'
import { Abort } from '../control.ts'
import type { Shell } from '../shell.ts'

/** Reports a syntax error as an error of the running command. */
export function parsedOrFail<Tree>(shell: Shell, parse: () => Tree): Tree {
  try {
    return parse()
  } catch (error) {
    if (!(error instanceof ParseError)) throw error
    for (const line of error.lines) shell.warn(line)
    throw new Abort(shell.rules.subscriptErrorReach, 1)
  }
}
