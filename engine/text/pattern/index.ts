// Shell patterns, for `case`, `[[ ]]`, `${x#pattern}`, file names and `find -name`.
import type { Bytes } from '../bytes.ts'
import { CompilationCache } from '../compilation-cache.ts'
import type { Meter } from '../meter.ts'
import { accessCost, scanCost } from './fixed.ts'
import { GeneralMatcher } from './general-matcher.ts'
import { PatternParser } from './parser.ts'
import { regexPattern } from './regex-pattern.ts'
import { SimpleMatcher } from './simple-matcher.ts'
import { PatternSource, QUOTED } from './source.ts'
import type { Matcher, Pattern, PatternOptions, PatternPiece, Span } from './types.ts'

export type { Pattern, PatternOptions, PatternPiece, Span } from './types.ts'

class ParsedPattern implements Pattern {
  readonly literal: Bytes | undefined
  readonly malformed: boolean
  readonly unsupported: string | undefined
  readonly wantsMatch: boolean
  readonly groupCount: number
  private readonly matcher: Matcher
  private readonly meter: Meter

  constructor(source: PatternSource) {
    const { options, meter } = source
    const parser = new PatternParser(source)
    const tree = parser.parse()
    const runs = SimpleMatcher.runsOf(tree)
    this.matcher = runs ? new SimpleMatcher(runs, options, meter) : new GeneralMatcher(tree, options, meter)
    this.meter = meter
    this.literal = parser.literal
    this.malformed = parser.malformed
    this.unsupported = source.unsupported
    this.wantsMatch = parser.wantsMatch
    this.groupCount = parser.groupCount
  }

  matches(text: Bytes): boolean {
    this.meter.work(accessCost(text))
    return this.matcher.matches(text)
  }

  prefix(text: Bytes, longest: boolean): number {
    this.meter.work(accessCost(text))
    return this.matcher.prefix(text, longest)
  }

  suffix(text: Bytes, longest: boolean): number {
    this.meter.work(accessCost(text))
    return this.matcher.suffix(text, longest)
  }

  search(text: Bytes, from?: number, shortest?: boolean): Span | undefined {
    if (!from) this.meter.work(accessCost(text))
    return this.matcher.search(text, from, shortest)
  }

  groups(text: Bytes, span: Span = { start: 0, end: text.length }): (Span | undefined)[] {
    const groups = new Array<Span | undefined>(this.groupCount).fill(undefined)
    if (this.groupCount && this.matcher instanceof GeneralMatcher) this.matcher.capture(text, span, groups)
    return groups
  }
}

/** Text with nothing special in it, which is cheaper to use than to look up. */
class LiteralPattern implements Pattern {
  readonly malformed = false
  readonly unsupported = undefined
  readonly wantsMatch = false
  readonly groupCount = 0

  constructor(
    readonly literal: Bytes,
    private readonly meter: Meter,
  ) {}

  matches(text: Bytes): boolean {
    this.meter.work(scanCost(this.literal.length))
    return text === this.literal
  }

  prefix(text: Bytes): number {
    this.meter.work(1 + accessCost(text))
    return text.startsWith(this.literal) ? this.literal.length : -1
  }

  suffix(text: Bytes): number {
    this.meter.work(1 + accessCost(text))
    return text.endsWith(this.literal) ? text.length - this.literal.length : -1
  }

  search(text: Bytes, from = 0): Span | undefined {
    if (!from) this.meter.work(accessCost(text))
    const start = text.indexOf(this.literal, from)
    const end = start + this.literal.length
    this.meter.work(scanCost(Math.max(0, (start < 0 ? text.length : end) - from)))
    return start < from ? undefined : { start, end }
  }

  groups(): Span[] {
    return []
  }
}

const MAY_BE_SPECIAL = /[*?[\\()|<^~#]/
/** Parsing keeps a node for each character, which is about this many bytes. */
const BYTES_PER_NODE = 16
const WORK_PER_NODE = 8

const cache = new CompilationCache<Pattern>()

const keyOf = (options: PatternOptions): string =>
  String.fromCharCode(
    (options.utf8 ? 1 : 0) |
      (options.ignoreCase ? 2 : 0) |
      (options.extglob ? 4 : 0) |
      (options.caretNegates ? 8 : 0) |
      (options.noCollatingSymbols ? 16 : 0) |
      (options.asciiClasses ? 512 : 0) |
      (options.protectDot ? 32 : 0) |
      (options.zshGroups ? 64 : 0) |
      (options.extendedGlob ? 128 : 0) |
      (options.kshGroups ? 256 : 0),
  )

/** The result charges `meter` whenever it is used, so it must not outlive the run. */
export function compilePattern(pieces: readonly PatternPiece[], options: PatternOptions, meter: Meter): Pattern {
  let text: Bytes = ''
  let isLiteral = !options.ignoreCase
  for (const piece of pieces) {
    text += piece.text
    isLiteral &&= piece.quoted || !MAY_BE_SPECIAL.test(piece.text)
  }
  meter.work(scanCost(text.length))
  if (isLiteral) return new LiteralPattern(text, meter)
  let key = keyOf(options)
  for (const piece of pieces) key += piece.quoted ? QUOTED + piece.text + QUOTED : piece.text
  const known = cache.get(meter, key)
  if (known) return known
  meter.checkSize(text.length * BYTES_PER_NODE)
  meter.work(text.length * WORK_PER_NODE)
  const syntax = pieces.map((piece) => (piece.quoted ? QUOTED.repeat(piece.text.length) : piece.text)).join('')
  const regex = options.kshGroups ? regexPattern(pieces, options, meter) : undefined
  return cache.add(meter, key, regex ?? new ParsedPattern(new PatternSource(text, syntax, { ...options }, meter)))
}

/** A pattern as the C library's `fnmatch` reads it, for programs. */
export const compileWildcard = (text: Bytes, options: PatternOptions, meter: Meter): Pattern =>
  compilePattern([{ text, quoted: false }], { caretNegates: true, ...options }, meter)
