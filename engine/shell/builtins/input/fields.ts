// Splits what `read` has read.
import { type Bytes, isAscii } from '../../../text/bytes.ts'
import { characterSize, characters } from '../../../text/utf8.ts'
import { fieldSeparators } from '../../expansion/index.ts'
import type { Shell } from '../../shell.ts'
import type { InputRecord } from './record.ts'

const isBlank = (character: Bytes): boolean => character === ' ' || (character >= '\t' && character <= '\r')

export class FieldReader {
  private at = 0
  private readonly text: Bytes
  private readonly escaped: Set<number> | undefined
  private readonly separators: Bytes
  /** Present when some separator has several bytes. */
  private readonly wide: Bytes[] | undefined
  /** Whether the last field ended at a separator that is not blank. */
  private afterMark = false

  constructor(
    private readonly shell: Shell,
    record: InputRecord,
    keepsNewlines = false,
  ) {
    this.text = record.text
    this.escaped = record.escaped
    this.separators = keepsNewlines ? fieldSeparators(shell).replaceAll('\n', '') : fieldSeparators(shell)
    this.wide = isAscii(this.separators) ? undefined : characters(this.separators, shell.variables.utf8)
    this.skipBlanks()
  }

  next(): Bytes {
    const { text } = this
    const start = this.at
    while (this.at < text.length && !this.separatorAt(this.at)) this.at++
    const field = text.slice(start, this.at)
    this.skipBlanks()
    const mark = this.separatorAt(this.at)
    this.afterMark = mark > 0
    this.at += mark
    this.skipBlanks()
    return field
  }

  /** All that is left, for the last name. */
  rest(): Bytes {
    const { text, at: start, shell } = this
    const field = this.next()
    const isLast = this.at === text.length
    const isOneField = isLast && !(this.afterMark && shell.rules.readKeepsFinalSeparator)
    if (isOneField && !this.escaped) return field
    let end = isOneField ? start + field.length : text.length
    const keeps = (): boolean =>
      shell.rules.readKeepsEscapedBlank === 'always' || (isOneField && shell.rules.readKeepsEscapedBlank !== 'never')
    while (end > start && isBlank(text[end - 1]) && this.separators.includes(text[end - 1])) {
      if (this.escaped?.has(end - 1) && keeps()) break
      end--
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
    const { text, wide } = this
    if (at >= text.length || !this.separators.includes(text[at]) || this.escaped?.has(at)) return 0
    if (!wide) return 1
    const character = this.shell.variables.utf8 ? text.slice(at, at + characterSize(text, at)) : text[at]
    return wide.includes(character) ? character.length : 0
  }

  private skipBlanks(): void {
    while (this.at < this.text.length && isBlank(this.text[this.at]) && this.separatorAt(this.at)) this.at++
  }
}
