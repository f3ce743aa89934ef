// How cmp and diff complain about their arguments.
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import type { OptionSyntax } from '../support/options.ts'

/** Their status 1 means that the files differ. */
export const COMPARISON_TROUBLE = 2

const pointerToHelp = (io: Invocation): Bytes => `${io.name}: Try '${io.name} --help' for more information.`

export function comparisonSyntax(io: Invocation, options: string, unsupported: string): OptionSyntax {
  io.writeErrorStatus = COMPARISON_TROUBLE
  return { options, unsupported, usageStatus: COMPARISON_TROUBLE, usage: pointerToHelp(io) }
}

export function refuseComparison(io: Invocation, message: Bytes): never {
  io.fail(`${message}\n${pointerToHelp(io)}`, COMPARISON_TROUBLE)
}

export function requireOperands(io: Invocation, operands: Bytes[], least: number, most: number): void {
  if (operands.length < least)
    refuseComparison(io, `missing operand after '${operands.at(-1) ?? io.args.at(-1) ?? io.name}'`)
  if (operands.length > most) refuseComparison(io, `extra operand '${operands[most]}'`)
}
