// Parameter expansions: `$name`, and `${...}` as far as its operator.
import type { Bytes } from '../text/bytes.ts'
import { type Quoting, readEnclosed } from './enclosed.ts'
import { unclosed } from './errors.ts'
import { DIGITS, readName } from './names.ts'
import { readOperand, readOperator } from './parameter-operators.ts'
import type { Scanner } from './scanner.ts'
import type { BadSubstitution, Parameter, Subscript } from './tree.ts'

const SPECIAL_PARAMETERS = '@*#?-$!'

function readSpecial(scanner: Scanner, allowed: string): Bytes {
  const character = scanner.peek()
  if (!character || !allowed.includes(character)) return ''
  scanner.at++
  return character
}

function begin(scanner: Scanner, braced: boolean, start: number): Parameter {
  return { type: 'parameter', text: '', braced, name: '', start: scanner.startOf(start), end: 0 }
}

function finish(scanner: Scanner, parameter: Parameter, start: number): Parameter {
  parameter.text = scanner.textFrom(start)
  parameter.end = scanner.endOf(scanner.at)
  return parameter
}

/** The scanner is after the `$`, which is at `start`. Gives nothing if the `$` is only text. */
export function readBareParameter(scanner: Scanner, _quoting: Quoting, start: number): Parameter | undefined {
  const parameter = begin(scanner, false, start)
  parameter.name = readName(scanner) || readSpecial(scanner, `${SPECIAL_PARAMETERS}0123456789`)
  return parameter.name ? finish(scanner, parameter, start) : undefined
}

const readBracedName = (scanner: Scanner): Bytes =>
  readName(scanner) || scanner.run(DIGITS) || readSpecial(scanner, SPECIAL_PARAMETERS)

/** The scanner is at the `[`. Gives nothing if the expansion ends before the subscript does. */
function readSubscript(scanner: Scanner): Subscript | undefined {
  scanner.at++
  const subscript = readEnclosed(scanner, { quoting: 'none', stops: ']}', nests: '[' })
  return scanner.take(']') ? subscript : undefined
}

/** `${#}`, `${#:-0}` and `${##1}` are about `$#`; `${##}` and `${#x}` are lengths. */
const LENGTH_PREFIX = /#(?:[\w.]|[@*#?$!-]\}|[@*]|\\\n)/y
const INDIRECT_PREFIX = /!(?:[\w.#?@*]|\\\n)/y
const NAMES_SUFFIX = /[*@]\}/y

function readPrefix(scanner: Scanner): Parameter['prefix'] {
  const first = scanner.peek()
  let prefix: Parameter['prefix']
  if (first === '#' && scanner.sees(LENGTH_PREFIX)) prefix = 'length'
  else if (first === '!' && scanner.sees(INDIRECT_PREFIX) && scanner.has('indirectionSyntax')) prefix = 'indirect'
  else if (first === '%' && scanner.has('widthSyntax')) prefix = 'width'
  if (prefix) scanner.at++
  return prefix
}

/** Fills in `parameter`, and gives whether what it read is well formed. */
function readInside(scanner: Scanner, parameter: Parameter, quoting: Quoting): boolean {
  const prefix = readPrefix(scanner)
  if (prefix) parameter.prefix = prefix
  parameter.name = readBracedName(scanner)
  if (!parameter.name) return false
  const named = /^[A-Za-z_.]/.test(parameter.name)
  if (prefix === 'indirect' && named && scanner.sees(NAMES_SUFFIX)) {
    parameter.prefix = scanner.text[scanner.at++] === '*' ? 'names*' : 'names@'
    return true
  }
  if (named && scanner.peek() === '[' && scanner.has('arraySyntax')) {
    parameter.subscript = readSubscript(scanner)
    if (!parameter.subscript?.text) return false
  }
  if (scanner.peek() === '}') return true
  if (prefix === 'length' || prefix === 'width') return false
  parameter.operator = readOperator(scanner, quoting)
  return parameter.operator !== undefined
}

/** The scanner is after `${`, which is at `start`. */
export function readBracedParameter(scanner: Scanner, quoting: Quoting, start: number): Parameter | BadSubstitution {
  const parameter = begin(scanner, true, start)
  scanner.enter('${x', start)
  const wellFormed = readInside(scanner, parameter, quoting) && scanner.peek() === '}'
  if (!wellFormed) readOperand(scanner, quoting)
  if (!scanner.take('}')) throw unclosed(scanner, '${', start)
  scanner.leave()
  finish(scanner, parameter, start)
  if (wellFormed) return parameter
  return { type: 'bad-substitution', text: parameter.text, start: parameter.start, end: parameter.end }
}
