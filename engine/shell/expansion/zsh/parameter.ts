// A zsh parameter expansion with flags, nesting or several subscripts, stage by stage in the manual's order.
import { chain, go, type Routine, settle, type Task } from '../../../kernel/task.ts'
import type { DoubleQuoted, Parameter, WordPart } from '../../../syntax/tree.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { displayWidth } from '../../../text/unicode.ts'
import { characters, fromCodePoint } from '../../../text/utf8.ts'
import type { Shell } from '../../shell.ts'
import { ASSOCIATIVE, assignArray, lookUp, readVariable } from '../../variables/index.ts'
import { zshTypeOf } from '../../variables/listing-zsh.ts'
import { expandFieldBraces } from '../brace-words.ts'
import { assignParameter, isMissing } from '../defaults.ts'
import { failBadSubstitution } from '../errors.ts'
import { parseReference } from '../indirection.ts'
import {
  distribute,
  expandAlternatives,
  joinItems,
  joinList,
  List,
  mapValue,
  mapValueInTurn,
  type ParameterValue,
  placeList,
} from '../list.ts'
import { compileOperator, type Operator, type Outcome } from '../operators.ts'
import { lengthOf, requireSet } from '../parameter.ts'
import { type Context, checkCount, type Expanded, type Expander, type Piece, textOf } from '../pieces.ts'
import { isPositionalList, isVariableName, type Reference, referenceTo } from '../reference.ts'
import { expandAgain } from '../reparse.ts'
import { compileSegment } from '../segments.ts'
import { fieldSeparators, splitFields } from '../splitting.ts'
import { compilePieces } from '../text.ts'
import { expandTildes } from '../tilde.ts'

import { CONVERSION_FLAGS, convert, order, pad } from './conversions.ts'
import { evaluateInteger, Flags } from './flags.ts'
import { itemsOf } from './operators.ts'
import { compileSelector, pairsOf, type Selector } from './subscripts.ts'

import { splitAtSeparators, splitCommandLine } from './words.ts'

const NOTHING: Reference = { name: '', subscript: undefined, label: '', read: () => undefined }

function valueOfOutcome(shell: Shell, outcome: Outcome): ParameterValue {
  if (!Array.isArray(outcome)) return outcome
  const words = splitFields(shell, expandAlternatives(shell, outcome))
    .flatMap((field) => expandFieldBraces(shell, field, false))
    .map(textOf)
  return words.length > 1 ? new List(words, false) : (words[0] ?? '')
}

/** What stands first between the quotes of `${"..."}`, which must be a braced expansion or a substitution. */
const firstText = ({ parts: [first] }: DoubleQuoted): Bytes =>
  first?.type === 'parameter' ? first.text : first?.type === 'quoted' ? first.value : ''

function describeType(shell: Shell, name: Bytes): Bytes | undefined {
  if (!isVariableName(name)) return isPositionalList(name) ? 'array-readonly-special' : 'array-special'
  const variable = lookUp(shell, name)
  return variable && zshTypeOf(variable)
}

function compileInner(inner: WordPart, outer: Context): Expander<ParameterValue> {
  const context: Context = { ...outer, use: 'fields', operand: false, nested: true }
  const { kind, text, span, expand = () => text } = compileSegment(inner, context)
  return (shell) =>
    chain(expand(shell), (expanded) => {
      if (kind === 'substitution' && typeof expanded === 'string')
        return new List(splitFields(shell, [{ kind, text: expanded, span }]).map(textOf), true)
      const value = valueOfOutcome(shell, expanded)
      if (!(value instanceof List)) return value
      // `${${(P)name}[key]}` still has the keys of the array that it names.
      if (value.array?.kind === 'associative' && inner.type === 'parameter' && inner.flags) return value
      return new List(kind === 'quoted' ? value.items(shell) : value.items(shell).filter(Boolean), true)
    })
}

class FlaggedExpansion {
  private readonly flags: Flags
  private readonly reference: Reference
  private readonly inner: Expander<ParameterValue> | undefined
  private readonly selectors: Selector[]
  private readonly operate: Operator | undefined

  constructor(
    private readonly part: Parameter,
    private readonly context: Context,
  ) {
    const { name, subscript, moreSubscripts = [], inner, operator } = part
    this.flags = new Flags(part)
    this.reference = referenceTo(name, subscript)
    this.inner = inner && compileInner(inner, context)
    this.selectors = [...(subscript ? [subscript] : []), ...moreSubscripts].map(compileSelector)
    // The operator's own word can still be a list, and is joined or split by the stages after it.
    this.operate =
      operator && (this.arrayAssignment() ?? compileOperator(part, operator, { ...context, use: 'fields' }))
  }

