// sort's keys: reading `-k`, and finding a key in a line.
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { quote } from '../support/quote.ts'
import { isBlank, upperCased } from './inputs.ts'

export const SORT_TROUBLE = 2

interface Position {
  /** From 0. */
  field: number
  /** The bytes to move into the field. At the end of a key, 0 means all of the field. */
  offset: number
  skipsBlanks: boolean
}

export interface Key {
  start: Position
  end?: Position
  /** The option letters that apply to it. */
  modifiers: string
}

export const wholeLineKey = (): Key => ({ start: { field: 0, offset: 0, skipsBlanks: false }, modifiers: '' })

export function parseKey(io: Invocation, specification: Bytes): Key {
  let rest = specification
  let modifiers = ''
  const refuse = (problem: string): never =>
    io.fail(`${problem}: invalid field specification ${quote(io, specification)}`, SORT_TROUBLE)

  function take(pattern: RegExp): Bytes {
    const taken = pattern.exec(rest)?.[0] ?? ''
    rest = rest.slice(taken.length)
    return taken
  }

  function count(place: string): number {
    const problem = `invalid number ${place}: invalid count at start of ${quote(io, rest)}`
    return Number(take(/^\s*\+?\d+/) || io.fail(problem, SORT_TROUBLE))
  }

  function position(place: string, defaultOffset: number): Position {
    const field = count(place) || refuse('field number is zero')
    const offset = take(/^\./) ? count("after '.'") : defaultOffset
    if (offset < defaultOffset) refuse('character offset is zero')
    const letters = take(/^[bdfghiMnRrV]*/)
    modifiers += letters
    return { field: field - 1, offset: offset - defaultOffset, skipsBlanks: letters.includes('b') }
  }

  const start = position('at field start', 1)
  const end = take(/^,/) ? position("after ','", 0) : undefined
  if (rest) refuse('stray character in field spec')
  return { start, end, modifiers }
}

/** A key with no letters of its own takes those given as options. */
export function withDefaults(io: Invocation, key: Key, defaults: string): Key {
  const modifiers = key.modifiers || defaults
  const orders = [/g/, /h/, /M/, /n/, /[diRV]/].filter((letters) => letters.test(modifiers))
  if (orders.length > 1) {
    const letters = [...'dfghiMnRV'].filter((letter) => modifiers.includes(letter))
    io.fail(`options '-${letters.join('')}' are incompatible`, SORT_TROUBLE)
  }
  if (key.modifiers) return key
  const skipsBlanks = defaults.includes('b')
  return { start: { ...key.start, skipsBlanks }, end: key.end && { ...key.end, skipsBlanks }, modifiers }
}

function skipBlanks(line: Bytes, from: number): number {
  let at = from
  while (isBlank(line.charCodeAt(at))) at++
  return at
}

/** Without a separator, a field is blanks and then what is not blank. */
export function endOfField(line: Bytes, from: number, separator?: Bytes): number {
  if (separator) {
    const found = line.indexOf(separator, from)
    return found < 0 ? line.length : found
  }
  let at = skipBlanks(line, from)
  while (at < line.length && !isBlank(line.charCodeAt(at))) at++
  return at
}

function locate(line: Bytes, position: Position, separator: Bytes | undefined, isEnd: boolean): number {
  let at = 0
  for (let field = 0; field < position.field && at < line.length; field++)
    at = endOfField(line, at, separator) + (separator ? 1 : 0)
  if (isEnd && !position.offset) return endOfField(line, at, separator)
  return (position.skipsBlanks ? skipBlanks(line, at) : at) + position.offset
}

export function keyText(line: Bytes, { start, end, modifiers }: Key, separator: Bytes | undefined): Bytes {
  let text = line.slice(locate(line, start, separator, false), end && locate(line, end, separator, true))
  if (modifiers.includes('d')) text = text.replace(/[^ \t\n\dA-Za-z]/g, '')
  else if (modifiers.includes('i')) text = text.replace(/[^ -~]/g, '')
  return modifiers.includes('f') ? upperCased(text) : text
}
