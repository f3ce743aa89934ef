// Reads a shell pattern into a tree. Any text is a pattern: what is not well formed stands for itself.
import type { Bytes } from '../bytes.ts'
import { type CharacterTest, characterClass, encodeCharacter, isWordCharacter, toLower, toUpper } from '../unicode.ts'
import type { PatternSource } from './source.ts'
import type { PatternNode } from './types.ts'

const ANY: PatternNode = { kind: 'character', test: () => true, wildcard: true }
const STAR: PatternNode = { kind: 'star' }
const EMPTY: PatternNode = { kind: 'sequence', items: [] }

const EXTGLOB_OPENING = /([?*+@!])\(/y
const KSH_COUNTED_OPENING = /\{(\d*)(,?)(\d*)\}\(/y
const KSH_FLAGS = /~\(([+-]?)([A-Za-z]*)([:)])/y
const KSH_CLASS = /\\([dDsSwW])/y
const ZSH_NUMBER = /<(\d*)-(\d*)>/y
const ZSH_COUNT = /\(#c(\d*)(,?)(\d*)\)/y
const ZSH_FLAGS = /\(#([^()]*)\)/y

const KSH_CLASSES: Record<string, CharacterTest | undefined> = {
  d: characterClass('digit'),
  s: characterClass('space'),
  w: isWordCharacter,
}

const repeat = (body: PatternNode, least: number, most: number): PatternNode => ({ kind: 'repeat', body, least, most })

const counted = (body: PatternNode, [, least, comma, most]: string[]): PatternNode =>
  repeat(body, Number(least), comma ? Number(most || Infinity) : Number(least))

function applyOperator(operator: string, body: PatternNode): PatternNode {
  if (operator === '@') return body
  if (operator === '!') return { kind: 'not', body }
  return repeat(body, operator === '+' ? 1 : 0, operator === '?' ? 1 : Infinity)
}

function append(items: PatternNode[], node: PatternNode): void {
  const last = items.at(-1)
  if (node === EMPTY || (node === STAR && last === STAR)) return
  if (node.kind === 'text' && last?.kind === 'text') last.text += node.text
  else items.push(node)
}

export class PatternParser {
  /** The text without its escapes, as long as nothing in it is special. */
  literal: Bytes | undefined
  malformed = false
  wantsMatch = false
  groupCount = 0
  private plainText: Bytes = ''
  private plainCount = 0
  private itemCount = 0
  private depth = 0
  private folding: 'none' | 'both' | 'lower'
  private capturing: boolean

  constructor(private readonly source: PatternSource) {
    this.folding = source.options.ignoreCase ? 'both' : 'none'
    this.capturing = source.options.kshGroups === true
  }

  parse(): PatternNode {
    const tree = this.choice()
    if (tree.kind === 'sequence' && this.plainCount === this.itemCount) this.literal = this.plainText
    return tree
  }

  private choice(): PatternNode {
    const options = [this.conjunction()]
    while (this.source.take('|')) options.push(this.conjunction())
    return options.length > 1 ? { kind: 'choice', options } : options[0]
  }

  private conjunction(): PatternNode {
    const body = this.sequence()
    const conditions: PatternNode[] = []
    for (;;) {
      if (this.source.take('~')) conditions.push({ kind: 'not', body: this.sequence() })
      else if (this.source.take('&')) conditions.push(this.sequence())
      else return conditions.length ? { kind: 'all', body, conditions } : body
    }
  }

  private atSequenceEnd(): boolean {
    const { syntax, at, options, atEnd } = this.source
    switch (syntax[at]) {
      case ')':
        return this.depth > 0
      case '|':
        return this.depth > 0 || options.zshGroups === true
      case '&':
        return this.depth > 0 && options.kshGroups === true
      case '~':
        return options.extendedGlob === true && at + 1 < syntax.length && !'|)~'.includes(syntax[at + 1])
      default:
        return atEnd
    }
  }

  private sequence(negations = 0): PatternNode {
    const { source } = this
    source.meter.checkNesting(this.depth + negations)
    const items: PatternNode[] = []
    while (!this.atSequenceEnd()) {
      this.itemCount++
      if (!source.options.extendedGlob) append(items, this.item())
      else if (source.take('^')) items.push({ kind: 'not', body: this.sequence(negations + 1) })
      else append(items, this.zshFlags() ?? this.zshRepetition(this.item()))
    }
    return { kind: 'sequence', items }
  }

  private item(): PatternNode {
    const { source } = this
    const { options } = source
    const special =
      (options.extglob && this.group(EXTGLOB_OPENING, (body, [, operator]) => applyOperator(operator, body))) ||
      (options.kshGroups && this.kshItem()) ||
      (options.zshGroups && this.zshItem())
    if (special) return special
    if (source.take('*')) return STAR
    if (source.take('?')) return ANY
    const test = source.takeBracket(this.folding === 'both' && !options.zshGroups)
    if (test) return { kind: 'character', test, wildcard: true }
    const next = source.syntax[source.at]
    if (next === '[' || (options.zshGroups && '()'.includes(next)) || (options.extendedGlob && next === '#'))
      this.malformed = true
    // Only zsh and ksh give bare parentheses a meaning, but inside a group they pair up everywhere.
    return (this.depth > 0 && this.bareParentheses()) || this.character()
  }

  private character(): PatternNode {
    const point = this.source.takeCharacter()
    const text = encodeCharacter(point)
    this.plainText += text
    this.plainCount++
    const upper = toUpper(point)
    const lower = this.folding === 'both' ? toLower(point) : point
    if (this.folding === 'none' || upper === lower) return { kind: 'text', text }
    return { kind: 'character', test: (other) => other === upper || other === lower, wildcard: false }
  }

  private bareParentheses(): PatternNode | undefined {
    const { source } = this
    if (!source.take('(')) return undefined
    const items: PatternNode[] = [{ kind: 'text', text: '(' }]
    this.depth++
    do items.push(this.sequence(), { kind: 'text', text: source.text.charAt(source.at) })
    while (!source.atEnd && source.syntax[source.at++] !== ')')
    this.depth--
    return { kind: 'sequence', items }
  }

  private group(opening: RegExp, build: (body: PatternNode, match: string[]) => PatternNode): PatternNode | undefined {
    const { source } = this
    const start = source.at
    const match = source.takeMatch(opening)
    if (!match) return undefined
    if (!source.groupCloses()) {
      source.at = start
      return undefined
    }
    const index = this.capturing ? this.groupCount++ : -1
    const body = build(this.groupBody(), match)
    return index < 0 ? body : { kind: 'capture', body, index }
  }

  private groupBody(): PatternNode {
    const { folding, capturing } = this
    this.depth++
    const body = this.choice()
    this.depth--
    this.source.take(')')
    this.folding = folding
    this.capturing = capturing
    return body
  }

  private kshItem(): PatternNode | undefined {
    if (
      this.source.syntax.startsWith('-(', this.source.at) &&
      /[?*+@}]/.test(this.source.syntax.charAt(this.source.at - 1))
    )
      this.source.unsupported = 'a shortest match, as in *-(pattern),'
    const group = this.kshFlags() ?? this.group(KSH_COUNTED_OPENING, counted) ?? this.group(/\(/y, (body) => body)
    const letter = !group && this.depth > 0 && this.source.takeMatch(KSH_CLASS)?.[1]
    if (!letter) return group
    const test = KSH_CLASSES[letter.toLowerCase()]
    return { kind: 'character', test: (point) => test?.(point) === letter in KSH_CLASSES, wildcard: true }
  }

  private kshFlags(): PatternNode | undefined {
    const match = this.source.takeMatch(KSH_FLAGS)
    if (!match) return undefined
    const [, sign, letters, ending] = match
    const outerFolding = this.folding
    if (letters.includes('i')) this.folding = sign === '-' ? 'none' : 'both'
    if (/[^iKN]/.test(letters)) this.source.unsupported = `the pattern option ~(${sign}${letters})`
    if (ending === ')') return EMPTY
    const body = this.groupBody()
    this.folding = outerFolding
    return body
  }

  private zshItem(): PatternNode | undefined {
    const range = this.source.takeMatch(ZSH_NUMBER)
    if (range) return { kind: 'number', least: Number(range[1]), most: Number(range[2] || Infinity) }
    return this.group(/\(/y, (body) => body)
  }

  private zshRepetition(body: PatternNode): PatternNode {
    const count = this.source.takeMatch(ZSH_COUNT)
    if (!count && !this.source.take('#')) return body
    this.itemCount++
    return count ? counted(body, count) : repeat(body, this.source.take('#') ? 1 : 0, Infinity)
  }

  private zshFlags(): PatternNode | undefined {
    const letters = this.source.takeMatch(ZSH_FLAGS)?.[1]
    if (letters === undefined) return undefined
    if (letters === 's' || letters === 'e') return { kind: 'edge', side: letters === 's' ? 'start' : 'end' }
    for (const letter of letters.replace(/q.*/s, '')) {
      if ('iIl'.includes(letter)) this.folding = letter === 'i' ? 'both' : letter === 'l' ? 'lower' : 'none'
      else if ('bB'.includes(letter)) this.capturing = letter === 'b'
      else if ('mM'.includes(letter)) this.wantsMatch = letter === 'm'
      else if (/[auU\d]/.test(letter)) this.source.unsupported = `the pattern flag (#${letters})`
      else this.malformed = true
    }
    return EMPTY
  }
}
