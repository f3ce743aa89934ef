// The variables in which zsh and ksh leave what a pattern's groups matched.
import type { Bytes } from '../../text/bytes.ts'
import type { Pattern, Span } from '../../text/pattern/index.ts'
import { characterCount } from '../../text/utf8.ts'
import type { Shell } from '../shell.ts'

const mentions = new WeakMap<object, boolean>()

/** The Korn shells note every match, which is worth doing, and showing in the trace, only for code that can read it. */
function readsKornMatch({ command, messages: { matchVariable } }: Shell): boolean {
  if (!command || !matchVariable) return false
  const known = mentions.get(command.source)
  if (known !== undefined) return known
  const found = command.source.text.includes(matchVariable)
  mentions.set(command.source, found)
  return found
}

export const setsMatchVariables = (shell: Shell, { wantsMatch, groupCount }: Pattern): boolean =>
  wantsMatch || groupCount > 0 || readsKornMatch(shell)

export function setMatchVariables(shell: Shell, pattern: Pattern, text: Bytes, match: Span): void {
  const { variables } = shell
  const matched = (span?: Span): Bytes => (span ? text.slice(span.start, span.end) : '')
  const groups = pattern.groups(text, match)
  const { matchVariable } = shell.messages
  if (matchVariable) {
    if (shell.rules.kornPatternGroups) variables.setArray(matchVariable, [match, ...groups].map(matched))
    else variables.set(matchVariable, matched(match))
    return
  }
  const count = (offset: number): number => characterCount(text.slice(0, offset), variables.utf8)
  const begin = (span?: Span): Bytes => String(span ? count(span.start) + 1 : -1)
  const end = (span?: Span): Bytes => String(span ? count(span.end) : -1)
  for (const [name, describe] of Object.entries({ match: matched, mbegin: begin, mend: end })) {
    if (pattern.wantsMatch) variables.set(name.toUpperCase(), describe(match))
    if (groups.length) variables.setArray(name, groups.map(describe))
  }
}

/** The same pattern, except that a match at an edge or of the whole text sets the variables. */
export function withMatchVariables(shell: Shell, pattern: Pattern): Pattern {
  if (!setsMatchVariables(shell, pattern)) return pattern
  const note = (text: Bytes, start: number, end: number): void => {
    if (start >= 0 && end >= 0) setMatchVariables(shell, pattern, text, { start, end })
  }
  const { literal, malformed, unsupported, wantsMatch, groupCount } = pattern
  return {
    literal,
    malformed,
    unsupported,
    wantsMatch,
    groupCount,
    search: (text, from, shortest) => pattern.search(text, from, shortest),
    groups: (text, span) => pattern.groups(text, span),
    matches(text) {
      const found = pattern.matches(text)
      note(text, 0, found ? text.length : -1)
      return found
    },
    prefix(text, longest) {
      const end = pattern.prefix(text, longest)
      note(text, 0, end)
      return end
    },
    suffix(text, longest) {
      const start = pattern.suffix(text, longest)
      note(text, start, text.length)
      return start
    },
  }
}
