// Finding the stretches that a substitution replaces, one at a time, and building its result.
import type { Bytes } from '../../text/bytes.ts'
import type { Pattern, Span } from '../../text/pattern/index.ts'
import { characterSize } from '../../text/utf8.ts'
import type { Shell } from '../shell.ts'
import type { OperatorOf } from './operators.ts'

export type Sign = OperatorOf<'replace'>['sign']

/** Gives the next match at each call. */
export type Matches = () => Span | undefined

const WORK_PER_MATCH = 8
const RUNS_PER_CHUNK = 4096

function anchoredMatch(shell: Shell, text: Bytes, pattern: Pattern, sign: Sign, shortest: boolean): Span | undefined {
  if (sign === ':/') return pattern.matches(text) ? { start: 0, end: text.length } : undefined
  if (text && pattern.literal === '' && !shell.rules.emptyAnchoredPatternMatches) return undefined
  const edge = sign === '/#' ? pattern.prefix(text, !shortest) : pattern.suffix(text, !shortest)
  if (edge < 0) return undefined
  return sign === '/#' ? { start: 0, end: edge } : { start: edge, end: text.length }
}

function everyMatch(shell: Shell, text: Bytes, pattern: Pattern, shortest: boolean): Matches {
  const where = pattern.literal === '' ? shell.rules.emptyPatternMatches : 'always'
  let isDone = where === 'never' || (text ? where === 'empty-value' : !shell.rules.replacesInEmptyValue)
  let from = 0
  return () => {
    const match = isDone ? undefined : pattern.search(text, from, shortest)
    if (!match || (text && match.start === text.length)) return undefined
    shell.budget.work(WORK_PER_MATCH)
    from = match.end
    if (match.end === match.start) from += shell.variables.utf8 ? characterSize(text, from) : 1
    isDone = from >= text.length
    return match
  }
}

function only(first: Span | undefined): Matches {
  let left = first
  return () => {
    const match = left
    left = undefined
    return match
  }
}

/** `shortest` and `nth` are zsh's flags `(S)` and `(I)`. */
export function matchesOf(
  shell: Shell,
  text: Bytes,
  pattern: Pattern,
  sign: Sign,
  shortest: boolean,
  nth = 1,
): Matches {
  if (sign !== '/' && sign !== '//') return only(anchoredMatch(shell, text, pattern, sign, shortest))
  const next = everyMatch(shell, text, pattern, shortest)
  for (let passed = 1; passed < nth; passed++) if (!next()) break
  return sign === '//' ? next : only(next())
}

/** Joins its runs now and then, because millions of them take far more memory than their text. */
export class Replacer {
  private joined: Bytes = ''
  private runs: Bytes[] = []
  private size = 0
  private done = 0

  constructor(
    private readonly shell: Shell,
    private readonly text: Bytes,
  ) {}

  replace({ start, end }: Span, replacement: Bytes): void {
    this.size += start - this.done + replacement.length
    this.shell.budget.checkSize(this.size)
    this.runs.push(this.text.slice(this.done, start), replacement)
    this.done = end
    if (this.runs.length < RUNS_PER_CHUNK) return
    this.joined += this.runs.join('')
    this.runs = []
  }

  finish(): Bytes {
    this.shell.budget.work(this.size >> 6)
    return this.joined + this.runs.join('') + this.text.slice(this.done)
  }
}