  *run(shell: Shell): Routine<Expanded> {
    const { part, flags } = this
    if (part.inner?.type === 'double-quoted' && /^\$?\w/.test(firstText(part.inner)))
      failBadSubstitution(shell, part.text, this.context)
    if (flags.unknown) shell.unsupported(`the parameter flag (${flags.unknown})`)
    let [value, reference] = yield* this.read(shell)
    if (part.prefix === 'is-set') return value === undefined ? '0' : '1'
    const acceptsUnset = part.operator?.type === 'default' || part.operator?.type === 'assign-always'
    if (shell.options.nounset && reference.name && !acceptsUnset) requireSet(shell, value, part, reference)
    if (value instanceof List && flags.has('@')) value = value.joinedByQuotes(false)
    const slices = part.operator?.type === 'slice'
    if (!slices && !acceptsUnset) value = this.joinInQuotes(shell, value)
    if (this.operate) value = valueOfOutcome(shell, yield* settle(this.operate(shell, value, reference)))
    if (slices || acceptsUnset) value = this.joinInQuotes(shell, value)
    return this.place(shell, yield* this.reshape(shell, value ?? ''))
  }

  private *read(shell: Shell): Routine<[ParameterValue, Reference]> {
    const { flags, selectors, inner } = this
    let { reference } = this
    let value: ParameterValue
    let pending = selectors
    if (flags.has('P')) {
      value = yield* settle(inner ? inner(shell) : this.whole(shell, reference.name))
      if (!inner && selectors.length) value = yield* settle(selectors[0](shell, value))
      if (!inner) pending = selectors.slice(1)
      reference = parseReference(shell, itemsOf(shell, value)[0] ?? '') ?? NOTHING
      value = yield* settle(reference.subscript ? reference.read(shell) : this.whole(shell, reference.name))
    } else value = yield* settle(inner ? inner(shell) : this.whole(shell, reference.name))
    if (flags.has('t')) value = value === undefined ? value : describeType(shell, reference.name)
    const wanted = { keys: flags.has('k'), values: flags.has('v') }
    for (const select of pending) value = yield* settle(select(shell, value, wanted))
    if (
      value instanceof List &&
      value.array?.kind === 'associative' &&
      (wanted.keys || !this.context.nested || !flags.has('P'))
    )
      value = value.with(pairsOf(value.array, value.array.keys(), wanted))
    return [value, reference]
  }

  private whole(shell: Shell, name: Bytes): Task<ParameterValue> {
    if (!isVariableName(name) || !this.selectors.length) return referenceTo(name).read(shell)
    return chain(readVariable(shell, name), (value) => (typeof value === 'object' ? new List(value, true) : value))
  }

  /** `${(A)name=word}` assigns an array. */
  private arrayAssignment(): Operator | undefined {
    const { part, flags } = this
    const { operator } = part
    const assigns = operator?.type === 'assign-always' || (operator?.type === 'default' && operator.sign === '=')
    if (!assigns || !flags.has('A')) return undefined
    const expand = compilePieces(operator.word, { ...this.context, use: 'fields', operand: true })
    return (shell, value, reference) => {
      if (operator.type === 'default' && !isMissing(shell, value, reference, operator.colon, this.context)) return value
      if (flags.count('A') > 1 && !lookUp(shell, reference.name))
        shell.variables.update(shell.variables.create(reference.name), { attributes: ASSOCIATIVE })
      return chain(expand(shell), (pieces) => {
        const words = pieces.length ? itemsOf(shell, this.split(shell, valueOfOutcome(shell, pieces) ?? '')) : []
        if (!isVariableName(reference.name)) return assignParameter(shell, part, reference, textOf(pieces))
        return chain(assignArray(shell, reference.name, [...words]), () => new List(words, true))
      })
    }
  }

  private join(shell: Shell, list: List): Bytes {
    const separator = this.flags.has('F') ? '\n' : this.flags.text(shell, 'j')
    return separator === undefined ? joinList(shell, list) : joinItems(shell, list.items(shell), separator)
  }

  private joinInQuotes(shell: Shell, value: ParameterValue): ParameterValue {
    const joins = value instanceof List && value.star && this.context.quoted && this.part.prefix !== 'length'
    return joins && !this.flags.has('@') ? this.join(shell, value) : value
  }

  private separator(shell: Shell): Bytes | undefined {
    return this.flags.has('f') ? '\n' : this.flags.has('0') ? '\0' : this.flags.text(shell, 's')
  }

