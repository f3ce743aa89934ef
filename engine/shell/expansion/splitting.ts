// Field splitting: cutting the unquoted results of expansions at the characters of IFS.
import type { Parameter } from '../../syntax/tree.ts'
import { type Bytes, isAscii } from '../../text/bytes.ts'
import { characterSize, characters } from '../../text/utf8.ts'
import type { Shell } from '../shell.ts'
import { checkCount, type Field, type Piece, textOf } from './pieces.ts'

const DEFAULT_SEPARATORS = ' \t\n'
const ORDINARY = 0
const WHITE_SPACE = 1
const DELIMITER = 2
const MULTIBYTE_LEAD = 3

export const fieldSeparators = (shell: Shell): Bytes => shell.variables.get('IFS') ?? DEFAULT_SEPARATORS

const usesCharacters = (shell: Shell, text: Bytes): boolean =>
  !isAscii(text) && shell.variables.utf8 && shell.rules.multibytePatterns

/** What `"$*"` puts between the parameters. */
export function firstSeparator(shell: Shell): Bytes {
  const separators = fieldSeparators(shell)
  return separators.slice(0, usesCharacters(shell, separators) ? characterSize(separators, 0) : 1)
}

/** A value of IFS, prepared for scanning. */
export class Separators {
  readonly hasDelimiter: boolean
  private readonly classes = new Uint8Array(256)
  private readonly multibyte: Bytes[] = []

  constructor(
    readonly text: Bytes,
    readonly utf8: boolean,
    readonly whiteSpace: Bytes,
  ) {
    for (const character of characters(text, utf8)) {
      if (character.length > 1) this.multibyte.push(character)
      const single = whiteSpace.includes(character) ? WHITE_SPACE : DELIMITER
      this.classes[character.charCodeAt(0)] = character.length > 1 ? MULTIBYTE_LEAD : single
    }
    this.hasDelimiter = this.multibyte.length > 0 || this.classes.includes(DELIMITER)
  }

  /** Where the next separator starts, or the length of the text. */
  find(text: Bytes, from: number): number {
    const { classes } = this
    for (let at = from; at < text.length; at++) {
      const found = classes[text.charCodeAt(at)]
      if (found === ORDINARY) continue
      if (found !== MULTIBYTE_LEAD || this.multibyte.some((each) => text.startsWith(each, at))) return at
    }
    return text.length
  }

  isWhiteSpace(text: Bytes, at: number): boolean {
    return this.classes[text.charCodeAt(at)] === WHITE_SPACE
  }

  sizeAt(text: Bytes, at: number): number {
    return this.classes[text.charCodeAt(at)] === MULTIBYTE_LEAD ? characterSize(text, at) : 1
  }
}

const USUAL = new Separators(DEFAULT_SEPARATORS, false, DEFAULT_SEPARATORS)
const USUAL_IN_ZSH = new Separators(`${DEFAULT_SEPARATORS}\0`, false, DEFAULT_SEPARATORS)
let latest = USUAL

/** The characters that count as white space when they are in `separators`. */
function whiteSpaceIn(shell: Shell, separators: Bytes): Bytes {
  const usual = /[\r\v\f]/.test(separators) && shell.rules.wideSeparatorWhiteSpace ? ' \t\n\r\v\f' : DEFAULT_SEPARATORS
  if (!/([ \t\n])\1/.test(separators) || !shell.rules.doubledSeparatorDelimits) return usual
  return usual.replace(/./gs, (character) => (separators.includes(character + character) ? '' : character))
}

export function separatorsOf(shell: Shell): Separators {
  const text = fieldSeparators(shell)
  if (text === DEFAULT_SEPARATORS) return USUAL
  if (text === USUAL_IN_ZSH.text) return USUAL_IN_ZSH
  const utf8 = usesCharacters(shell, text)
  const whiteSpace = whiteSpaceIn(shell, text)
  if (text !== latest.text || utf8 !== latest.utf8 || whiteSpace !== latest.whiteSpace)
    latest = new Separators(text, utf8, whiteSpace)
  return latest
}

function isCutOrReplaced({ span }: Piece): boolean {
  const type = (span as Partial<Parameter>).operator?.type
  return type === 'slice' || type === 'replace'
}

