// The operand of `=~`, as an extended regular expression.
import { chain } from '../../kernel/task.ts'
import type { Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import { contextOf, type Expander, isBackslashed, type Piece } from './pieces.ts'
import { compilePieces } from './text.ts'

const SPECIAL = /[\\^$.[|()*+?{]/g
const WILDCARDS = /[\\[|()*?{]/g
const CLOSED_ITEM = /\\.|\[\^?\]?(?:\[([:.=])\w*\1\]|[^\]]){0,256}\]/gs

const endsInBracket = (regex: Bytes): boolean => regex.replace(CLOSED_ITEM, '').includes('[')

/** Within a bracket expression a backslash is an ordinary member, so quoted text goes in as it is. */
function escaped(shell: Shell, before: Bytes, piece: Piece): Bytes {
  const { kind, text } = piece
  if (isBackslashed(piece) && /[a-z]/i.test(text) && shell.rules.quotesInRegex === 'wildcards') return `\\${text}`
  if (kind !== 'quoted' || text.search(SPECIAL) < 0) return text
  const effect = shell.rules.quotesInRegex
  shell.budget.work(before.length)
  if (effect === 'ignored' || (endsInBracket(before) && shell.rules.regexQuotingSkipsBrackets)) return text
  return text.replace(effect === 'wildcards' && !isBackslashed(piece) ? WILDCARDS : SPECIAL, '\\$&')
}

export function compileRegexWord(word: Word): Expander<Bytes> {
  const expand = compilePieces(word, { ...contextOf(word, 'pattern'), inBraces: true })
  return (shell) =>
    chain(expand(shell), (pieces) => pieces.reduce((regex, piece) => regex + escaped(shell, regex, piece), ''))
}
