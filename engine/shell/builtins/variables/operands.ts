// The operands of `declare` and its kin, whether they were written as assignments or came from an expansion.
import { attempt, chain, each, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { closingBracket } from '../../arithmetic/tokens.ts'
import { Abort } from '../../control.ts'
import type { Shell } from '../../shell.ts'
import type { ExpandedAssignment, ListItem } from '../../variables/expanded-assignment.ts'
import { type CompiledSubscript, leadingName, subscriptFromText } from '../../variables/subscript.ts'
import type { BuiltinCall } from '../builtin.ts'

const WORK_PER_OPERAND = 256
const WORK_PER_LIST = 1024

export interface Operand {
  readonly text: Bytes
  /** Empty when the operand is not a name, or a name and a value. */
  readonly name: Bytes
  readonly subscript?: CompiledSubscript
  readonly append: boolean
  readonly value?: Bytes | ListItem[]
  readonly assignment?: ExpandedAssignment
}

function parseOperand(shell: Shell, text: Bytes): Operand {
  const name = leadingName(shell, text) ?? ''
  const hasSubscript = text[name.length] === '[' && shell.rules.arithmeticSubscripts
  const end = hasSubscript ? closingBracket(text, name.length) + 1 : name.length
  const append = text.startsWith('+=', end)
  if (!name || !end || (end < text.length && !append && text[end] !== '=')) return { text, name: '', append: false }
  const subscript = hasSubscript ? subscriptFromText(shell, text.slice(name.length + 1, end - 1)) : undefined
  return { text, name, subscript, append, value: end < text.length ? text.slice(end + (append ? 2 : 1)) : undefined }
}

/** `texts` are the last of `args`, which is what is left after the options. */
export function readOperands(shell: Shell, call: BuiltinCall, args: Bytes[], texts: Bytes[]): Operand[] {
  const first = args.length - texts.length
  const operands: Operand[] = []
  for (let index = 0; index < texts.length; index++) {
    const text = texts[index]
    const assignment = call.assignments?.[first + index]
    shell.budget.work((typeof assignment?.value === 'object' ? WORK_PER_LIST : WORK_PER_OPERAND) + (text.length >> 3))
    if (!assignment) {
      operands.push(parseOperand(shell, text))
      continue
    }
    const { name, subscript, append, value, stage } = assignment
    if (stage === 'attributes-left') operands.push({ text: name, name, append: false })
    else if (stage !== 'done') operands.push({ text, name, subscript, append, value, assignment })
  }
  return operands
}

/** Acts on each item. An error that fails only the command gives status 1, and the other items are still done. */
export function eachWithStatus<Item>(items: readonly Item[], action: (item: Item) => Task<unknown>): Task<number> {
  let status = 0
  const note = (error: unknown): undefined => {
    if (!(error instanceof Abort) || error.reach !== 'command') throw error
    status = error.status
  }
  return chain(
    each(items, (item) => attempt(() => action(item), note)),
    () => status,
  )
}
