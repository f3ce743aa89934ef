// The `time` keyword. The simulated processor is never busy, so user and system time are zero.
import { ensure } from '../../kernel/task.ts'
import type { Pipeline } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import type { Runner } from './step.ts'

const POSIX_FORMAT = 'real %2R\nuser %2U\nsys %2S'

function formatSeconds(microseconds: number, digits: number, withMinutes: boolean, padSeconds: boolean): Bytes {
  const whole = Math.floor(microseconds / 1e6)
  const fraction = digits
    ? `.${String(microseconds % 1e6)
        .padStart(6, '0')
        .slice(0, digits)}`
    : ''
  if (!withMinutes) return whole + fraction
  return `${Math.floor(whole / 60)}m${String(whole % 60).padStart(padSeconds ? 2 : 1, '0')}${fraction}s`
}

function report(shell: Shell, command: Pipeline, elapsed: number): void {
  const { format: usual, padSeconds, variable } = shell.messages.timeReport
  if (usual === undefined) {
    shell.process.unsupported('the report of time in this shell')
    return
  }
  const format = command.timed === 'posix' ? POSIX_FORMAT : ((variable && shell.variables.get(variable)) ?? usual)
  let invalid: string | undefined
  const text = format.replace(/%(?:([%P])|(\d?)(l?)(.))/gs, (_, simple, digits, long, letter) => {
    if (simple) return simple === '%' ? '%' : '0.00'
    if (!'RUSE'.includes(letter)) invalid ??= letter
    return formatSeconds('RE'.includes(letter) ? elapsed : 0, Math.min(3, Number(digits || 3)), long !== '', padSeconds)
  })
  if (invalid) shell.warn(`TIMEFORMAT: \`${invalid}': invalid format character`)
  else if (format) shell.printError(`${text}\n`)
}

export function timed(command: Pipeline, run: Runner): Runner {
  return (shell) => {
    const { clock } = shell.process.kernel
    const start = clock.elapsed
    return ensure(
      () => run(shell),
      () => report(shell, command, clock.elapsed - start),
    )
  }
}
