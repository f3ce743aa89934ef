// bash's `declare -f` and `-F`, `export -f` and `readonly -f`.
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell, ShellFunction } from '../../shell.ts'
import { sortedFunctions } from '../../variables/listing.ts'
import { functionText } from '../../variables/listing-bash.ts'
import { EXPORTED, lettersOf, READ_ONLY, TRACED } from '../../variables/variable.ts'
import type { Declaration } from './bash-declare.ts'

export interface FunctionRequest extends Declaration {
  /** `-F`. */
  readonly namesOnly: boolean
  /** `-p`. */
  readonly prints: boolean
}

const attributesOf = ({ exported, readonly, traced }: ShellFunction): number =>
  (exported ? EXPORTED : 0) | (readonly ? READ_ONLY : 0) | (traced ? TRACED : 0)

function declarationText(
  shell: Shell,
  name: Bytes,
  found: ShellFunction,
  { namesOnly, builtin }: FunctionRequest,
): Bytes {
  const attributes = attributesOf(found)
  const isPosixForm = (builtin === 'export' || builtin === 'readonly') && shell.rules.exportListing === 'as-export'
  const line = isPosixForm ? `${builtin} -f ${name}\n` : `declare -f${lettersOf(attributes)} ${name}\n`
  return namesOnly ? line : functionText(name, found) + (attributes ? line : '')
}

function showFunction(shell: Shell, name: Bytes, found: ShellFunction, request: FunctionRequest): void {
  if (request.prints) shell.print(declarationText(shell, name, found, request))
  else if (!request.namesOnly) shell.print(functionText(name, found))
  else shell.print(shell.options.extdebug ? `${name} ${found.definition.line} ${found.file}\n` : `${name}\n`)
}

/** Gives whether it succeeded. */
function declareFunction(shell: Shell, name: Bytes, request: FunctionRequest): boolean {
  const { on, off, builtin, prints } = request
  const { messages } = shell
  const marksOnly = builtin === 'export' || builtin === 'readonly'
  const found = shell.functions.get(name)
  const refuse = (message: Bytes | undefined): false => {
    if (message) shell.warn(message, builtin)
    return false
  }
  if (!found && marksOnly) return refuse(messages.notAFunction(name))
  if (!found)
    return refuse(
      prints ? messages.variableNotFound(name) : name.includes('=') ? messages.declareCannotMakeFunctions : undefined,
    )
  if (found.readonly && off & READ_ONLY) return refuse(messages.readOnlyFunctionChanged(name))
  if (on & EXPORTED && /[/=]/.test(name)) return refuse(messages.functionCannotBeExported(name))
  if (!marksOnly && (prints || !(on | off))) showFunction(shell, name, found, request)
  else {
    const attributes = (attributesOf(found) | on) & ~off
    const has = (attribute: number): boolean => (attributes & attribute) !== 0
    shell.setFunction(name, { ...found, exported: has(EXPORTED), readonly: has(READ_ONLY), traced: has(TRACED) })
  }
  return true
}

export function declareFunctions(shell: Shell, names: Bytes[], request: FunctionRequest): number {
  const misplaced = lettersOf(request.on & ~(EXPORTED | READ_ONLY | TRACED))
  if (misplaced && names.length)
    shell.fail(shell.messages.unknownBuiltinOption(`-${misplaced[0]}`), 'command', 1, request.builtin)
  if (names.length) return names.filter((name) => !declareFunction(shell, name, request)).length ? 1 : 0
  for (const [name, found] of sortedFunctions(shell))
    if (!request.on || attributesOf(found) & request.on) shell.print(declarationText(shell, name, found, request))
  return 0
}
