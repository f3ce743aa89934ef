// Splits what `read` has read.
import type { Bytes } from '../../../text/bytes.ts'
import { characterSize, characters } from '../../../text/utf8.ts'
import { fieldSeparators } from '../../expansion/index.ts'
import type { Shell } from '../../shell.ts'
import type { InputRecord } from './record.ts'

const ORDINARY = 0
const BLANK = 1
const MARK = 2
/** The first byte of a separator that has several. */
const WIDE = 3

interface Separators {
  readonly text: Bytes
  readonly utf8: boolean
  readonly characters: readonly Bytes[]
  /** What each byte is. */
  readonly kinds: Uint8Array
}

let lastSeparators: Separators | undefined

function separatorsOf(text: Bytes, utf8: boolean): Separators {
  if (lastSeparators?.text === text && lastSeparators.utf8 === utf8) return lastSeparators
  lastSeparators = { text, utf8, characters: characters(text, utf8), kinds: new Uint8Array(256) }
  for (const character of lastSeparators.characters)
    lastSeparators.kinds[character.charCodeAt(0)] =
      character.length > 1 ? WIDE : /[ \t-\r]/.test(character) ? BLANK : MARK
  return lastSeparators
}

export class FieldReader {
  private at = 0
  private readonly text: Bytes
  private readonly escaped: Set<number> | undefined
  private readonly separators: Separators
  /** Whether the last field ended at a separator that is not blank. */
  private afterMark = false

  constructor(
    private readonly shell: Shell,
    record: InputRecord,
    keepsNewlines = false,
  ) {
    const separators = fieldSeparators(shell)
    this.text = record.text
    this.escaped = record.escaped
    this.separators = separatorsOf(keepsNewlines ? separators.replaceAll('\n', '') : separators, shell.variables.utf8)
    this.skipBlanks()
  }

  next(): Bytes {
    const { text, at: start } = this
    const { kinds } = this.separators
    let end = start
    while (end < text.length && (kinds[text.charCodeAt(end)] === ORDINARY || !this.separatorAt(end))) end++
    this.at = end
    this.skipBlanks()
    const mark = this.separatorAt(this.at)
    this.afterMark = mark > 0
    this.at += mark
    this.skipBlanks()
    return text.slice(start, end)
  }

  /** All that is left, for the last name. */
  rest(): Bytes {
    const { text, at: start, shell } = this
    const field = this.next()
    const isOneField = this.at === text.length && !(this.afterMark && shell.rules.readKeepsFinalSeparator)
    if (isOneField && !this.escaped) return field
    let end = isOneField ? start + field.length : text.length
    for (; end > start && this.isBlank(end - 1); end--) {
      const kept = this.escaped?.has(end - 1) ? shell.rules.readKeepsEscapedBlank : 'never'
      if (kept === 'always' || (kept === 'in-one-field' && isOneField)) break
    }
    return text.slice(start, end)
  }

  all(): Bytes[] {
    const fields: Bytes[] = []
    while (this.at < this.text.length) fields.push(this.next())
    const { rules } = this.shell
    const endsInSeparator = (): boolean => this.afterMark || this.separatorAt(this.text.length - 1) > 0
    if (fields.length ? endsInSeparator() && rules.readKeepsFinalSeparator : rules.readArrayIsNeverEmpty)
      fields.push('')
    return fields
  }

  /** The length of the separator at an offset, or 0. */
  private separatorAt(at: number): number {
    const { text, separators } = this
    const kind = at < text.length ? separators.kinds[text.charCodeAt(at)] : ORDINARY
    if (kind === ORDINARY || this.escaped?.has(at)) return 0
    if (kind !== WIDE) return 1
    const character = text.slice(at, at + characterSize(text, at))
    return separators.characters.includes(character) ? character.length : 0
  }

  private isBlank(at: number): boolean {
    return this.separators.kinds[this.text.charCodeAt(at)] === BLANK
  }

  private skipBlanks(): void {
    while (this.at < this.text.length && this.isBlank(this.at) && !this.escaped?.has(this.at)) this.at++
  }
}
