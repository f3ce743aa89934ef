// The `%(format)T` of `printf`. Moments are in milliseconds.
import type { Bytes } from '../../../text/bytes.ts'
import { strftime } from '../../../text/time.ts'
import type { Shell } from '../../shell.ts'

const LONGEST_TIME = 127

/** bash's argument: seconds since 1970, where -1 is now and -2 is when the shell started. */
export function timeOfSeconds(shell: Shell, format: Bytes | undefined, seconds: number): Bytes {
  const { kernel, startedAt } = shell.process
  const moment = seconds === -1 ? kernel.clock.now : seconds === -2 ? startedAt : seconds * 1000
  const text = strftime(format || '%X', moment, shell.variables.environment().get('TZ'), shell.budget)
  return text.length > LONGEST_TIME ? '' : text
}

/** ksh's argument: `now`, or `#` and the seconds. */
export function timeOfWords(shell: Shell, format: Bytes | undefined, words: Bytes): Bytes {
  if (!/^(now|#\d+|)$/.test(words)) shell.unsupported('a date in words for %T')
  const moment = words.startsWith('#') ? Number(words.slice(1)) * 1000 : shell.process.kernel.clock.now
  return strftime(format || '%a %b %e %H:%M:%S %Z %Y', moment, shell.variables.get('TZ'), shell.budget)
}
