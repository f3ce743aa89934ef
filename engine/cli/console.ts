// How the command speaks for itself, apart from the script's own output.
import type { Result } from '../index.ts'

/** Shellscope's own failures, as with `env` and `timeout`: a script's own statuses stay unambiguous. */
export const FAILURE_STATUS = 125

export class CommandError extends Error {}

export const say = (message: string): void => {
  process.stderr.write(`shellscope: ${message}\n`)
}

const CODES = { bold: 1, dim: 2, red: 31, yellow: 33, cyan: 36 }

export function paint(style: keyof typeof CODES, text: string): string {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  const isWanted = FORCE_COLOR ? FORCE_COLOR !== '0' : process.stdout.isTTY && TERM !== 'dumb'
  return isWanted && !NO_COLOR ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text
}

/** Why a result may not be the real shell's. */
export const doubtsAbout = ({ stopped, unsupported }: Result): string[] => [
  ...(stopped ? [stopped.message] : []),
  ...unsupported.map(({ what, line }) => `line ${line}: ${what} is not simulated, so the result may be off.`),
]

export const statusOf = ({ stopped, status }: Result): number => (stopped ? FAILURE_STATUS : status)

/** Bytes become `{ base64 }`. A source has its text only where it first appears, and is known by `id` after that. */
export function printJson(value: unknown): void {
  const sources = new Map<unknown, number>()
  function replace(key: string, each: unknown): unknown {
    if (each instanceof Uint8Array) return { base64: Buffer.from(each).toString('base64') }
    if ((key !== 'source' && key !== 'script') || typeof each !== 'object') return each
    if (sources.has(each)) return { id: sources.get(each) }
    sources.set(each, sources.size)
    return { id: sources.size - 1, ...each }
  }
  process.stdout.write(`${JSON.stringify(value, replace)}\n`)
}
