// Finds the end of `$( )` as bash 3.2 does: by its parentheses and quotes, without parsing the commands.
import { unclosed } from './errors.ts'
import { Parts } from './parts.ts'
import { readAnsiCQuotes, readSingleQuotes } from './quotes.ts'
import type { Scanner } from './scanner.ts'

const REST_OF_LINE = /[^\n]*/y

function skipQuoted(scanner: Scanner, quote: string): void {
  const start = scanner.at++
  for (let next = scanner.peekRaw(); next !== quote; next = scanner.peekRaw()) {
    if (!next) throw unclosed(scanner, quote, start)
    if (quote === '"' && next === '`') skipQuoted(scanner, next)
    else if (quote === '"' && scanner.take('$(')) skipBalanced(scanner, false, scanner.at - 2)
    else skipCharacter(scanner)
  }
  scanner.at++
}

function skipCharacter(scanner: Scanner): void {
  if (scanner.text[scanner.at++] === '\\' && scanner.peekRaw()) scanner.at++
}

/** Moves past the parenthesis that closes the `$(` at `start`. */
export function skipBalanced(scanner: Scanner, knowsComments: boolean, start: number): void {
  scanner.enter('$(', start)
  for (let depth = 1; depth > 0; ) {
    const next = scanner.peekRaw()
    if (!next) throw unclosed(scanner, '$(', start)
    if (next === '"' || next === '`') skipQuoted(scanner, next)
    else if (next === "'" && scanner.text[scanner.at - 1] === '$')
      readAnsiCQuotes(scanner, new Parts(scanner), scanner.at - 1)
    else if (next === "'") readSingleQuotes(scanner, new Parts(scanner))
    else if (next === '#' && knowsComments && ' \t\n'.includes(scanner.text[scanner.at - 1]))
      scanner.match(REST_OF_LINE)
    else {
      if (next === '(') scanner.reading.host.meter.checkNesting(++depth)
      else if (next === ')') depth--
      skipCharacter(scanner)
    }
  }
  scanner.leave()
}
