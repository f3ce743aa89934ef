// What the programs that run other programs share.
import { type SystemError, systemError } from '../../kernel/errors.ts'
import { execFromPath } from '../../kernel/exec.ts'
import type { Environment } from '../../kernel/process.ts'
import { SIGRTMAX, signalNumber } from '../../kernel/signals.ts'
import { type Routine, settle } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'

/** The status of `env`, `nohup` and `timeout` when they fail themselves. */
export const LAUNCH_FAILURE = 125

const SIGNAL_ALIASES = new Map([
  ['POLL', 29],
  ['IOT', 6],
  ['CLD', 17],
  ['EXIT', 0],
])
const UNIT_SECONDS: Record<string, number> = { '': 1, s: 1, m: 60, h: 3600, d: 86400 }

/** Becomes the command. It returns only if that fails. */
export function* becomeCommand(io: Invocation, argv: Bytes[], environment: Environment): Routine<SystemError> {
  try {
    return yield* settle<never>(execFromPath(io.process, argv, environment))
  } catch (error) {
    return systemError(error)
  }
}

/** A number, or a name in any case with or without `SIG`. */
export function parseSignal(text: Bytes): number | undefined {
  if (/^\d+$/.test(text)) return Number(text) <= SIGRTMAX ? Number(text) : undefined
  const name = text.toUpperCase().replace(/^SIG/, '')
  return signalNumber(name) ?? SIGNAL_ALIASES.get(name)
}

/** A number of seconds, or of the unit that follows it, in microseconds. */
export function parseDuration(text: Bytes): number | undefined {
  const match =
    /^\s*(?:\+|-(?=[0.]+[smhd]?$))?(?:(0[xX][\da-fA-F]+|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)|[iI][nN][fF](?:inity|INITY)?)([smhd]?)$/.exec(
      text,
    )
  return match ? Math.ceil(Number(match[1] ?? Infinity) * UNIT_SECONDS[match[2]] * 1e6 - 1e-6) : undefined
}
