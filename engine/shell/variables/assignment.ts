// Assignments as commands, and before commands.
import { attempt, chain, type Pending, type Task } from '../../kernel/task.ts'
import type { Assignment } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { Abort, Exit, type Reach } from '../control.ts'
import { compileText } from '../expansion/index.ts'
import type { Shell } from '../shell.ts'
import { assignNested } from './compound.ts'
import { convert } from './conversion.ts'
import {
  assignmentText,
  compileAssignment,
  type ExpandedAssignment,
  isNested,
  type ListItem,
  targetText,
} from './expanded-assignment.ts'
import { assignList } from './lists.ts'
import { type Location, locate } from './location.ts'
import { scalarOf } from './reading.ts'
import { type Refuse, refusalStatus, refuseAssignment } from './refusal.ts'
import type { Target } from './subscript.ts'
import { CONVERTING, EXPORTED, READ_ONLY } from './variable.ts'
import { assignAt, assignQuickly, checkAssignable, noteNewGlobal, store } from './writing.ts'

/** The place that `name` or `name[subscript]` stands for. */
export function locateTarget(shell: Shell, { name, subscript }: Target, refuse: Refuse): Location {
  const location = locate(shell, name)
  if (!subscript) return location
  if (location.subscript) refuse(shell, shell.messages.badVariableName(targetText(location), ''))
  return { name: location.name, variable: location.variable, circular: location.circular, subscript }
}

export function assignValue(
  shell: Shell,
  location: Location,
  value: Bytes | ListItem[],
  append: boolean,
  refuse: Refuse,
): Task<void> {
  if (typeof value === 'string') return assignAt(shell, location, value, append, refuse)
  return assignList(shell, location, value, append, refuse)
}

/** A `prefix` assignment goes into the open prefix scope, exported. Throws `Abort` when it cannot be made. */
export function performAssignment(shell: Shell, assignment: ExpandedAssignment, kind: 'plain' | 'prefix'): Task<void> {
  if (kind === 'prefix') return assignPrefix(shell, assignment)
  const { name, subscript, value, append, source } = assignment
  if (isNested(source)) return assignNested(shell, assignment, name)
  if (!subscript && typeof value === 'string' && assignQuickly(shell, name, value, append)) return
  if (name.charCodeAt(0) <= 57 && /^\d/.test(name)) return assignPositional(shell, assignment)
  const location = locateTarget(shell, assignment, refuseAssignment)
  if (!location.variable) noteNewGlobal(shell, name, typeof value === 'string' && !subscript ? 'scalar' : 'array')
  if (typeof value === 'object' && location.subscript && !subscript && !shell.rules.referencesBindAtOnce)
    refuseAssignment(shell, shell.messages.badVariableName(targetText(location), ''))
  if (typeof value === 'object' && location.name !== name && (location.variable?.attributes ?? 0) & READ_ONLY)
    refuseAssignment(shell, shell.messages.readOnlyVariable(name), true)
  return assignValue(shell, location, value, append, refuseAssignment)
}

/** Expands and assigns at once. Adds the assignment as the trace shows it to `texts`. */
export function compilePlainAssignment(source: Assignment): (shell: Shell, texts?: Bytes[]) => Task<void> {
  const { name, value, append } = source
  if (Array.isArray(value) || source.subscript || isNested(source)) {
    const expand = compileAssignment(source)
    const assignExpanded = (shell: Shell, texts?: Bytes[]): Task<void> =>
      chain(expand(shell), (assignment) => {
        texts?.push(assignmentText(assignment))
        return performAssignment(shell, assignment, 'plain')
      })
    if (!Array.isArray(value) || !value.some(({ word }) => word.text.includes(`#${name}[`))) return assignExpanded
    // Under `set -u` the length of an array is an error until the array exists.
    return (shell, texts) => {
      const isEarly = shell.options.nounset && !shell.variables.find(name) && shell.rules.lengthUnderNounset === 'array'
      const created = isEarly ? performAssignment(shell, { name, value: [], append: true }, 'plain') : undefined
      return chain(created, () => assignExpanded(shell, texts))
    }
  }
  const expand = compileText(value, 'assignment')
  const start = `${name}${append ? '+=' : '='}`
  function assign(shell: Shell, text: Bytes, texts: Bytes[] | undefined): Task<void> {
    texts?.push(start + text)
    if (!assignQuickly(shell, name, text, append))
      return performAssignment(shell, { name, append, value: text, source }, 'plain')
  }
  const assignLater = (shell: Shell, task: Pending<Bytes>, texts: Bytes[] | undefined): Task<void> =>
    task.next((text) => assign(shell, text, texts))
  return (shell, texts) => {
    const task = expand(shell)
    return typeof task === 'string' ? assign(shell, task, texts) : assignLater(shell, task, texts)
  }
}

