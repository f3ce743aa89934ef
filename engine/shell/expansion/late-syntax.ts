// Syntax that the parser has settled, but that the real shells decide only when the word is expanded.
import type { CommandSubstitution, Parameter } from '../../syntax/tree.ts'
import { parseHost } from '../execution/index.ts'
import type { Shell } from '../shell.ts'

function haveAliasesChanged(shell: Shell, { aliasesSeen = new Map() }: CommandSubstitution): boolean {
  const host = shell.aliases.size ? parseHost(shell) : undefined
  for (const [name, value] of aliasesSeen) if (host?.alias(name) !== value) return true
  return false
}

/** The same substitution, but still to be parsed if an alias in it has changed since it was. */
export function withCurrentAliases(shell: Shell, part: CommandSubstitution): CommandSubstitution {
  if (!part.body || !haveAliasesChanged(shell, part)) return part
  const where = shell.rules.aliasesResolvedLate
  if (where === 'nowhere' || (where === 'backquotes' && part.style !== 'backquote')) return part
  const written = part.body.source.text.slice(part.start, part.end)
  return { ...part, body: undefined, text: written.startsWith('$(') ? written.slice(2, -1) : part.text }
}

/** Whether it is one of zsh's forms without braces, such as `$name[1]`, `$name:h` or `$#name`. */
export const isBareForm = ({ braced, subscript, operator, prefix }: Parameter): boolean =>
  !braced && Boolean(subscript || operator || prefix)

/** `emulate` can take these forms away after a function or a line has been parsed. */
export const hasBareForm = ({ rules }: Shell, { subscript, operator, prefix }: Parameter): boolean =>
  (!prefix || rules.barePrefixSyntax) && (!(subscript || operator) || rules.bareSubscriptSyntax)
