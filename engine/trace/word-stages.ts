// The stages of a word's expansion, which the trace stores in short form for the commonest words.
import type { Bytes } from '../text/bytes.ts'
import type { WordExpansion } from './types.ts'

const ONLY_QUOTING = /^(?:'[^']*'|\$'(?:\\.|[^'\\])*'|\\.|[^$`'"\\]|"(?:\\.|[^$`"\\])*")*$/s
const IN_DOUBLE_QUOTES = /^".*"$/s
const LONGEST_CHECKED = 1000

/** `written` is the word as it stands in the source. */
export function stagesOf({ stages, text }: WordExpansion, written: Bytes): WordExpansion['stages'] {
  if (text === undefined) return stages
  const removal = { stage: 'quotes' as const, words: [text] }
  if (written.length < LONGEST_CHECKED && written[0] !== '~' && ONLY_QUOTING.test(written)) return [removal]
  if (!IN_DOUBLE_QUOTES.test(written)) return [{ stage: 'substitutions', words: [text] }]
  return [{ stage: 'substitutions', words: [`"${text}"`] }, removal]
}
