// Words that become one text or one pattern: neither split nor matched against files.

import { chain } from '../../kernel/task.ts'
import type { Word, WordPart } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import { chargeForPassing } from './characters.ts'
import { compileWords } from './fields.ts'
import { type Context, contextOf, type Expander, isFromExpansion, type Piece, textOf } from './pieces.ts'
import { compileConcatenation, compileSegments, runSegments, type Segment } from './segments.ts'
import { splitFields } from './splitting.ts'
import { expandTildes, mayHaveTilde } from './tilde.ts'
import { logText } from './word-log.ts'

export type TextContext = 'assignment' | 'word' | 'here-string' | 'document' | 'arithmetic' | 'subscript' | 'key'

/** Runs segments, and then expands their tildes. */
export function piecesFrom(segments: readonly Segment[], context: Context): Expander<Piece[]> {
  if (!mayHaveTilde(segments) || (context.inBraces && segments[0].text[0] !== '~'))
    return (shell) => runSegments(shell, segments)
  const afterColons = (shell: Shell): boolean =>
    context.use === 'assignment' && (!context.operand || shell.rules.tildeAfterColonInOperand)
  return (shell) =>
    chain(runSegments(shell, segments), (pieces) =>
      expandTildes(shell, pieces, afterColons(shell) ? 'colons' : 'start'),
    )
}

export const compilePieces = (word: Word, context: Context): Expander<Piece[]> =>
  piecesFrom(compileSegments(word.parts, context), context)

/** `context.use` must not be `fields`. */
export function compileTextIn(word: Word, context: Context): Expander<Bytes> {
  const segments = compileSegments(word.parts, context)
  if (mayHaveTilde(segments)) {
    const expand = piecesFrom(segments, context)
    return (shell) => chain(expand(shell), textOf)
  }
  if (segments.every(({ expand }) => !expand)) {
    const text = textOf(segments)
    return () => text
  }
  const [{ expand }] = segments
  // Only a pattern or fields ever get more than text from a part.
  if (segments.length === 1 && context.use !== 'pattern') return expand as Expander<Bytes>
  return compileConcatenation(segments, (_, pieces) => textOf(pieces))
}

function withLog(word: Word, expand: Expander<Bytes>): Expander<Bytes> {
  function noted(shell: Shell, text: Bytes): Bytes {
    logText(shell, word, text)
    return text
  }
  const logged: Expander<Bytes> = (shell) => {
    const text = expand(shell)
    return typeof text === 'string' ? noted(shell, text) : text.next((late) => noted(shell, late))
  }
  return (shell) => (shell.process.recorder ? logged(shell) : expand(shell))
}

function withCharge(expand: Expander<Bytes>): Expander<Bytes> {
  return (shell) => {
    const text = expand(shell)
    return typeof text === 'string' ? chargeForPassing(shell, text) : text
  }
}

function compileHereString(word: Word): Expander<Bytes> {
  const expand = compilePieces(word, { ...contextOf(word, 'text'), hereString: true })
  return (shell) =>
    chain(expand(shell), (pieces) => {
      const splits = pieces.some(isFromExpansion) && shell.rules.hereStringIsSplit
      return splits ? splitFields(shell, pieces).map(textOf).join(' ') : textOf(pieces)
    })
}

function withQuotesAsText(part: WordPart): WordPart[] {
  const mark = (value: Bytes): WordPart => ({ type: 'literal', value, start: part.start, end: part.end })
  if (part.type === 'double-quoted') return [mark('"'), part, mark('"')]
  return part.type === 'quoted' && part.style === 'single' ? [mark("'"), part, mark("'")] : [part]
}

/** The subscript in `name[key]`, where zsh takes quotes for a part of the key. */
function compileKey(word: Word): Expander<Bytes> {
  const usual = compileText(word, 'subscript')
  const parts = word.parts.flatMap(withQuotesAsText)
  if (parts.length === word.parts.length) return usual
  return (shell) => (shell.rules.quotesArePartOfKeys ? compileText({ ...word, parts }, 'subscript') : usual)(shell)
}

/** In zsh, a last `(#q)` matches files even in `[[ ]]`. */
function compileForcedGlob(word: Word): Expander<Bytes> {
  const [asFields, asText] = [compileWords([word]), compileTextIn(word, contextOf(word, 'text'))]
  return (shell) => (shell.options.extendedglob ? chain(asFields(shell), (paths) => paths.join(' ')) : asText(shell))
}

export function compileText(word: Word, context: TextContext): Expander<Bytes> {
  if (context === 'here-string') return compileHereString(word)
  if (context === 'key') return compileKey(word)
  if (context === 'word' && /\(#q[^()]*\)$/.test(word.text)) return compileForcedGlob(word)
  const quoted = context !== 'assignment' && context !== 'word'
  const use = context === 'assignment' ? 'assignment' : 'text'
  const expand = compileTextIn(word, { ...contextOf(word, use, quoted), document: context === 'document' })
  const charged = context === 'word' || context === 'subscript' ? withCharge(expand) : expand
  return quoted ? charged : withLog(word, charged)
}
