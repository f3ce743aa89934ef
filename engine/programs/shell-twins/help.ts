// These programs take `--help` and `--version` as options only when there is no other argument.
import type { Invocation } from '../support/invocation.ts'

export function refuseHelp(io: Invocation): void {
  const [first] = io.args
  if (io.args.length === 1 && (first === '--help' || first === '--version')) io.unsupported(`the option ${first}`)
}
