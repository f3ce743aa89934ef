// The sequences of brace expansion: `{1..9}`, `{01..10..2}` and `{a..z}`.
import type { Bytes } from '../../text/bytes.ts'
import { characterCount, codePointAt, fromCodePoint } from '../../text/utf8.ts'
import type { Shell } from '../shell.ts'
import { checkCount } from './pieces.ts'

const SEQUENCE = /^([-+]?\d+|[^.]{1,4})\.\.([-+]?\d+|[^.]{1,4}?)(?:\.\.([-+]?\d+))?(?:%(0?)(\d*)([dxXo]))?$/
const INTEGER = /^[-+]?\d+$/
const LETTER = /^[A-Za-z]$/
const PADDED = /^-?0\d/
const LARGEST = 2n ** 63n - 1n
const RADIX: Record<string, number> = { d: 10, x: 16, X: 16, o: 8 }
const WORK_PER_ITEM = 8

/** The distances from the first item, in the order that this shell lists them. */
function offsets(shell: Shell, distance: bigint, step: bigint | undefined, width: number): number[] {
  const direction = distance < 0n ? -1 : 1
  const stride = Math.abs(Number(step ?? 1n)) || 1
  const opposed = step !== undefined && step < 0n !== distance < 0n
  if (opposed && shell.rules.braceStep === 'signed') return [0]
  const count = Math.floor(Math.abs(Number(distance)) / stride) + 1
  checkCount(shell, count)
  shell.budget.checkSize(count * width)
  shell.budget.work(count * WORK_PER_ITEM)
  const found: number[] = []
  for (let index = 0; index < count; index++) found.push(index * stride * direction)
  return step !== undefined && step < 0n && shell.rules.braceStep === 'reversing' ? found.reverse() : found
}

const padWithZeros = (digits: Bytes, width: number): Bytes =>
  digits[0] === '-' ? `-${digits.slice(1).padStart(width - 1, '0')}` : digits.padStart(width, '0')

function integers(shell: Shell, from: Bytes, to: Bytes, step: bigint | undefined): Bytes[] | undefined {
  const zeros = PADDED.test(from) || PADDED.test(to) ? shell.rules.braceLeadingZeros : 'ignored'
  if (zeros === 'octal' && [from, to].some((end) => /^-?0.*[89]/.test(end))) return undefined
  const [first, last] = [from, to].map((end) =>
    BigInt(zeros === 'octal' && PADDED.test(end) ? Number.parseInt(end.slice(0, 18), 8) : end),
  )
  if ([first, last].some((end) => end > LARGEST || end < -LARGEST - 1n)) return undefined
  const width = Math.max(from.length, zeros === 'pad-like-first' && PADDED.test(from) ? 0 : to.length)
  const start = Number(first)
  const isSmall = Number.isSafeInteger(start) && Number.isSafeInteger(Number(last))
  const items = offsets(shell, last - first, step, width).map((offset) =>
    String(isSmall ? start + offset : first + BigInt(offset)),
  )
  return zeros.startsWith('pad') ? items.map((item) => padWithZeros(item, width)) : items
}

function letters(shell: Shell, from: Bytes, to: Bytes, step: bigint | undefined): Bytes[] | undefined {
  const isCharacter = (end: Bytes): boolean => characterCount(end, true) === 1 && end.charCodeAt(0) < 0x100
  if (!isCharacter(from) || !isCharacter(to)) return undefined
  const areLetters = LETTER.test(from) && LETTER.test(to)
  if (areLetters ? step !== undefined && shell.rules.braceAnyCharacters : !shell.rules.braceAnyCharacters)
    return undefined
  const first = codePointAt(from, 0)
  const distance = BigInt(codePointAt(to, 0) - first)
  return offsets(shell, distance, step, 1).map((offset) => fromCodePoint(first + offset))
}

/** zsh's `braceccl`: each of the characters and ranges between the braces, sorted. */
function characterClass(body: Bytes): Bytes[] {
  const members = new Set<Bytes>()
  for (const [, first, last = first] of body.matchAll(/(.)(?:-(.))?/gs))
    for (let code = first.charCodeAt(0); code <= last.charCodeAt(0); code++) members.add(String.fromCharCode(code))
  return [...members].sort()
}

/** The items of the sequence written between two braces, or `undefined` if it is not one in this shell. */
export function expandSequence(shell: Shell, body: string): Bytes[] | undefined {
  const match = SEQUENCE.exec(body)
  if (!match) return shell.options.braceccl && /^[\x00-\x7f]+$/.test(body) ? characterClass(body) : undefined
  const [, from, to, stepText, zero, width, conversion] = match
  if (!shell.rules.braceSequences || (stepText && shell.rules.braceStep === 'none')) return undefined
  if (conversion && !shell.rules.braceFormat) return undefined
  const step = stepText ? BigInt(stepText) : undefined
  if (step === 0n && shell.rules.braceStep !== 'magnitude')
    return shell.rules.braceStep === 'reversing' ? [body] : undefined
  if (!INTEGER.test(from) || !INTEGER.test(to)) return letters(shell, from, to, step)
  const items = integers(shell, from, to, step)
  if (!conversion || !items) return items
  shell.budget.checkSize(Number(width) * items.length)
  return items.map((item) => {
    const digits = BigInt(item).toString(RADIX[conversion])
    return (conversion === 'X' ? digits.toUpperCase() : digits).padStart(Number(width), zero || ' ')
  })
}
