// The `${name@letter}` transformations of bash and mksh.
import type { Parameter } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { ESCAPE_STYLES, expandEscapes } from '../../text/escapes.ts'
import { bashDeclareQuote, bashQuoteAlways, hasBashSpecials, mkshQuote } from '../../text/quoting.ts'
import { lowerCase, upperCase } from '../../text/unicode.ts'
import { characterSize } from '../../text/utf8.ts'
import type { Shell } from '../shell.ts'
import { attributeLetters, declarationOf } from '../variables/index.ts'
import { failBadSubstitution, failFatally } from './errors.ts'
import { hashOf } from './hash.ts'
import { List, mapValue, mapValueInTurn, type ParameterValue } from './list.ts'
import type { Operator, Outcome } from './operators.ts'
import type { Context } from './pieces.ts'
import { decodePrompt } from './prompt.ts'
import { isPositionalList, isVariableName, type Reference } from './reference.ts'

function capitalize(text: Bytes, utf8: boolean): Bytes {
  const size = utf8 ? characterSize(text, 0) : 1
  return upperCase(text.slice(0, size), utf8) + text.slice(size)
}

const TEXT_TRANSFORMS = new Map<string, (text: Bytes, utf8: boolean) => Bytes>([
  ['Q', bashQuoteAlways],
  ['K', bashQuoteAlways],
  ['k', bashQuoteAlways],
  ['E', (text, utf8) => expandEscapes(text, ESCAPE_STYLES['bash-quote'], utf8).text],
  ['U', upperCase],
  ['L', lowerCase],
  ['u', capitalize],
])

function declaration(shell: Shell, value: ParameterValue, { name, subscript }: Reference): Outcome {
  if (value instanceof List && isPositionalList(name)) {
    const words = value.items(shell).map((item) => bashQuoteAlways(item, shell.variables.utf8))
    return value.with(words.length ? ['set', '--', ...words] : [])
  }
  if (!isVariableName(name)) return ''
  const text = declarationOf(
    shell,
    name,
    value instanceof List,
    subscript && typeof value === 'string' ? value : undefined,
  )
  const words = /^(declare) (\S+) (.*)$/s.exec(text)
  return value instanceof List ? value.with(words?.slice(1) ?? (text ? [text] : [])) : text
}

function keysAndValues(shell: Shell, list: List, keys: Bytes[], letter: string): Outcome {
  const values = list.items(shell)
  if (letter === 'k') return list.with(keys.flatMap((key, at) => [key, values[at]]))
  const quote = (text: Bytes): Bytes => bashDeclareQuote(text, shell.variables.utf8)
  const pairs = keys.map((key, at) => `${hasBashSpecials(key) ? quote(key) : key} ${quote(values[at])}`)
  return list.with(keys.length ? [pairs.join(' ') + (list.array?.kind === 'associative' ? ' ' : '')] : [])
}

function attributes(shell: Shell, value: ParameterValue, { name }: Reference): Outcome {
  const letters = isVariableName(name) ? attributeLetters(shell, name) : ''
  return value instanceof List && !value.size && letters ? letters : mapValue(shell, value, () => letters)
}

export function compileTransform(part: Parameter, letter: string, context: Context): Operator {
  const transform = TEXT_TRANSFORMS.get(letter)
  return (shell, value, reference) => {
    if (shell.rules.quoteTransformOnly) {
      if (letter === '#') return mapValue(shell, value, (text) => hashOf(shell, text))
      if (letter !== 'Q') failBadSubstitution(shell, part.text, context)
      return mapValue(shell, value, (text) => mkshQuote(text, shell.variables.utf8))
    }
    if (letter === 'a') return attributes(shell, value, reference)
    if (letter === 'A') return declaration(shell, value, reference)
    if (value === undefined) return value
    if (letter === 'P') return mapValueInTurn(shell, value, (text) => decodePrompt(shell, text))
    if (value instanceof List && value.array && (letter === 'K' || letter === 'k'))
      return keysAndValues(shell, value, value.array.keys(), letter)
    if (!transform)
      return failFatally(shell, shell.messages.badSubstitution(part.text, context.enclosing, context.word.text))
    return mapValue(shell, value, (text) => {
      shell.budget.work(text.length)
      return transform(text, shell.variables.utf8)
    })
  }
}