const stopsAtBrace = ({ rules, options }: Shell): boolean =>
  rules.braceStopsSplitting && rules.braceExpansion && !options.noglob

class Splitter {
  private readonly fields: Field[] = []
  private current: Field = []
  /** Whether the current field exists even if nothing more is added. */
  private started = false
  /** White space has just ended a field, so a delimiter that follows belongs to the same gap. */
  private afterWhiteSpace = false
  /** The end of one of a list's elements has just ended a field. */
  private afterElement = false
  /** An unquoted expansion has been met, under an IFS with more than white space. */
  private followsDelimitedExpansion = false

  constructor(private readonly shell: Shell) {}

  split(pieces: readonly Piece[]): Field[] {
    let splits = true
    for (const piece of pieces) {
      const { kind } = piece
      if (kind === 'boundary') this.endElement()
      else if (kind === 'literal' && /[:=~]/.test(piece.text) && this.splitsText()) this.addSplittable(piece)
      else if (!splits || kind === 'literal' || kind === 'quoted' || kind === 'plain') this.add(piece)
      else this.addSplittable(piece)
      if (kind === 'literal' && piece.text.includes('{') && stopsAtBrace(this.shell)) splits = false
    }
    this.endElement()
    return this.fields
  }

  private splitsText(): boolean {
    return this.followsDelimitedExpansion && this.shell.rules.textAfterExpansionIsSplit
  }

  private add(piece: Piece): void {
    this.current.push(piece)
    if (
      !piece.text &&
      (piece.kind !== 'quoted' || (this.afterWhiteSpace && !this.shell.rules.emptyQuotesSurviveSplitting))
    )
      return
    this.started = true
    this.afterElement = false
    this.afterWhiteSpace = false
  }

  private endField(): void {
    checkCount(this.shell, this.fields.push(this.current))
    this.current = []
    this.started = false
  }

  private endElement(): void {
    this.afterElement = this.started || this.afterWhiteSpace
    if (this.started) this.endField()
    this.afterWhiteSpace = false
  }

  private addSplittable(piece: Piece): void {
    const { shell } = this
    const { kind, text, span } = piece
    const separators = separatorsOf(shell)
    this.followsDelimitedExpansion = separators.hasDelimiter && kind !== 'operand'
    if (this.started && isCutOrReplaced(piece) && shell.rules.emptyCutForgetsWord) this.started = false
    let end = separators.find(text, 0)
    if (end === text.length || (kind !== 'substitution' && !shell.rules.splitsParameters)) {
      this.add(piece)
      return
    }
    shell.budget.work(text.length)
    if (this.afterWhiteSpace && separators.hasDelimiter && !shell.rules.gapsSpanExpansions) this.afterWhiteSpace = false
    if (separators.hasDelimiter && this.opensWordAsOutput(piece) && shell.rules.substitutionStartsInGap)
      this.afterWhiteSpace = true
    for (let at = 0; at < text.length; end = separators.find(text, at)) {
      if (end > at) this.add({ kind, text: text.slice(at, end), span })
      if (end === text.length) return
      at = end + separators.sizeAt(text, end)
      if (separators.isWhiteSpace(text, end)) this.takeWhiteSpace()
      else this.takeDelimiter(piece, at === text.length)
    }
  }

  private opensWordAsOutput({ span }: Piece): boolean {
    return !this.started && !this.fields.length && 'type' in span && span.type === 'command-substitution'
  }

  private takeWhiteSpace(): void {
    if (this.started && !textOf(this.current) && !this.shell.rules.emptyQuotesSurviveSplitting) this.started = false
    if (!this.started) return
    this.endField()
    this.afterWhiteSpace = true
  }

  private takeDelimiter({ span }: Piece, isLast: boolean): void {
    const sharesGap = this.afterWhiteSpace || (this.afterElement && this.shell.rules.elementEndIsWhiteSpace)
    if (!sharesGap) this.endField()
    this.afterElement = false
    this.afterWhiteSpace = false
    if (isLast && this.shell.rules.trailingDelimiterMakesField) this.add({ kind: 'quoted', text: '', span })
  }
}

export const splitFields = (shell: Shell, pieces: readonly Piece[]): Field[] => new Splitter(shell).split(pieces)
