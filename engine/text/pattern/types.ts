// What a shell pattern is made from, what it is parsed to, and what it offers.
import type { Bytes } from '../bytes.ts'
import type { CharacterTest } from '../unicode.ts'

/** In a piece that is not quoted, a backslash makes the next character literal. */
export interface PatternPiece {
  readonly text: Bytes
  readonly quoted: boolean
}

/** All are off by default. */
export interface PatternOptions {
  utf8?: boolean
  ignoreCase?: boolean
  /** `?( )`, `*( )`, `+( )`, `@( )` and `!( )`. */
  extglob?: boolean
  /** `[^a]` means `[!a]`. */
  caretNegates?: boolean
  /** `[[.a.]]` and `[[=a=]]` have no special meaning. */
  noCollatingSymbols?: boolean
  /** `[[:alpha:]]` and its like match only ASCII. */
  asciiClasses?: boolean
  /** In `matches`, only a literal dot matches a leading dot. */
  protectDot?: boolean
  /** zsh's `(a|b)` and `<1-9>`. */
  zshGroups?: boolean
  /** zsh's `^`, `~`, `#`, `##` and flags such as `(#i)`. */
  extendedGlob?: boolean
  /** ksh's `{n,m}( )`, `~(i)`, `&`, and `(a|b)` and `\d` within groups. */
  kshGroups?: boolean
}

export interface Span {
  start: number
  end: number
}

/** Positions are byte offsets. */
export interface Matcher {
  matches(text: Bytes): boolean
  /** Where the shortest or longest matching prefix ends, or -1. */
  prefix(text: Bytes, longest: boolean): number
  /** Where the shortest or longest matching suffix starts, or -1. */
  suffix(text: Bytes, longest: boolean): number
  /** The leftmost match at or after `from`, which may be empty: the longest there, unless `shortest`. */
  search(text: Bytes, from?: number, shortest?: boolean): Span | undefined
}

export interface Pattern extends Matcher {
  /** The only text that it matches, if it has no special characters (whatever `ignoreCase` says). */
  readonly literal: Bytes | undefined
  /** A bracket or group is left open, or an operator has no operand. zsh refuses this; it matches as literal text. */
  readonly malformed: boolean
  /** A real construct in it that is not simulated. */
  readonly unsupported: string | undefined
  /** zsh's `(#m)` asks for `$MATCH`. */
  readonly wantsMatch: boolean
  /** The groups that capture: all of ksh's, and zsh's after `(#b)`. */
  readonly groupCount: number
  /** What each of those groups took, given a span that matches (by default, the whole text). */
  groups(text: Bytes, span?: Span): (Span | undefined)[]
}

/** A node that takes a fixed number of characters. */
export type FixedNode = { kind: 'text'; text: Bytes } | { kind: 'character'; test: CharacterTest; wildcard: boolean }

export type PatternNode =
  | FixedNode
  | { kind: 'star' }
  | { kind: 'sequence'; items: PatternNode[] }
  | { kind: 'choice'; options: PatternNode[] }
  | { kind: 'repeat'; body: PatternNode; least: number; most: number }
  | { kind: 'capture'; body: PatternNode; index: number }
  | { kind: 'not'; body: PatternNode }
  /** What `body` matches, where each of `conditions` matches the same text. */
  | { kind: 'all'; body: PatternNode; conditions: PatternNode[] }
  | { kind: 'number'; least: number; most: number }
  | { kind: 'edge'; side: 'start' | 'end' }
