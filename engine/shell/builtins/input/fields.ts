// Splits what `read` has read.
import type { Bytes } from '../../../text/bytes.ts'
import { Separators, separatorsOf } from '../../expansion/splitting.ts'
import type { Shell } from '../../shell.ts'
import type { InputRecord } from './record.ts'

const QUOTED_FIELD = /"([^"]*(?:""[^"]*)*)"/y

const withoutNewline = ({ text, utf8, whiteSpace }: Separators): Separators =>
  new Separators(text.replaceAll('\n', ''), utf8, whiteSpace)

/** The fields of ksh's `read -S`. */
export function quotedFields(shell: Shell, text: Bytes): Bytes[] {
  const separators = separatorsOf(shell)
  const fields: Bytes[] = []
  for (let at = 0; at < text.length; ) {
    QUOTED_FIELD.lastIndex = at
    const [written = '', inner = ''] = QUOTED_FIELD.exec(text) ?? []
    if (!written && text[at] === '"') shell.unsupported('a field of several lines in read -S')
    const end = separators.find(text, at + written.length)
    fields.push(inner.replaceAll('""', '"') + text.slice(at + written.length, end))
    at = end + 1
  }
  return fields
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
    this.text = record.text
    this.escaped = record.escaped
    shell.budget.work(record.text.length * 2)
    this.separators = keepsNewlines ? withoutNewline(separatorsOf(shell)) : separatorsOf(shell)
    this.skipBlanks()
  }

  next(): Bytes {
    const { text, at: start } = this
    const end = this.nextSeparator(start)
    this.at = end
    this.skipBlanks()
    this.afterMark = this.at < text.length && (this.at === end || this.nextSeparator(this.at) === this.at)
    if (this.afterMark) this.at += this.separators.sizeAt(text, this.at)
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
    const endsInSeparator = (): boolean => this.afterMark || this.nextSeparator(this.text.length - 1) < this.text.length
    if (fields.length ? endsInSeparator() && rules.readKeepsFinalSeparator : rules.readArrayIsNeverEmpty)
      fields.push('')
    return fields
  }

  private nextSeparator(from: number): number {
    let at = this.separators.find(this.text, from)
    while (this.escaped?.has(at)) at = this.separators.find(this.text, at + 1)
    return at
  }

  private isBlank(at: number): boolean {
    return this.separators.isWhiteSpace(this.text, at)
  }

  private skipBlanks(): void {
    while (this.at < this.text.length && this.isBlank(this.at) && !this.escaped?.has(this.at)) this.at++
  }
}
