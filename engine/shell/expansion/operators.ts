// Chooses the code for a parameter expansion's operator, and holds the simpler ones: trimming and changing case.
import { chain, Pending, type Task } from '../../kernel/task.ts'
import type { Parameter, ParameterOperator } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Pattern } from '../../text/pattern/index.ts'
import { lowerCase, upperCase } from '../../text/unicode.ts'
import { characterSize, characters } from '../../text/utf8.ts'
import type { Shell } from '../shell.ts'
import { compileAssignAlways, compileDefault } from './defaults.ts'
import { failBadSubstitution } from './errors.ts'
import { isEmptyList, joinList, List, mapValue, type ParameterValue } from './list.ts'
import { compilePatternFor } from './patterns.ts'
import type { Context, Piece } from './pieces.ts'
import { isPositionalList, type Reference } from './reference.ts'
import { compileReplace } from './replace.ts'
import { compileSlice } from './slice.ts'
import { compileTransform } from './transforms.ts'
import { Flags } from './zsh/flags.ts'
import { compileModifiers } from './zsh/modifiers.ts'
import { compileFilter, compileFlaggedTrim } from './zsh/operators.ts'

/** Pieces come from the word of `${name:-word}`, which keeps its own quoting. */
export type Outcome = ParameterValue | Piece[]

export type Operator = (shell: Shell, value: ParameterValue, reference: Reference) => Task<Outcome>

export type OperatorOf<Type> = Extract<ParameterOperator, { type: Type }>

export function trim(text: Bytes, pattern: Pattern, sign: OperatorOf<'trim'>['sign']): Bytes {
  if (sign === '#' || sign === '##') return text.slice(Math.max(0, pattern.prefix(text, sign === '##')))
  const start = pattern.suffix(text, sign === '%%')
  return start < 0 ? text : text.slice(0, start)
}

/** dash and ash trim `$@` as one text, so only its first or last parameter can change. */
function trimAsText(shell: Shell, list: List, pattern: Pattern, sign: OperatorOf<'trim'>['sign']): ParameterValue {
  const items = [...list.items(shell)]
  const at = sign[0] === '#' ? 0 : items.length - 1
  if (items.length) items[at] = trim(items[at], pattern, sign)
  return list.with(items)
}

function skipsPattern(shell: Shell, value: ParameterValue): boolean {
  const skipped = shell.rules.trimPatternIsSkipped
  return skipped === 'if-empty' || (skipped === 'if-unset' && value !== '')
}

function compileTrim({ sign, pattern: word }: OperatorOf<'trim'>): Operator {
  const expand = compilePatternFor(word, 'trim')
  const trimAll = (shell: Shell, value: ParameterValue, task: Task<Pattern>): Task<Outcome> =>
    chain(task, (pattern) =>
      value instanceof List && shell.rules.positionalListIsText
        ? trimAsText(shell, value, pattern, sign)
        : mapValue(shell, value, (text) => trim(text, pattern, sign)),
    )
  return (shell, value) => {
    if ((!value || isEmptyList(shell, value)) && skipsPattern(shell, value)) return value
    const pattern = expand(shell)
    if (typeof value !== 'string' || pattern instanceof Pending) return trimAll(shell, value, pattern)
    return trim(value, pattern, sign)
  }
}

function compileCase({ sign, pattern: word }: OperatorOf<'case'>): Operator {
  const expand = word.parts.length ? compilePatternFor(word, 'trim') : () => undefined
  return (shell, value) =>
    chain(expand(shell), (pattern) => {
      const { utf8 } = shell.variables
      const convert = (text: Bytes): Bytes => {
        if (pattern && (pattern.literal !== '' || /['"]/.test(word.text)) && !pattern.matches(text)) return text
        const upper = sign[0] === ',' ? text : upperCase(text, utf8)
        return sign[0] === '^' || upper !== text ? upper : lowerCase(text, utf8)
      }
      return mapValue(shell, value, (text) => {
        shell.budget.work(text.length)
        if (sign.length === 2)
          return pattern || sign === '~~' ? characters(text, utf8).map(convert).join('') : convert(text)
        const size = utf8 ? characterSize(text, 0) : 1
        return convert(text.slice(0, size)) + text.slice(size)
      })
    })
}

/** An operator that changes each element, in shells that first join a list or refuse one. */
export function onElements(operate: Operator, part: Parameter, context: Context): Operator {
  return (shell, value, reference) => {
    if ((value instanceof List || reference.subscript?.all) && !shell.rules.operatorsTakeLists)
      failBadSubstitution(shell, part.text, context)
    if (!(value instanceof List)) return operate(shell, value, reference)
    const isText =
      part.operator?.type === 'replace' && isPositionalList(reference.name) && shell.rules.positionalListIsText
    const joins = part.operator?.type !== 'slice' && context.quoted && value.star && shell.rules.quotedListJoinsFirst
    // The elements are taken now, because expanding the operator's words may change the array.
    if (!isText && !joins && part.operator?.type !== 'slice') value.items(shell)
    return operate(shell, isText || joins ? joinList(shell, value) : value, reference)
  }
}

export function compileOperator(part: Parameter, operator: ParameterOperator, context: Context): Operator {
  switch (operator.type) {
    case 'default':
      return compileDefault(part, operator, context)
    case 'trim':
      return onElements(
        part.flags ? compileFlaggedTrim(new Flags(part), operator) : compileTrim(operator),
        part,
        context,
      )
    case 'replace':
      return onElements(compileReplace(operator, new Flags(part), context.quoted), part, context)
    case 'slice':
      return onElements(
        compileSlice(operator, part.subscript ? `${part.name}[${part.subscript.text}]` : part.name),
        part,
        context,
      )
    case 'case':
      return onElements(compileCase(operator), part, context)
    case 'transform':
      return onElements(compileTransform(part, operator.letter, context), part, context)
    case 'assign-always':
      return compileAssignAlways(part, operator.word, context)
    case 'filter':
      return onElements(compileFilter(part, operator), part, context)
    case 'modifiers':
      return onElements(compileModifiers(operator.modifiers), part, context)
  }
}