  private cut(shell: Shell, text: Bytes): Bytes[] {
    const separator = this.separator(shell)
    shell.budget.work(text.length)
    if (separator === undefined) return splitAtSeparators(shell, text, this.context.nested)
    const words = separator ? text.split(separator) : characters(text, shell.variables.utf8)
    checkCount(shell, words.length)
    return words
  }

  private split(shell: Shell, value: Bytes | List): Bytes | List {
    const { flags, context } = this
    if (!flags.hasAny('sf0=') || (context.use !== 'fields' && !flags.has('A'))) return value
    const words = this.cut(shell, value instanceof List ? this.join(shell, value) : value)
    if (words.length < 2 && !flags.has('A')) return words[0] ?? ''
    if (flags.has('@') || !flags.hasAny('sf0')) return new List(words, false)
    const isEdge = (at: number): boolean => !context.nested && (at === 0 || at === words.length - 1)
    return new List(
      words.filter((word, at) => word || isEdge(at)),
      false,
    )
  }

  private length(shell: Shell, value: Bytes | List): number {
    const { flags } = this
    const items = itemsOf(shell, value)
    if (flags.hasAny('wW'))
      return items.flatMap((item) => this.cut(shell, item)).filter((word) => word || flags.has('W')).length
    if (flags.has('m') && !(value instanceof List)) return displayWidth(value, shell.variables.utf8)
    return lengthOf(shell, flags.has('c') ? joinItems(shell, items, ' ') : value, NOTHING)
  }

  /** The stages after the operator. */
  private *reshape(shell: Shell, start: Bytes | List): Routine<Bytes | List> {
    const { flags } = this
    let value = start
    if (flags.has('#'))
      value = yield* settle(mapValueInTurn(shell, value, (text) => chain(evaluateInteger(shell, text), fromCodePoint)))
    if (this.part.prefix === 'length') value = String(this.length(shell, value))
    else if (value instanceof List && (flags.hasAny('jF') || this.context.use !== 'fields'))
      value = this.split(shell, this.join(shell, value))
    else value = this.split(shell, value)
    if (flags.has('A') && !(value instanceof List)) value = new List([value], false)
    if (flags.count('%') > 1 && shell.options.promptsubst)
      value = yield* settle(mapValueInTurn(shell, value, (text) => expandAgain(shell, text)))
    if (flags.hasAny(CONVERSION_FLAGS) || flags.has('q-') || flags.has('q+'))
      value = mapValue(shell, value, (text) => convert(shell, text, flags))
    if (flags.hasAny('zZ')) {
      const words = itemsOf(shell, value).flatMap((text) => splitCommandLine(text, flags.text(shell, 'Z') ?? ''))
      value = words.length === 1 ? words[0] : new List(words, false)
    }
    if (value instanceof List && flags.hasAny('uaoOin-')) value = value.with(order(shell, value.items(shell), flags))
    if (flags.has('e')) value = yield* settle(mapValueInTurn(shell, value, (text) => expandAgain(shell, text)))
    const left = Math.abs((yield* settle(flags.number(shell, 'l'))) ?? 0)
    const right = Math.abs((yield* settle(flags.number(shell, 'r'))) ?? 0)
    return left || right ? mapValue(shell, value, (text) => pad(shell, text, left, right, flags)) : value
  }

  private place(shell: Shell, value: Bytes | List): Expanded {
    const { flags, context, part: span } = this
    if (context.nested) return value
    const unquotedKind = flags.has('~') ? 'literal' : flags.has('~~') || flags.has('==') ? 'plain' : 'parameter'
    const kind = context.quoted ? 'quoted' : unquotedKind
    if (value instanceof List && context.use === 'fields' && flags.has('^')) return distribute(shell, value, kind, span)
    const placed =
      value instanceof List && (context.use !== 'fields' || !flags.has('^^'))
        ? placeList(shell, value, context, span)
        : value
    const keepsEmpty = flags.has('=') && placed instanceof List && /[^ \t\n\0]/.test(fieldSeparators(shell))
    if (Array.isArray(placed) || kind === 'quoted' || (kind === 'parameter' && !keepsEmpty)) return placed
    const pieces = itemsOf(shell, placed).flatMap((text, at): Piece[] => [
      ...(at ? [{ kind: 'boundary' as const, text: ' ', span }] : []),
      ...expandTildes(shell, [{ kind: text || !keepsEmpty ? kind : 'quoted', text, span }], 'start'),
    ])
    return context.use === 'fields' || context.use === 'pattern' ? pieces : textOf(pieces)
  }
}

export function compileFlaggedParameter(part: Parameter, context: Context): Expander<Expanded> {
  const expansion = new FlaggedExpansion(part, context)
  return (shell) => go(expansion.run(shell))
}
