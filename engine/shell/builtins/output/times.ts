// The `%(format)T` of `printf`. Moments are in milliseconds.
import type { Bytes } from '../../../text/bytes.ts'
import { strftime } from '../../../text/time.ts'
import { parseDate, toMilliseconds } from '../../../text/time-parse.ts'
import type { Shell } from '../../shell.ts'

const LONGEST_TIME = 127
const DAY = /\d{4}[-/]\d\d[-/]\d\d|\d\d\/\d\d\/\d{4}|\d{8}|(?:[A-Z][a-z]+ \d\d?,?|\d\d? [A-Z][a-z]+) \d{4}/
const DATE = new RegExp(`^(${DAY.source})(?:[ T](\\d\\d:\\d\\d(?::\\d\\d)?)| \\+ ?(\\d+ days?)| (\\d+ days? ago))?$`)

/** bash's argument: seconds since 1970, where -1 is now and -2 is when the shell started. */
export function timeOfSeconds(shell: Shell, format: Bytes | undefined, seconds: number): Bytes {
  const { kernel, startedAt } = shell.process
  const moment = seconds === -1 ? kernel.clock.now : seconds === -2 ? startedAt : seconds * 1000
  const text = strftime(format || '%X', moment, shell.variables.environment().get('TZ'), shell.budget)
  return text.length > LONGEST_TIME ? '' : text
}

/** ksh rounds other units down to their start, so only these mean the same to the program `date`. */
function inDateWords(words: Bytes, timeOfDay: Bytes): Bytes | undefined {
  if (/^(yesterday|today|tomorrow)$/.test(words)) return `${words} 00:00`
  if (/^(\d+ (day|hour)s? ago|\+\d+ days?)$/.test(words)) return words
  const [, day, time = timeOfDay, later = '', earlier = ''] = DATE.exec(words) ?? []
  return day && `${day} ${time} ${later}${earlier}`
}

function momentOfWords(shell: Shell, words: Bytes): number {
  const { now } = shell.process.kernel.clock
  if (words === 'now' || words === '') return now
  if (/^#\d+$/.test(words)) return Number(words.slice(1)) * 1000
  const zone = shell.variables.get('TZ')
  const known = inDateWords(words, strftime('%T', now, zone))
  const moment = known && parseDate(known, now, zone, shell.budget)
  return moment ? toMilliseconds(moment) : shell.unsupported('a date in words for %T')
}

/** ksh's argument: `now`, `#` and the seconds, or a date, whose time of day is the present one unless it is given. */
export function timeOfWords(shell: Shell, format: Bytes | undefined, words: Bytes): Bytes {
  return strftime(
    format || '%a %b %e %H:%M:%S %Z %Y',
    momentOfWords(shell, words),
    shell.variables.get('TZ'),
    shell.budget,
  )
}
