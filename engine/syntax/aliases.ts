// Alias substitution: the value takes the name's place in the text, and is read as if it had been written there.
import { failure } from './errors.ts'
import { isReservedWord } from './names.ts'
import type { Scanner } from './scanner.ts'
import { peekPlainWord } from './tokens.ts'

const PARENTHESES = /[ \t]*\(\)/y

function substituteOnce(scanner: Scanner, position: 'command' | 'argument'): boolean {
  const { host } = scanner.reading
  const name = peekPlainWord(scanner)
  const value = name ? host.alias(name) : undefined
  const { at, splices } = scanner
  if (name && position === 'command') scanner.reading.aliasesSeen?.set(name, value)
  if (value === undefined || splices?.isExpanding(name, at)) return false
  if (position === 'argument') {
    if (!splices?.endsInBlankBetween(scanner.tokenEnd, at) && !host.isGlobalAlias?.(name)) return false
  } else if (isReservedWord(name, scanner.rules) && !scanner.rules.aliasesHideReservedWords) return false
  scanner.take(name)
  const end = scanner.at
  const definition =
    position === 'command' && scanner.sees(PARENTHESES) ? scanner.rules.aliasBeforeParentheses : 'replaced'
  if (definition === 'error') throw failure(scanner, host.messages.aliasAsFunctionName(name, scanner.lineOf(at)), at)
  scanner.at = at
  if (definition === 'kept') return false
  scanner.replace(name, value, end)
  return true
}

/** Replaces the next word for as long as it is an alias that applies in this position. Gives whether it was one. */
export function substituteAliases(scanner: Scanner, position: 'command' | 'argument'): boolean {
  if (position === 'argument' && !scanner.splices && !scanner.reading.host.isGlobalAlias) return false
  const followsBlank = (): boolean => scanner.splices?.endsInBlankBetween(scanner.tokenEnd, scanner.at) ?? false
  if (!peekPlainWord(scanner)) return false
  const later = followsBlank() ? 'command' : position
  if (!substituteOnce(scanner, position)) return false
  while (substituteOnce(scanner, later));
  return true
}