/** zsh's `1=value`. */
function assignPositional(shell: Shell, { name, value, append }: ExpandedAssignment): void {
  const position = Number(name)
  const values = typeof value === 'string' ? [value] : value.filter((item) => typeof item === 'string')
  if (!position) {
    shell.name = values.join(' ')
    return
  }
  shell.budget.checkSize(position * 8)
  const before = Array.from({ length: position - 1 }, (_, index) => shell.positional[index] ?? '')
  if (append) values[0] = (shell.positional[position - 1] ?? '') + (values[0] ?? '')
  shell.setPositional([...before, ...values, ...shell.positional.slice(position)])
}

/** The command is named by the scope. Some shells assign for a program only after they have forked. */
const refusePrefix: Refuse = (shell, message, isReadOnly) => {
  const { name } = shell.variables.scope
  const builtin = shell.dialect.builtins.get(name)
  const isFunction = shell.functions.has(name)
  const treatment = shell.rules.prefixAssignmentError
  const namesCommand = treatment === 'command' && !isFunction
  if (message !== undefined)
    shell.warn(message, namesCommand && !builtin ? name : undefined, namesCommand ? 'bracket' : undefined)
  let reach: Reach = treatment === 'ignored' ? 'command' : treatment === 'shell-unless-program' ? 'shell' : treatment
  if (treatment === 'shell-unless-program' && !builtin && !isFunction) reach = 'command'
  if (treatment === 'line' && builtin?.special) reach = 'shell'
  throw new Abort(reach, refusalStatus(shell, isReadOnly))
}

function assignPrefix(shell: Shell, assignment: ExpandedAssignment): Task<void> {
  return attempt(
    () =>
      shell.rules.prefixKeepsAttributes &&
      !((assignment.subscript || assignment.append) && !shell.rules.prefixAppendsToOuter)
        ? assignPrefixWithType(shell, assignment)
        : assignPrefixAsText(shell, assignment),
    (error) => {
      if (!(error instanceof Abort && error.reach === 'command' && shell.rules.prefixAssignmentError === 'ignored'))
        throw error
      if (shell.options.errexit) throw new Exit(error.status)
    },
  )
}

/** The temporary variable is an ordinary string, whatever it hides. */
function assignPrefixAsText(shell: Shell, assignment: ExpandedAssignment): Task<void> {
  const { variables } = shell
  const element = assignment.subscript && shell.rules.prefixElement
  if (element === 'ignored') return
  if (element === 'refused') refusePrefix(shell, shell.messages.badVariableName(targetText(assignment), ''))
  const found = locate(shell, assignment.name)
  const name = found.subscript || found.circular ? assignment.name : found.name
  checkAssignable(shell, found, refusePrefix)
  const { value, append } = assignment
  const text = typeof value === 'string' ? value : assignmentText(assignment).replace(/^[^=]*=/, '')
  const bind = (converted: Bytes): void => {
    const variable = variables.findIn(variables.scope, name) ?? variables.create(name, variables.scope)
    variables.update(variable, { attributes: EXPORTED, value: converted })
  }
  if (!append || !found.variable || !shell.rules.prefixAppendsToOuter) return bind(text)
  return chain(convert(shell, found.variable, text, scalarOf(variables.read(found.variable)) ?? ''), (converted) =>
    bind(converted.text),
  )
}

/** The temporary variable is of the same kind as the one that it hides. */
function assignPrefixWithType(shell: Shell, assignment: ExpandedAssignment): Task<void> {
  const { variables } = shell
  const found = locateTarget(shell, assignment, refusePrefix)
  checkAssignable(shell, found, refusePrefix)
  const { value, append } = assignment
  const { name, variable: hidden, subscript } = found
  let variable = variables.findIn(variables.scope, name) ?? variables.create(name, variables.scope)
  const old = (append || subscript) && hidden ? variables.read(hidden) : undefined
  const attributes = ((hidden?.attributes ?? 0) & CONVERTING) | EXPORTED
  variable = variables.update(variable, {
    attributes,
    format: hidden?.format,
    value: typeof old === 'object' ? old.copy() : old,
  })
  const location = { name, variable, subscript }
  if (typeof value === 'string' && attributes === EXPORTED && old === undefined && !subscript)
    return store(shell, location, undefined, { text: value })
  return assignValue(shell, location, value, append, refusePrefix)
}
