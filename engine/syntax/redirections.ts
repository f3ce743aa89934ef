// Redirections.

import { substituteAliases } from './aliases.ts'
import { expectDocument } from './documents.ts'
import { unexpected } from './errors.ts'
import { impliedWord } from './parts.ts'
import type { Scanner } from './scanner.ts'
import { angleStartsWord, consume, isRedirectionOperator, peekOperator, skipBlanks } from './tokens.ts'
import type { Redirection, RedirectionOperator } from './tree.ts'
import { atArgument, readWord } from './words.ts'

const DESCRIPTOR = /\d+(?=(?:\\\n)*[<>])/y
const DESCRIPTOR_VARIABLE = /\{[A-Za-z_]\w*(?:\[[^\]\s]{1,256}\])?\}(?=[<>])/y
const LARGEST_DESCRIPTOR = 2 ** 31 - 1

/** zsh's other spellings. */
const SYNONYMS = new Map<string, RedirectionOperator>([
  ['>!', '>|'],
  ['>>!', '>>|'],
  ...['>&|', '>&!', '&>|', '&>!'].map((spelling): [string, RedirectionOperator] => [spelling, '&>']),
  ...['>>&', '>>&|', '>>&!', '&>>|', '&>>!'].map((spelling): [string, RedirectionOperator] => [spelling, '&>>']),
])

/** Consumes the `2` of `2>` or the `{name}` of `{name}>`. */
function readSubject(scanner: Scanner, first: string): string {
  const { at } = scanner
  const subject = scanner.match(first === '{' ? DESCRIPTOR_VARIABLE : DESCRIPTOR)
  if (!subject) return ''
  const allowed =
    first === '{'
      ? scanner.has('descriptorVariableSyntax')
      : subject.length === 1 || (Number(subject) <= LARGEST_DESCRIPTOR && scanner.has('longDescriptorSyntax'))
  if (allowed && scanner.peek() && !angleStartsWord(scanner)) return subject
  scanner.at = at
  return ''
}

const BEFORE_SUBSTITUTION = /[^\s'"\\;&|<>()$]*\$(?=\()/y

function checkTarget(scanner: Scanner, operator: RedirectionOperator): void {
  if (!atArgument(scanner)) throw unexpected(scanner)
  if (operator !== '>&' && operator !== '<&' && scanner.sees(/\d[<>][^(]/y)) throw unexpected(scanner)
  if (operator !== '<<' && operator !== '<<-') return
  if (!scanner.sees(BEFORE_SUBSTITUTION) || scanner.rules.substitutionInDelimiter) return
  scanner.match(BEFORE_SUBSTITUTION)
  throw unexpected(scanner)
}

const SEEK = /#+(?:\(\(.{0,256}?\)\)|[^\s;&|<>]*)/y

/** ksh's `>;file` is read as `>|file`, and `<#((offset))` as a redirection that changes nothing. */
function readKornVariant(
  scanner: Scanner,
  operator: string,
  descriptor: string,
  start: number,
): Redirection | undefined {
  const seeks = (operator === '<' || operator === '>') && scanner.peek() === '#'
  const replaces = (operator === '>' || operator === '<>') && scanner.peek() === ';'
  if ((!seeks && !replaces) || !scanner.has('seekRedirectionSyntax')) return undefined
  scanner.unsupported(`the redirection ${operator}${scanner.peek()}`)
  const number = /^\d+$/.test(descriptor) ? Number(descriptor) : operator === '>' ? 1 : 0
  scanner.match(seeks ? SEEK : /;/y)
  const target = seeks ? impliedWord(`${number}`, scanner.endOf(scanner.at)) : readWord(scanner)
  const simulated = seeks ? '>&' : operator === '>' ? '>|' : '<>'
  return { operator: simulated, descriptor: number, target, start: scanner.startOf(start), end: target.end }
}

/** Reads a redirection, if one comes next. */
export function readRedirection(scanner: Scanner): Redirection | undefined {
  const first = skipBlanks(scanner)
  const start = scanner.at
  const subject = first === '{' || (first >= '0' && first <= '9') ? readSubject(scanner, first) : ''
  if (!subject && first !== '<' && first !== '>' && first !== '&') return undefined
  const spelling = peekOperator(scanner)
  if (!isRedirectionOperator(spelling)) return undefined
  consume(scanner, spelling)
  const variant = readKornVariant(scanner, spelling, subject, start)
  if (variant) return variant
  const unindents =
    spelling === '<<' && scanner.peek() === '#' && scanner.has('seekRedirectionSyntax') && scanner.take('#')
  const operator = SYNONYMS.get(spelling) ?? (spelling as RedirectionOperator)
  substituteAliases(scanner, 'argument')
  checkTarget(scanner, operator)
  const target = readWord(scanner)
  const redirection: Redirection = { operator, target, start: scanner.startOf(start), end: target.end }
  if (subject && first === '{') redirection.variable = subject.slice(1, -1)
  else if (subject) redirection.descriptor = Number(subject)
  if (operator === '<<' || operator === '<<-') expectDocument(scanner, redirection, unindents)
  return redirection
}

export function readRedirections(scanner: Scanner): Redirection[] {
  const redirections: Redirection[] = []
  for (let next = readRedirection(scanner); next; next = readRedirection(scanner)) redirections.push(next)
  return redirections
}
