// What the printers of several shells have in common.
import type { Bytes } from '../../text/bytes.ts'
import { delimiterOf } from '../documents.ts'
import type { Command, Condition, Redirection, Word } from '../tree.ts'

export const writtenText = ({ source, start, end }: Command): Bytes => source.text.slice(start, end)

export const textOf = ({ text }: { text: Bytes }): Bytes => text

export const textsOf = (items: { text: Bytes }[], between = ' '): Bytes => items.map(textOf).join(between)

/** A here-document's lines and its delimiter, without the last newline. */
export const documentText = ({ document, target }: Redirection): Bytes =>
  `${document?.text ?? ''}${delimiterOf(target).delimiter}`

/** With `asWritten`, a word on its own does not gain the `-n` that it stands for. */
export function conditionText(condition: Condition, wordText: (word: Word) => Bytes, asWritten = false): Bytes {
  const inner = (operand: Condition): Bytes => conditionText(operand, wordText, asWritten)
  switch (condition.type) {
    case 'unary':
      return `${asWritten && condition.implied ? '' : `${condition.operator} `}${wordText(condition.operand)}`
    case 'binary':
      return `${wordText(condition.left)} ${condition.operator} ${wordText(condition.right)}`
    case 'not':
      return condition.operand.type === 'not' ? inner(condition.operand.operand) : `! ${inner(condition.operand)}`
    case 'parenthesized':
      return `( ${inner(condition.operand)} )`
    default:
      return `${inner(condition.left)} ${condition.type === 'and' ? '&&' : '||'} ${inner(condition.right)}`
  }
}

const TAB_WIDTH = 8

/** Text indented with tabs, in which here-documents follow the line that asks for them. */
export class Lines {
  private text = ''
  private column = 0
  private documents: Redirection[] = []

  constructor(
    private readonly oneLine: boolean,
    /** What follows the last delimiter of a line. */
    private readonly afterDocuments = '',
  ) {}

  add(text: Bytes): void {
    this.text += text
  }

  expectDocuments(redirections: Redirection[]): void {
    for (const redirection of redirections) if (redirection.document) this.documents.push(redirection)
  }

  /** `separator` takes its place when all is on one line. */
  newline(separator = '; '): void {
    if (this.oneLine) {
      this.add(separator)
      return
    }
    this.flushDocuments()
    this.add(`\n${'\t'.repeat(Math.floor(this.column / TAB_WIDTH))}${' '.repeat(this.column % TAB_WIDTH)}`)
  }

  indented(print: () => void, width = TAB_WIDTH): void {
    this.column += width
    print()
    this.column -= width
  }

  finish(): Bytes {
    if (!this.oneLine) this.flushDocuments()
    return this.text
  }

  private flushDocuments(): void {
    if (!this.documents.length) return
    this.add(`\n${this.documents.map(documentText).join('\n')}${this.afterDocuments}`)
    this.documents = []
  }
}
