// `export`, `readonly` and `local` in dash and ash.
import { chain, each, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { dashQuote } from '../../../text/quoting.ts'
import type { Shell } from '../../shell.ts'
import { asLines, sortedVariables } from '../../variables/listing.ts'
import { makeLocal } from '../../variables/locals.ts'
import { currentOrNew, locate } from '../../variables/location.ts'
import { refusing } from '../../variables/refusal.ts'
import { EXPORTED, READ_ONLY } from '../../variables/variable.ts'
import { assignAt, checkAssignable } from '../../variables/writing.ts'
import { readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { makeOptionsLocal } from './local-options.ts'
import { type Operand, readOperands } from './operands.ts'

const refuse = refusing(
  () => 'special',
  (shell) => shell.builtinName,
)

function checkName(shell: Shell, { name, append, subscript, text }: Operand): void {
  if (!name || append || subscript) refuse(shell, shell.messages.badVariableName(text, shell.builtinName ?? ''))
}

const assign = (shell: Shell, { name, value }: Operand): Task<void> =>
  typeof value === 'string' ? assignAt(shell, locate(shell, name), value, false, refuse) : undefined

function list(shell: Shell, builtin: Bytes, attribute: number): number {
  const marked = sortedVariables(shell).filter(({ attributes }) => attributes & attribute)
  shell.print(
    asLines(
      marked.map(({ name, value }) => `${builtin} ${name}${typeof value === 'string' ? `=${dashQuote(value)}` : ''}`),
    ),
  )
  return 0
}

function mark(shell: Shell, args: Bytes[], call: BuiltinCall, attribute: number, letters: string): Task<number> {
  const { options, operands } = readOptions(shell, call, args, letters)
  if (!operands.length || (options.has('-p') && letters === 'p')) return list(shell, call.name, attribute)
  const marked = each(readOperands(shell, call, args, operands), (operand) => {
    checkName(shell, operand)
    return chain(assign(shell, operand), () => {
      const variable = currentOrNew(shell, locate(shell, operand.name))
      const attributes = options.has('-n')
        ? variable.attributes & ~(attribute & EXPORTED)
        : variable.attributes | attribute
      shell.variables.update(variable, { attributes })
    })
  })
  return chain(marked, () => 0)
}

export const marking =
  (attribute: number, letters: string): Builtin =>
  (shell, args, call) =>
    mark(shell, args, call, attribute, letters)

/** A bad name with a value is noticed only when the function returns and the variable is to be removed. */
function failOnReturn(shell: Shell, { text }: Operand): void {
  shell.onReturn?.push(() => shell.fail(shell.messages.badVariableName(text, ''), 'shell', 2))
}

export const local: Builtin = (shell, args, call) => {
  const scope = shell.variables.scope.functionScope ?? refuse(shell, shell.messages.localOutsideFunction)
  const declared = each(readOperands(shell, call, args, args), (operand) => {
    if (operand.text === '-') return makeOptionsLocal(shell)
    if ((!operand.name || operand.append || operand.subscript) && operand.text.includes('='))
      return failOnReturn(shell, operand)
    checkName(shell, operand)
    const hidden = locate(shell, operand.name)
    if (operand.value !== undefined) checkAssignable(shell, hidden, refuse)
    const variable = makeLocal(shell, operand.name, scope)
    const attributes = variable.attributes | ((hidden.variable?.attributes ?? 0) & READ_ONLY)
    const isBare = operand.value === undefined && variable.value === undefined
    if (isBare || attributes !== variable.attributes)
      shell.variables.update(variable, {
        attributes,
        value: isBare && shell.rules.bareLocal === 'empty' ? '' : variable.value,
      })
    return assign(shell, operand)
  })
  return chain(declared, () => 0)
}
