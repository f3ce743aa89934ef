// ksh's `~(E)`, which makes the rest of a pattern an extended regular expression, and `~(F)`, a fixed string.
import type { Bytes } from '../bytes.ts'
import type { Meter } from '../meter.ts'
import { compileRegex, escapeRegex, type Regex, RegexError } from '../regex/index.ts'
import type { Pattern, PatternOptions, PatternPiece, Span } from './types.ts'

const OPENING = /^~\((i?[EF]|[EF]i)\)/
const CLASSES: Record<string, Bytes> = { d: '[0-9]', D: '[^0-9]' }

class RegexPattern implements Pattern {
  readonly literal = undefined
  readonly malformed = false
  readonly unsupported = undefined
  readonly wantsMatch = false
  readonly groupCount: number

  constructor(private readonly regex: Regex) {
    this.groupCount = regex.groupCount
  }

  matches(text: Bytes): boolean {
    return this.regex.test(text)
  }

  prefix(text: Bytes, longest: boolean): number {
    const found = this.regex.find(text)
    if (found?.start !== 0) return -1
    let end = longest ? found.end : 0
    while (end < found.end && !this.covers(text.slice(0, end))) end++
    return end
  }

  suffix(text: Bytes, longest: boolean): number {
    for (let step = 0; step <= text.length; step++) {
      const start = longest ? step : text.length - step
      const found = this.regex.find(text, start)
      if (found?.start === start && found.end === text.length) return start
    }
    return -1
  }

  search(text: Bytes, from?: number): Span | undefined {
    return this.regex.find(text, from)
  }

  groups(text: Bytes, span?: Span): (Span | undefined)[] {
    const offsets = this.regex.exec(text, span?.start) ?? []
    return Array.from({ length: this.groupCount }, (_, index) => {
      const [start = -1, end] = offsets.slice(2 * index + 2)
      return start < 0 ? undefined : { start, end }
    })
  }

  private covers(text: Bytes): boolean {
    const found = this.regex.find(text)
    return found?.start === 0 && found.end === text.length
  }
}

/** Gives nothing unless the pattern starts with `~(E)` or `~(F)` and what follows is well formed. */
export function regexPattern(
  pieces: readonly PatternPiece[],
  options: PatternOptions,
  meter: Meter,
): Pattern | undefined {
  const source = pieces.map(({ text, quoted }) => (quoted ? escapeRegex(text) : text)).join('')
  const opening = OPENING.exec(source)?.[0]
  if (!opening) return undefined
  const literal = pieces
    .map(({ text }) => text)
    .join('')
    .slice(opening.length)
  const expression = opening.includes('F')
    ? escapeRegex(literal)
    : source.slice(opening.length).replace(/\\(.)/gs, (written, letter) => CLASSES[letter] ?? written)
  const ignoreCase = opening.includes('i')
  try {
    return new RegexPattern(
      compileRegex(expression, { syntax: 'extended', utf8: options.utf8 === true, ignoreCase }, meter),
    )
  } catch (error) {
    if (error instanceof RegexError) return undefined
    throw error
  }
}
