// The text of words as bash keeps it: `$'...'` is decoded, and the commands in `$( )` are printed afresh.

import type { Bytes } from '../../text/bytes.ts'
import { bashSingleQuote } from '../../text/quoting.ts'
import type { Command, Parameter, Word, WordPart } from '../tree.ts'

function operandsOf({ subscript, operator }: Parameter): (Word | undefined)[] {
  if (!operator) return [subscript]
  if ('word' in operator) return [subscript, operator.word]
  if (operator.type === 'slice') return [subscript, operator.offset, operator.length]
  if (operator.type === 'replace') return [subscript, operator.pattern, operator.replacement]
  return 'pattern' in operator ? [subscript, operator.pattern] : [subscript]
}

type Rewrite = (written: Bytes, kept: Bytes) => void

function findRewrites(parts: WordPart[], print: (command: Command) => Bytes, rewrite: Rewrite, inQuotes = false): void {
  const parenthesized = (body: Command): Bytes => `(${print(body).replace(/^\(/, ' (')})`
  for (const part of parts) {
    if (part.type === 'quoted' && part.text) rewrite(part.text, inQuotes ? part.value : bashSingleQuote(part.value))
    else if (part.type === 'double-quoted') {
      if (part.translated) rewrite('$"', '"')
      findRewrites(part.parts, print, rewrite, true)
    } else if (part.type === 'arithmetic-expansion') findRewrites(part.expression.parts, print, rewrite)
    else if (part.type === 'process-substitution') rewrite(`(${part.text})`, parenthesized(part.body))
    else if (part.type === 'parameter')
      for (const operand of operandsOf(part))
        findRewrites(operand?.parts ?? [], print, rewrite, inQuotes && part.operator?.type === 'default')
    else if (part.type === 'command-substitution' && part.style === 'dollar' && part.body && part.text[0] !== '(')
      rewrite(`$(${part.text})`, `$${parenthesized(part.body)}`)
  }
}

export function keptText({ text, parts }: Pick<Word, 'text' | 'parts'>, print: (command: Command) => Bytes): Bytes {
  let kept = ''
  let done = 0
  findRewrites(parts, print, (written, replacement) => {
    const at = text.indexOf(written, done)
    if (at < 0) return
    kept += text.slice(done, at) + replacement
    done = at + written.length
  })
  return kept + text.slice(done)
}
