// Parameter expansion: read the parameter, apply the operator, and fit the result to where it stands.
import { chain, Pending, type Task } from '../../kernel/task.ts'
import type { Parameter } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { displayWidth } from '../../text/unicode.ts'
import type { Shell } from '../shell.ts'
import { lookUp } from '../variables/index.ts'
import { weighted } from '../weight.ts'
import { charactersOf, chargeForReading } from './characters.ts'
import { failExpansion, failFatally } from './errors.ts'
import { compileIndirection, listNames } from './indirection.ts'
import { compileNested } from './korn.ts'
import { joinItems, joinList, List, type ParameterValue, placeList } from './list.ts'
import { compileOperator, type Outcome } from './operators.ts'
import type { Context, Expanded, Expander } from './pieces.ts'
import { isPositionalList, isVariableName, type Reference, referenceTo } from './reference.ts'
import { fieldSeparators, firstSeparator } from './splitting.ts'
import { compileFlaggedParameter } from './zsh/parameter.ts'

const WORK_PER_OPERATOR = 48
const WORK_PER_FLAGGED = 384
const WORK_PER_NESTED = 1024

/** All that happens to a parameter's value once it has been read. */
export type Finisher = (shell: Shell, value: ParameterValue, reference: Reference) => Task<Expanded>

function isMissingList(shell: Shell, part: Parameter, { name }: Reference): boolean {
  const { emptyListIsUnset } = shell.rules
  if (isPositionalList(name)) return emptyListIsUnset === 'braced' && part.braced && !part.operator && !part.prefix
  return emptyListIsUnset !== 'never' && part.prefix !== 'indirect' && part.operator?.type !== 'slice'
}

/** ksh mistakes the last number of a substring for the kind of the expansion. */
const endsAboveTwo = ({ operator }: Parameter): boolean =>
  operator?.type === 'slice' && Number((operator.length ?? operator.offset).text) > 2

/** Enforces `set -u`. */
export function requireSet(shell: Shell, value: ParameterValue, part: Parameter, reference: Reference): void {
  const { name, label, subscript } = reference
  const needed = part.prefix === 'length' && subscript ? shell.rules.lengthUnderNounset : 'element'
  const needsArray = needed !== 'element' || (part.prefix === 'length' && subscript?.all)
  if (needsArray && typeof lookUp(shell, name)?.value === 'object') return
  if (needed === 'array' && (value === undefined || subscript?.all))
    failExpansion(shell, shell.messages.unboundVariable(name, ''))
  if (value instanceof List ? value.size || !isMissingList(shell, part, reference) : value !== undefined) return
  const checked = part.operator ? shell.rules.operatorsNeedingSetParameter : 'all'
  if (checked === 'none' || (checked === 'trims' && part.operator?.type !== 'trim')) return
  if (checked === 'all-but-some-slices' && endsAboveTwo(part)) return
  failFatally(shell, shell.messages.unboundVariable(label, part.braced || isVariableName(name) ? '' : '$'))
}

export function lengthOf(shell: Shell, value: ParameterValue, { name, subscript }: Reference): number {
  if (subscript?.all && typeof value === 'string' && shell.rules.scalarSubscripts !== 'characters') return 1
  if (value instanceof List && !(isPositionalList(name) && shell.rules.positionalListIsText)) return value.size
  const text = value instanceof List ? joinList(shell, value) : (value ?? '')
  const { count } = charactersOf(shell, text)
  return count === text.length || shell.rules.lengthCountsCharacters ? count : text.length
}

/** Shells join some lists in ways of their own, which show only when IFS does not start with a space. */
function oddJoiner(shell: Shell, list: List, part: Parameter, context: Context): Bytes | undefined {
  const separator = firstSeparator(shell)
  if (separator === ' ' || list.size < 2) return undefined
  const { rules } = shell
  const type = part.operator?.type
  if (context.document && !rules.documentJoinsWithSpace) return separator || (rules.atJoinsWithSeparator ? '' : ' ')
  if (context.document && part.name === '*') return ' '
  const isCut = (type === 'slice' || type === 'replace') && !(list.star && context.quoted)
  if (isCut && !fieldSeparators(shell).includes(' ') && !rules.changedListStaysSeparate) return ' '
  const isKeys = part.prefix === 'indirect' && part.subscript !== undefined
  if (isKeys && list.star && !context.quoted && context.use === 'fields' && rules.nameListsAreText)
    return separator || ' '
  const isChanged = type === 'trim' || (context.quoted && (isKeys || (type !== undefined && type !== 'default')))
  const isValue = context.use === 'assignment' || context.hereString
  return isValue && isChanged && (separator || list.star) && rules.changedListJoinsWithSeparator ? separator : undefined
}

function place(shell: Shell, outcome: Outcome, part: Parameter, context: Context): Expanded {
  if (!(outcome instanceof List)) return outcome ?? ''
  const joiner = oddJoiner(shell, outcome, part, context)
  return joiner === undefined
    ? placeList(shell, outcome, context, part)
    : joinItems(shell, outcome.items(shell), joiner)
}

function compileFinisher(part: Parameter, context: Context): Finisher {
  const operate = part.operator && compileOperator(part, part.operator, context)
  const acceptsUnset = part.operator?.type === 'default' || part.operator?.type === 'assign-always' || !part.name
  const placeLater = (shell: Shell, task: Pending<Outcome>): Task<Expanded> =>
    task.next((outcome) => place(shell, outcome, part, context))
  return (shell, value, reference) => {
    if (shell.options.nounset && !acceptsUnset) requireSet(shell, value, part, reference)
    if (part.prefix === 'length') return String(lengthOf(shell, value, reference))
    if (part.prefix === 'width')
      return String(displayWidth(typeof value === 'string' ? value : '', shell.variables.utf8))
    if (operate && typeof value === 'string' && !acceptsUnset) chargeForReading(shell, value)
    if (operate) shell.budget.work(WORK_PER_OPERATOR)
    const outcome = operate ? operate(shell, value, reference) : value
    if (typeof outcome === 'string') return outcome
    return outcome instanceof Pending ? placeLater(shell, outcome) : place(shell, outcome, part, context)
  }
}

export function compileParameter(part: Parameter, context: Context): Expander<Expanded> {
  if (!part.member && !part.moreSubscripts) return compileUnnested(part, context)
  const asInZsh = compileUnnested(part, context)
  const asInKsh = weighted(
    WORK_PER_NESTED,
    compileNested(part, (flat) => compileUnnested(flat, context)),
  )
  return (shell) => (shell.rules.compoundVariables ? asInKsh : asInZsh)(shell)
}

function compileUnnested(part: Parameter, context: Context): Expander<Expanded> {
  if (
    part.flags ||
    part.inner ||
    part.moreSubscripts ||
    part.prefix === 'is-set' ||
    (part.prefix === 'length' && part.operator)
  )
    return weighted(WORK_PER_FLAGGED, compileFlaggedParameter(part, context))
  if (part.prefix === 'names*' || part.prefix === 'names@') return (shell) => listNames(shell, part, context)
  const reference = referenceTo(part.name, part.subscript)
  const finish = compileFinisher(part, context)
  if (part.prefix === 'indirect') return compileIndirection(part, context, reference, finish)
  const { read } = reference
  const isPlain = !part.operator && !part.prefix
  const finishTask = (shell: Shell, task: Task<ParameterValue>): Task<Expanded> =>
    chain(task, (value) => finish(shell, value, reference))
  return (shell): Task<Bytes | Expanded> => {
    const value = read(shell)
    if (typeof value !== 'string') return finishTask(shell, value)
    return isPlain ? value : finish(shell, value, reference)
  }
}
