// Parameter expansions: `$name`, and `${...}` as far as its operator.
import type { Bytes } from '../text/bytes.ts'
import { type Quoting, readEnclosed } from './enclosed.ts'
import { failure, unclosed } from './errors.ts'
import { DIGITS, readDottedName, readName } from './names.ts'
import { readOperand, readOperator } from './parameter-operators.ts'
import type { Scanner } from './scanner.ts'
import type { BadSubstitution, Parameter, Subscript } from './tree.ts'
import {
  asSubscript,
  INNER_EXPANSION,
  readBareSubscript,
  readFlags,
  readInner,
  readModifiers,
  readSwitches,
} from './zsh-parameters.ts'

type Expansion = Parameter | BadSubstitution

const SPECIAL_PARAMETERS = '@*#?-$!'

function readSpecial(scanner: Scanner): Bytes {
  const character = scanner.peek()
  if (!character || !SPECIAL_PARAMETERS.includes(character)) return ''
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

const malformed = ({ text, start, end }: Parameter, message?: Bytes): BadSubstitution => ({
  type: 'bad-substitution',
  text,
  message,
  start,
  end,
})

function readPosition(scanner: Scanner): Bytes {
  if (!scanner.sees(DIGITS)) return ''
  return scanner.sees(/\d\d/y) && scanner.has('longPositionSyntax') ? scanner.match(DIGITS) : scanner.text[scanner.at++]
}

const BARE_PREFIX = /[=~^]+[#+]?[\w@*]|#[\w@*?$-]|\+\w/y

/** zsh's `$#name`, `$+name` and `$=name`. */
function readBarePrefix(scanner: Scanner, parameter: Parameter): void {
  const flags: Parameter['flags'] = []
  readSwitches(scanner, flags)
  if (flags.length) parameter.flags = flags
  if (scanner.take('#')) parameter.prefix = 'length'
  else if (scanner.take('+')) parameter.prefix = 'is-set'
}

/** The scanner is after the `$`, which is at `start`. Gives nothing if the `$` is only text. */
export function readBareParameter(scanner: Scanner, quoting: Quoting, start: number): Expansion | undefined {
  const parameter = begin(scanner, false, start)
  if (scanner.sees(BARE_PREFIX) && scanner.has('barePrefixSyntax')) readBarePrefix(scanner, parameter)
  parameter.name = readName(scanner) || readPosition(scanner) || readSpecial(scanner)
  if (!parameter.name) return undefined
  if (scanner.peek() === '[' && !/^\d/.test(parameter.name) && scanner.has('bareSubscriptSyntax')) {
    parameter.subscript = readBareSubscript(scanner, quoting)
    if (!parameter.subscript)
      return malformed(finish(scanner, parameter, start), scanner.reading.host.messages.unclosedSubscript)
  }
  const takesModifiers = scanner.peek() === ':' && !scanner.reading.host.option('ksharrays')
  const modifiers = takesModifiers ? readModifiers(scanner, quoting, false) : undefined
  if (modifiers?.length) parameter.operator = { type: 'modifiers', modifiers }
  return finish(scanner, parameter, start)
}

const BRACES_IN_SUBSCRIPT = /[^\]}$]{0,64}\{[^\]}]{0,64}\}[^\]}]{0,64}\]/y

/** The scanner is at the `[`. Gives nothing if the expansion ends before the subscript does. */
function readSubscript(scanner: Scanner): Subscript | undefined {
  scanner.at++
  const stops = scanner.sees(BRACES_IN_SUBSCRIPT) ? ']' : ']}'
  const subscript = readEnclosed(scanner, { quoting: 'none', stops, nests: '[' })
  return scanner.take(']') && subscript.text ? asSubscript(scanner, subscript) : undefined
}

function readSubscripts(scanner: Scanner, parameter: Parameter): boolean {
  parameter.subscript = readSubscript(scanner)
  while (parameter.subscript && scanner.peek() === '[' && scanner.has('nestedSubscriptSyntax')) {
    const subscript = readSubscript(scanner)
    if (!subscript) return false
    parameter.moreSubscripts ??= []
    parameter.moreSubscripts.push(subscript)
  }
  if (parameter.subscript && scanner.peek() === '.') parameter.member = readDottedName(scanner) || undefined
  return parameter.subscript !== undefined
}

