// The tree of a regular expression, whichever syntax it was written in.
import { type CharacterTest, toLower, toUpper } from '../unicode.ts'

/** A fault in the expression, in the words of glibc (or PCRE). */
export class RegexError {
  constructor(
    readonly message: string,
    /** The expression is valid, but `message` names a construct that is not simulated. */
    readonly unsupported = false,
  ) {}
}

export type Assertion =
  | 'text-start'
  | 'text-end'
  | 'line-start'
  | 'line-end'
  | 'word-start'
  | 'word-end'
  | 'word-edge'
  | 'not-word-edge'
  | 'not-after-word'
  | 'not-before-word'

export type RegexNode =
  | { kind: 'character'; point: number }
  | { kind: 'set'; test: CharacterTest }
  | { kind: 'sequence'; items: RegexNode[] }
  | { kind: 'choice'; options: RegexNode[] }
  | { kind: 'repeat'; body: RegexNode; least: number; most: number; lazy?: boolean }
  | { kind: 'group'; body: RegexNode; index: number }
  | { kind: 'back-reference'; index: number; ignoreCase: boolean }
  | { kind: 'assertion'; assertion: Assertion }
  // The rest are Perl's.
  | { kind: 'look'; body: RegexNode; behind: boolean; negated: boolean }
  | { kind: 'atomic'; body: RegexNode }
  | { kind: 'keep' }

export const NEWLINE = 0x0a

export const sequence = (items: RegexNode[]): RegexNode => (items.length === 1 ? items[0] : { kind: 'sequence', items })

export const choice = (options: RegexNode[]): RegexNode =>
  options.length === 1 ? options[0] : { kind: 'choice', options }

export const assertion = (which: Assertion): RegexNode => ({ kind: 'assertion', assertion: which })

/** A set that asks `test` only once about each ASCII character. */
export function characterSet(test: CharacterTest): RegexNode {
  const known: (boolean | undefined)[] = []
  return {
    kind: 'set',
    test(point: number): boolean {
      if (point >= 0x80) return test(point)
      known[point] ??= test(point)
      return known[point]
    },
  }
}

export function character(point: number, ignoreCase: boolean): RegexNode {
  const upper = toUpper(point)
  if (!ignoreCase || upper === toLower(point)) return { kind: 'character', point }
  return { kind: 'set', test: (other) => toUpper(other) === upper }
}

/** The fewest and most characters that a node takes. */
export function lengthRange(node: RegexNode): [number, number] {
  switch (node.kind) {
    case 'character':
    case 'set':
      return [1, 1]
    case 'sequence':
      return node.items.map(lengthRange).reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0])
    case 'choice':
      return node.options.map(lengthRange).reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])], [Infinity, 0])
    case 'repeat': {
      const [least, most] = lengthRange(node.body)
      return [least * node.least, most && node.most && most * node.most]
    }
    case 'group':
    case 'atomic':
      return lengthRange(node.body)
    case 'back-reference':
      return [0, Infinity]
    default:
      return [0, 0]
  }
}
