// An assignment as `set -x` shows it.
import type { Bytes } from '../../text/bytes.ts'
import { bashSingleQuote } from '../../text/quoting.ts'
import type { Shell } from '../shell.ts'
import { assignmentText, type ExpandedAssignment, isNested, itemText, targetText } from './expanded-assignment.ts'

/** `isArgument` says that it is an argument of `declare` or its kin. */
export function assignmentTrace(
  shell: Shell,
  assignment: ExpandedAssignment,
  quote: (word: Bytes) => Bytes,
  isArgument: boolean,
): Bytes {
  const { value, source, append, name } = assignment
  if (typeof value === 'string' || !Array.isArray(source?.value) || isNested(source))
    return assignmentText(assignment, quote)
  const start = `${targetText(assignment)}${append ? '+=' : '='}`
  const style = shell.messages.tracedList
  if (style === 'as-written' || style === 'always-as-written')
    return isArgument && style === 'as-written'
      ? assignmentText(assignment, bashSingleQuote)
      : `${start}(${source.value.map(({ word }) => word.text).join(' ')})`
  const items = value.map((item) => itemText(item, quote))
  if (style === 'as-set') return ['set -A', append ? `${name}+` : name, '--', ...items].join(' ')
  return `${start}( ${items.map((item) => `${item} `).join('')})`
}