/** `${#}`, `${#:-0}` and `${##1}` are about `$#`; `${##}` and `${#x}` are lengths. */
const LENGTH_PREFIX = /#(?:[\w\xc0-\xff.@*"=~^]|[#?$!-]\}|\$[{(]|\\\n)/y
const INDIRECT_PREFIX = /!(?:[\w.#?@*]|\\\n)/y
const NAMES_SUFFIX = /[*@]\}/y

function readPrefix(scanner: Scanner): Parameter['prefix'] {
  const first = scanner.peek()
  if (scanner.sees(/![#?]/y) && !scanner.rules.indirectionOfCount) return undefined
  let prefix: Parameter['prefix']
  if (first === '#' && scanner.sees(LENGTH_PREFIX) && scanner.peekSecond() !== '=') prefix = 'length'
  else if (scanner.sees(/#:-[^}]/y) && scanner.rules.nestedExpansionSyntax) prefix = 'length'
  else if (first === '!' && scanner.sees(INDIRECT_PREFIX) && scanner.has('indirectionSyntax')) prefix = 'indirect'
  else if (first === '%' && scanner.has('widthSyntax')) prefix = 'width'
  else if (first === '+' && scanner.has('parameterFlagSyntax')) prefix = 'is-set'
  if (prefix) scanner.at++
  return prefix
}

/** Reads what the expansion is of, and gives whether there is such a thing. */
function readSubject(scanner: Scanner, parameter: Parameter, quoting: Quoting): boolean {
  if (scanner.sees(INNER_EXPANSION) && scanner.has('nestedExpansionSyntax')) {
    parameter.inner = readInner(scanner, quoting)
    return true
  }
  parameter.name = readDottedName(scanner) || scanner.run(DIGITS) || readSpecial(scanner)
  return parameter.name !== '' || (scanner.sees(/[:}]/y) && scanner.has('nestedExpansionSyntax'))
}

type Fault = 'flags' | 'subject' | 'subscript' | 'operator' | 'modifier'

/** Fills in `parameter`. If it is not well formed, this stops at the fault and says what kind it is. */
function readInside(scanner: Scanner, parameter: Parameter, quoting: Quoting): Fault | undefined {
  if (scanner.sees(/[(=~^]/y) && scanner.has('parameterFlagSyntax')) {
    parameter.flags = []
    if (scanner.peek() === '(' && !readFlags(scanner, parameter.flags)) return 'flags'
    readSwitches(scanner, parameter.flags)
  }
  const prefix = readPrefix(scanner)
  if (prefix) parameter.prefix = prefix
  if (prefix === 'indirect' && scanner.sees(DIGITS) && scanner.rules.badSubstitutionFoundEarly) return 'subject'
  if (!readSubject(scanner, parameter, quoting)) return 'subject'
  const named = /^[A-Za-z_.\xc0-\xff]/.test(parameter.name)
  if (prefix === 'indirect' && named && scanner.sees(NAMES_SUFFIX)) {
    parameter.prefix = scanner.text[scanner.at++] === '*' ? 'names*' : 'names@'
    return undefined
  }
  const subscripted = scanner.peek() === '[' && scanner.has(named ? 'arraySyntax' : 'nestedExpansionSyntax')
  if (subscripted && !readSubscripts(scanner, parameter)) return 'subscript'
  if (scanner.peek() === '}') return undefined
  if (prefix === 'width' || (prefix === 'length' && !scanner.has('nestedExpansionSyntax'))) return 'operator'
  const operator = readOperator(scanner, quoting)
  if (operator && scanner.peek() === '}') parameter.operator = operator
  else return operator?.type === 'modifiers' ? 'modifier' : 'operator'
}

/** Whether ksh's parser refuses the character that the scanner is at. It leaves other faults for run time. */
function isRefusedEarly(scanner: Scanner, fault: Fault, { name }: Parameter): boolean {
  if (scanner.peek() === '@' && SPECIAL_PARAMETERS.includes(name)) return scanner.rules.badSubstitutionFoundEarly
  if (fault === 'operator' && scanner.sees(/[\w@*:=?+#%/[.}-]/y)) return false
  return scanner.peek() !== '' && scanner.rules.badSubstitutionFoundEarly
}

/** The scanner is after `${`, which is at `start`. */
export function readBracedParameter(scanner: Scanner, quoting: Quoting, start: number): Expansion {
  const { messages } = scanner.reading.host
  const parameter = begin(scanner, true, start)
  scanner.enter('${x', start)
  const fault = readInside(scanner, parameter, quoting)
  const faultAt = scanner.at
  if (fault && isRefusedEarly(scanner, fault, parameter))
    throw failure(scanner, messages.badCharacterInBraces(scanner.peek(), scanner.lineOf(faultAt)), start)
  const hidesFault = scanner.peek() === '"' || (scanner.peek() === '}' && scanner.text[faultAt - 1] === ':')
  if (fault && hidesFault && scanner.rules.badCharacterInBracesIsText) scanner.at++
  if (fault) readOperand(scanner, quoting)
  if (!scanner.take('}')) throw unclosed(scanner, quoting === 'double' ? '"${' : '${', start)
  scanner.leave()
  finish(scanner, parameter, start)
  if (fault === 'flags') return malformed(parameter, messages.badFlagSyntax(parameter.text, faultAt - start + 1))
  if (fault === 'modifier')
    return malformed(parameter, messages.badModifierSyntax(scanner.text.slice(faultAt, faultAt + 2)))
  return fault ? malformed(parameter) : parameter
}
