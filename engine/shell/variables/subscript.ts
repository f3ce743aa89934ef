// Subscripts, which are keys or arithmetic according to the array that they meet.

import { chain, type Task } from '../../kernel/task.ts'
import { parseWord } from '../../syntax/index.ts'
import type { Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { plainInteger } from '../../text/printf-fields.ts'
import type { Evaluation } from '../arithmetic/evaluation.ts'
import { type Integer, type Numeric, normalize, truncate } from '../arithmetic/numbers.ts'
import { evaluateArithmetic, evaluateWithin } from '../arithmetic/programs.ts'
import { closingBracket } from '../arithmetic/tokens.ts'
import { compileArithmetic } from '../arithmetic/words.ts'
import { parseHost } from '../execution/index.ts'
import { compileText } from '../expansion/index.ts'
import type { Shell } from '../shell.ts'
import type { Key } from './arrays.ts'
import { parsedOrFail } from './parsing.ts'
import { ASSOCIATIVE, type Value, type Variable } from './variable.ts'
import { withQuotesAsText } from './written-quotes.ts'

export interface CompiledSubscript {
  /** As written. */
  readonly text: Bytes
  readonly all?: '@' | '*'
  key(shell: Shell): Task<Bytes>
  /** `outer` is the expression that the subscript is part of. */
  index(shell: Shell, outer?: Evaluation): Task<Integer>
}

/** `name` or `name[subscript]`. */
export interface Target {
  readonly name: Bytes
  readonly subscript?: CompiledSubscript
}

const LARGEST_KORN_INDEX = 2 ** 22 - 1
const EXPANDABLE = /[$`\\'"]|^~/
const NAME = /^[A-Za-z_]\w*/
const DOTTED_NAME = /^\.?[A-Za-z_]\w*(?:(?:\[[^\]]*\])?\.[A-Za-z_]\w*)*/

const allOf = (text: Bytes): '@' | '*' | undefined => (text === '@' ? '@' : text === '*' ? '*' : undefined)

function evaluateIndex(shell: Shell, text: Bytes, outer?: Evaluation): Task<Integer> {
  return chain(
    outer ? evaluateWithin(outer, text, 'subscript') : evaluateArithmetic(shell, text, 'subscript'),
    truncate,
  )
}

export function compileSubscript(word: Word): CompiledSubscript {
  const hasQuotes = /['"]/.test(word.text)
  const asExpression = ({ rules }: Shell): Word =>
    hasQuotes
      ? withQuotesAsText(word, {
          single: rules.quotesInIndexes !== 'removed',
          double: rules.quotesInIndexes === 'kept',
        })
      : word
  let key: ((shell: Shell) => Task<Bytes>) | undefined
  let index: ((shell: Shell) => Task<Numeric>) | undefined
  return {
    text: word.text,
    all: allOf(word.text),
    key(shell) {
      key ??= compileText(word, 'key')
      return key(shell)
    },
    index(shell, outer) {
      if (outer)
        return chain(compileText(asExpression(shell), 'arithmetic')(shell), (text) => evaluateIndex(shell, text, outer))
      index ??= compileArithmetic(asExpression(shell), 'subscript')
      const task = index(shell)
      return typeof task === 'number' ? task : chain(task, truncate)
    },
  }
}

/** A subscript that is not expanded (again). */
export const literalSubscript = (text: Bytes, all?: '@' | '*'): CompiledSubscript => new LiteralSubscript(text, all)

class LiteralSubscript implements CompiledSubscript {
  constructor(
    readonly text: Bytes,
    readonly all: '@' | '*' | undefined,
  ) {}

  key(): Bytes {
    return this.text
  }

  index(shell: Shell, outer?: Evaluation): Task<Integer> {
    return plainInteger(this.text) ?? evaluateIndex(shell, this.text, outer)
  }
}

/** A subscript that was met in a value or an argument, and is expanded when it is used. */
export function subscriptFromText(shell: Shell, text: Bytes): CompiledSubscript {
  if (!EXPANDABLE.test(text)) return literalSubscript(text, allOf(text))
  if (text.includes('$') && !shell.rules.subscriptsInValuesRunCommands) return literalSubscript(text)
  return compileSubscript(parsedOrFail(shell, () => parseWord(text, parseHost(shell), 'subscript')))
}

/** The name that `text` starts with, if any. */
export function leadingName(shell: Shell, text: Bytes): Bytes | undefined {
  const dotted = text.includes('.') ? DOTTED_NAME.exec(text)?.[0] : undefined
  return dotted?.includes('.') && shell.rules.compoundVariables ? dotted : NAME.exec(text)?.[0]
}

/** Absent when the text is neither a name nor a name with a subscript. */
export function parseTarget(shell: Shell, text: Bytes): Target | undefined {
  const name = leadingName(shell, text)
  if (name === undefined) return undefined
  if (name.length === text.length) return { name }
  if (text[name.length] !== '[' || !text.endsWith(']') || !shell.rules.arithmeticSubscripts) return undefined
  const inside = text.slice(name.length + 1, -1)
  if (shell.options.assoc_expand_once && (shell.variables.find(name)?.attributes ?? 0) & ASSOCIATIVE)
    return { name, subscript: literalSubscript(inside) }
  if (!inside || closingBracket(text, name.length) !== text.length - 1) return undefined
  return { name, subscript: subscriptFromText(shell, inside) }
}

/** One past the last index of a value, counting from 0. */
export function endOf(value: Value): Integer {
  if (typeof value !== 'object' || value.kind !== 'indexed') return 0
  const { lastIndex } = value
  return typeof lastIndex === 'number' && lastIndex < 2 ** 52 ? lastIndex + 1 : normalize(BigInt(lastIndex) + 1n)
}

/** Turns an index as the script gives it into one from 0. Absent when there can be no such element. */
export function positionOf(shell: Shell, index: Integer, value: Value): Integer | undefined {
  if (index >= 0) {
    if (index > LARGEST_KORN_INDEX && shell.rules.badSubscriptRead === 'ends-shell') return undefined
    if (!shell.rules.firstArrayIndex) return index
    return index ? Number(index) - 1 : undefined
  }
  const treatment = shell.rules.negativeSubscripts
  if (treatment === 'refused') return undefined
  if (treatment === 'unsigned') return Number(index) >>> 0
  const position = normalize(BigInt(endOf(value)) + BigInt(index))
  return position < 0 ? undefined : position
}

/** The element that a subscript selects, or nothing for a bad subscript. */
export function keyFor(
  shell: Shell,
  variable: Variable | undefined,
  subscript: CompiledSubscript,
  outer?: Evaluation,
): Task<Key | undefined> {
  if (variable && variable.attributes & ASSOCIATIVE)
    return chain(subscript.key(shell), (key) => (key || shell.rules.emptyKeys ? key : undefined))
  if ((subscript.all || !subscript.text) && shell.rules.badSubscriptRead === 'warns') return undefined
  return chain(subscript.index(shell, outer), (index) => {
    const current = index < 0 && variable ? shell.variables.findIn(variable.scope, variable.name) : undefined
    return positionOf(shell, index, current && shell.variables.read(current))
  })
}
