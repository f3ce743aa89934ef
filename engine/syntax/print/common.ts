// What the printers of all shells have in common.
import type { Bytes } from '../../text/bytes.ts'
import type { Command, Condition, Word } from '../tree.ts'

export const writtenText = ({ source, start, end }: Command): Bytes => source.text.slice(start, end)

export function conditionText(condition: Condition, wordText: (word: Word) => Bytes): Bytes {
  const inner = (operand: Condition): Bytes => conditionText(operand, wordText)
  switch (condition.type) {
    case 'unary':
      return `${condition.operator} ${wordText(condition.operand)}`
    case 'binary':
      return `${wordText(condition.left)} ${condition.operator} ${wordText(condition.right)}`
    case 'not':
      return `! ${inner(condition.operand)}`
    case 'parenthesized':
      return `( ${inner(condition.operand)} )`
    default:
      return `${inner(condition.left)} ${condition.type === 'and' ? '&&' : '||'} ${inner(condition.right)}`
  }
}
