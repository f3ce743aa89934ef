// ksh's own types: `enum Name=(a b)` and `typeset -T Name=(members)`. Each becomes a command that declares variables.
import { chain, each, type Task } from '../../../kernel/task.ts'
import { Parser } from '../../../syntax/index.ts'
import type { Assignment, FunctionDefinition } from '../../../syntax/tree.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { parseHost } from '../../execution/index.ts'
import type { Shell } from '../../shell.ts'
import { assignNested } from '../../variables/compound.ts'
import { makeLocal } from '../../variables/locals.ts'
import { currentOrNew, locate } from '../../variables/location.ts'
import { parsedOrFail } from '../../variables/parsing.ts'
import { refuseAssignment } from '../../variables/refusal.ts'
import { defineFunction } from '../../variables/specials-zsh.ts'
import { ENUMERATED, type OwnType } from '../../variables/variable.ts'
import { assignAt } from '../../variables/writing.ts'
import { readOptions } from '../arguments.ts'
import type { Builtin } from '../builtin.ts'
import type { Operand } from './operands.ts'

/** The alias lets later lines be parsed as declarations, and the function serves the line that is running. */
function addType(shell: Shell, name: Bytes, type: OwnType): void {
  shell.variables.types = new Map([...(shell.variables.types ?? []), [name, type]])
  shell.aliases.set(name, `typeset -T ${name}`)
  defineFunction(shell, name, `typeset -T ${name} "$@"`)
}

export const enumerate: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'i')
  if (options.size) shell.unsupported('enum -i')
  const [, name, list] = /^(\w+)=\(([^()]*)\)$/.exec(operands.join(' ')) ?? shell.unsupported('this use of enum')
  addType(shell, name, { values: list.match(/\S+/g) ?? [] })
  return 0
}

function methodsOf(shell: Shell, { text }: Assignment): FunctionDefinition[] {
  const source = { name: shell.file, kind: 'eval' as const, text: text.slice(text.indexOf('(') + 1, -1) }
  const body = parsedOrFail(shell, () => new Parser(source, parseHost(shell), shell.line).rest())
  return (body.type === 'list' ? body.commands : [body]).filter((command) => command.type === 'function')
}

function instantiate(shell: Shell, type: OwnType, { name, subscript, value, assignment, text }: Operand): Task<void> {
  const { variables } = shell
  if (!name || subscript) shell.unsupported(`${text} in the declaration of a type's variable`)
  const { functionScope } = variables.scope
  const variable = functionScope ? makeLocal(shell, name, functionScope) : currentOrNew(shell, locate(shell, name))
  if ('values' in type) {
    if (typeof value === 'object') shell.unsupported('an array of an enumeration')
    variables.update(variable, { attributes: variable.attributes | ENUMERATED, format: { values: type.values } })
    return assignAt(shell, locate(shell, name), value ?? type.values[0], false, refuseAssignment)
  }
  if (typeof value === 'string') shell.unsupported("copying a type's variable")
  for (const definition of type.methods)
    shell.setFunction(`${name}.${definition.names[0].text}`, { definition, file: shell.file })
  const defaults = assignNested(shell, { name, append: false, value: [], source: type.members }, name)
  return chain(defaults, () => assignment && assignNested(shell, { ...assignment, append: true }, name))
}

/** `typeset -T`: defines a type or, after a type's name, declares variables of it. */
export function declareWithType(shell: Shell, [first, ...rest]: Operand[]): Task<number> {
  const source = first?.assignment?.source
  if (source?.members) {
    addType(shell, first.name, { members: source, methods: methodsOf(shell, source) })
    return 0
  }
  const type = first && shell.variables.types?.get(first.text)
  if (!type || !rest.length) shell.unsupported('this use of typeset -T')
  return chain(
    each(rest, (operand) => instantiate(shell, type, operand)),
    () => 0,
  )
}
