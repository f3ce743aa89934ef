// `strftime`, of zsh's module zsh/datetime.
import { chain } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { strftime as formatMoment } from '../../../text/time.ts'
import { civilSeconds, splitMilliseconds } from '../../../text/time-calendar.ts'
import { scanTime } from '../../../text/time-scan.ts'
import { momentOf, parseZone } from '../../../text/time-zone.ts'
import { Abort } from '../../control.ts'
import type { Shell } from '../../shell.ts'
import { assignName } from '../../variables/index.ts'
import { failOperands, optionValue, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { requireModule } from './zmodload.ts'

const UNPADDED: Record<string, Bytes> = { f: '%-d', K: '%-H', L: '%-I' }
const NANOSECOND_DIGITS = 9

const zoneOf = (shell: Shell): Bytes | undefined => shell.variables.environment().get('TZ')

function formatted(shell: Shell, call: BuiltinCall, [format, ...numbers]: Bytes[]): Bytes {
  const invalid = numbers.find((number) => !/^-?\d+$/.test(number))
  if (invalid !== undefined) shell.fail(`${invalid}: invalid argument`, 'command', 1, call.name)
  const moment = numbers.length ? Number(numbers[0]) * 1000 : shell.process.kernel.clock.now
  const fraction = (numbers[1] ?? `${splitMilliseconds(moment).nanoseconds}`).padStart(NANOSECOND_DIGITS, '0')
  const standard = format.replace(/%(\d*)(.)/gs, (written, digits, letter) => {
    if (letter === '.') return fraction.slice(0, Number(digits || 3))
    return letter === 'N' ? fraction : (UNPADDED[letter] ?? written)
  })
  return formatMoment(standard, moment, zoneOf(shell), shell.budget)
}

function secondsOf(shell: Shell, call: BuiltinCall, format: Bytes, text: Bytes, isQuiet: boolean): Bytes {
  const scanned = scanTime(format, text)
  if (scanned === 'unknown-directive') return shell.unsupported(`the format ${format} in strftime -r`)
  if (!scanned && !isQuiet) shell.warn('format not matched', call.name)
  if (!scanned) throw new Abort('command', 1)
  if (scanned.rest && !isQuiet) shell.warn('warning: input string not completely matched', call.name)
  return `${momentOf(parseZone(zoneOf(shell)), civilSeconds(scanned.time))}`
}

export const strftime: Builtin = (shell, args, call) => {
  requireModule(shell, call, 'zsh/datetime')
  const { options, operands } = readOptions(shell, call, args, 'nqrs:')
  if (!operands.length) failOperands(shell, call)
  const [format, seconds] = operands
  const text = options.has('-r')
    ? secondsOf(shell, call, format, seconds ?? failOperands(shell, call), options.has('-q'))
    : formatted(shell, call, operands)
  const target = optionValue(options, '-s')
  if (target !== undefined) return chain(assignName(shell, target, text, call.name), (assigned) => (assigned ? 0 : 1))
  shell.print(options.has('-n') ? text : `${text}\n`)
  return 0
}
