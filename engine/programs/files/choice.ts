// An option's value that must be one of a few words, or the start of one.
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { quote } from '../support/quote.ts'

/** `choices` is blank-separated, with synonyms joined by `|`. Gives the first name of the one that was chosen. */
export function choose(io: Invocation, option: string, value: Bytes, choices: string): string {
  const groups = choices.split(' ').map((group) => group.split('|'))
  const exact = groups.find((names) => names.includes(value))
  const candidates = exact ? [exact] : groups.filter((names) => names.some((name) => name.startsWith(value)))
  if (candidates.length === 1) return candidates[0][0]
  const valid = groups.map((names) => `\n  - ${names.map((name) => quote(io, name)).join(', ')}`).join('')
  const problem = candidates.length ? 'ambiguous' : 'invalid'
  return io.failUsage(`${problem} argument ${quote(io, value)} for ${quote(io, option)}\nValid arguments are:${valid}`)
}
