// Quotes that count as text: in arithmetic and in subscripts, some shells do not remove them.
import type { Word, WordPart } from '../../syntax/tree.ts'

/** The word with its single quotes, its double quotes or both turned into characters of its own. */
export function withQuotesAsText(word: Word, quotes: { single: boolean; double: boolean }): Word {
  const parts = word.parts.flatMap((part): WordPart[] => {
    const isSingle = part.type === 'quoted' && part.style === 'single'
    if (isSingle ? !quotes.single : part.type !== 'double-quoted' || !quotes.double) return [part]
    const mark: WordPart = {
      type: 'quoted',
      style: 'double',
      value: isSingle ? "'" : '"',
      start: part.start,
      end: part.start,
    }
    return [mark, part, mark]
  })
  return { ...word, parts }
}
