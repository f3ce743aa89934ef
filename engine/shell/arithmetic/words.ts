// Expressions as the script writes them, with expansions still in them.

import type { Rules } from '../../dialects/index.ts'
import { chain, type Task } from '../../kernel/task.ts'
import type { Word, WordPart } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { plainInteger } from '../../text/printf-fields.ts'
import { traceLine } from '../execution/index.ts'
import { compileText } from '../expansion/index.ts'
import type { Shell } from '../shell.ts'
import { type ArithmeticContext, Evaluation, templateOf } from './evaluation.ts'
import { BasedInteger } from './format.ts'
import { noteResult } from './functions.ts'
import type { Numeric } from './numbers.ts'
import { compileProgram, type Program, programFor } from './programs.ts'

interface Hole {
  readonly expand: (shell: Shell) => Task<Bytes>
  readonly inSubscript: boolean
  readonly isQuoted: boolean
  /** A `number` stands as one operand, and a `key` is a whole subscript. */
  readonly role: 'number' | 'key' | 'text'
}

/** A longer expression costs more than the step that it is part of. */
const LONGEST_FREE_TEXT = 128
const NO_OPERANDS: Bytes[] = []
const SUBSCRIPT_SPECIAL = /[[\]$`~\\'"]/g

const isText = (part: WordPart): part is WordPart & { value: Bytes } =>
  part.type === 'literal' || (part.type === 'quoted' && part.style === 'double')

/** Divides a word into plain pieces and the holes between them. */
function divide(word: Word): { pieces: Bytes[]; holes: Hole[] } {
  const pieces = ['']
  const parts: WordPart[] = []
  for (const part of word.parts) {
    if (isText(part)) pieces[parts.length] += part.value
    else pieces[parts.push(part)] = ''
  }
  let depth = 0
  const holes = parts.map((part, index): Hole => {
    const [before, after] = [pieces[index], pieces[index + 1]]
    depth += before.split('[').length - before.split(']').length
    const opens = before ? /[-\s+*/%<>=!&|^~?:(,]$/.test(before) : index === 0
    const closes = after ? /^[-\s+*/%<>=!&|^?:),]/.test(after) : index === parts.length - 1
    const isKey = depth === 1 && /\w\[$/.test(before) && /^\](?![.[])/.test(after)
    const role = isKey ? 'key' : !depth && opens && closes && !/['#\\]/.test(before) ? 'number' : 'text'
    return {
      expand: compileText({ ...word, parts: [part] }, 'arithmetic'),
      inSubscript: depth > 0,
      isQuoted: part.type === 'double-quoted',
      role,
    }
  })
  return { pieces, holes }
}

/**
 * An expression whose expansions give plain numbers is parsed once, with holes for them.
 * For the contexts `command` and `for` this also writes the line of `set -x`. `label` is a slice's parameter.
 */
export function compileArithmetic(
  word: Word,
  context: ArithmeticContext,
  label?: Bytes,
): (shell: Shell) => Task<Numeric> {
  const { pieces, holes } = divide(word)
  const template = templateOf(pieces)
  const isTraced = context === 'command' || context === 'for'
  const isEmptyClause = context === 'for' && !holes.length && !template.text.trim()
  const hasSingleQuotes = isTraced && word.text.includes("'")
  let program: Program | undefined
  let programRules: Rules | undefined

  const run = (shell: Shell, { template, run }: Program, operands?: readonly Bytes[]): Task<Numeric> => {
    const evaluation = new Evaluation(shell, template, context, label, operands)
    const task = noteResult(shell, run(evaluation))
    return evaluation.outputBase ? chain(task, (value) => BasedInteger.of(value, evaluation)) : task
  }

  const keepsQuotes = ({ rules }: Shell, { isQuoted, inSubscript }: Hole): boolean =>
    isQuoted && (inSubscript ? rules.quotesArePartOfKeys : context === 'expansion' && rules.arithmeticKeepsDoubleQuotes)

  const textOf = (shell: Shell, operands: Bytes[]): Bytes =>
    operands.reduce((text, operand, index) => {
      const escaped = holes[index].inSubscript ? operand.replace(SUBSCRIPT_SPECIAL, '\\$&') : operand
      const isProtected = escaped !== operand && (holes[index].isQuoted || !shell.rules.subscriptsExpandTwice)
      const quote = keepsQuotes(shell, holes[index]) ? '"' : ''
      return text + quote + (isProtected ? escaped : operand) + quote + pieces[index + 1]
    }, pieces[0])

  const withoutQuotes = (shell: Shell, text: Bytes): Bytes =>
    hasSingleQuotes && shell.rules.arithmeticDropsSingleQuotes ? text.replaceAll("'", '') : text

  const fitsTemplate = (shell: Shell, operands: Bytes[]): boolean => {
    if (hasSingleQuotes) return false
    for (let index = 0; index < operands.length; index++) {
      const operand = operands[index]
      const { role } = holes[index]
      if (role === 'text' || !operand || keepsQuotes(shell, holes[index])) return false
      if (role === 'number' ? !((plainInteger(operand) ?? -1) >= 0) : !isPlainKey(shell, operand)) return false
    }
    return true
  }

  const evaluate = (shell: Shell, operands: Bytes[]): Task<Numeric> => {
    if (isEmptyClause) return 1
    if (!fitsTemplate(shell, operands)) {
      const found = programFor(shell, withoutQuotes(shell, textOf(shell, operands)))
      return run(shell, found, found.operands)
    }
    if (template.text.length > LONGEST_FREE_TEXT) shell.budget.work(template.text.length)
    if (!program || programRules !== shell.rules) {
      program = compileProgram(shell, template)
      programRules = shell.rules
    }
    return run(shell, program, operands)
  }

  const finish = (shell: Shell, operands: Bytes[]): Task<Numeric> => {
    if (!isTraced || !shell.options.xtrace) return evaluate(shell, operands)
    const line = shell.messages.arithmeticTrace(textOf(shell, operands), context === 'for')
    return chain(traceLine(shell, line), () => evaluate(shell, operands))
  }

  const expandRest = (shell: Shell, operands: Bytes[]): Task<Numeric> => {
    while (operands.length < holes.length) {
      const task = holes[operands.length].expand(shell)
      if (typeof task !== 'string')
        return task.next((operand) => {
          operands.push(operand)
          return expandRest(shell, operands)
        })
      operands.push(task)
    }
    return finish(shell, operands)
  }

  return holes.length ? (shell) => expandRest(shell, []) : (shell) => finish(shell, NO_OPERANDS)
}

const isPlainKey = (shell: Shell, key: Bytes): boolean =>
  shell.rules.arithmeticSubscripts && (key.search(SUBSCRIPT_SPECIAL) < 0 || !shell.rules.subscriptsExpandTwice)
