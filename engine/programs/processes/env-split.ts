// How `env -S` splits one argument, such as the rest of a `#!` line, into words.
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { LAUNCH_FAILURE } from './launch.ts'

const ESCAPES: Record<string, Bytes> = { f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', _: ' ' }

export function splitString(io: Invocation, text: Bytes): Bytes[] {
  const fail = (message: Bytes): never => io.fail(message, LAUNCH_FAILURE)
  const words: Bytes[] = []
  let word: Bytes | undefined
  let openQuote = ''
  const add = (piece: Bytes | undefined): void => {
    if (piece !== undefined) word = (word ?? '') + piece
    io.budget.work(piece?.length ?? 1)
  }
  const endWord = (): void => {
    if (word !== undefined) words.push(word)
    word = undefined
  }
  const escaped = (letter: Bytes): Bytes => {
    if (!letter) fail('invalid backslash at end of string in -S')
    if (letter === 'c') fail("'\\c' must not appear in double-quoted -S string")
    return /["#$'\\]/.test(letter) ? letter : (ESCAPES[letter] ?? fail(`invalid sequence '\\${letter}' in -S`))
  }
  for (const { 0: piece, 1: name, index } of text.matchAll(/\\[^"]|\\"?|\$\{([A-Za-z_]\w*)\}|./gs)) {
    if (piece === openQuote) openQuote = ''
    else if (openQuote === "'") add(/^\\['\\]/.test(piece) ? piece[1] : piece)
    else if (name) add(io.environment.get(name))
    else if (piece === '$') fail(`only \${VARNAME} expansion is supported, error at: ${text.slice(index)}`)
    else if (!openQuote && (piece === '\\c' || (piece === '#' && word === undefined))) break
    else if (!openQuote && /^([ \t-\r]|\\_)$/.test(piece)) endWord()
    else if (!openQuote && (piece === '"' || piece === "'")) {
      openQuote = piece
      add('')
    } else add(piece[0] === '\\' ? escaped(piece.slice(1)) : piece)
  }
  if (openQuote) fail('no terminating quote in -S string')
  endWord()
  return words
}
