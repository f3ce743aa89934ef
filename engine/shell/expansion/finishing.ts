// What happens to a word after its expansions: splitting, braces, tildes and pathnames, in each shell's order.
import { chain, each, type Task } from '../../kernel/task.ts'
import type { Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import { expandFieldBraces } from './brace-words.ts'
import { expandAlternatives } from './list.ts'
import { expandPathnames, mayBePattern } from './pathnames.ts'
import { checkCount, type Field, type Piece, textOf } from './pieces.ts'
import { splitFields } from './splitting.ts'
import { expandTildes, mayHaveTilde, type TildePlaces } from './tilde.ts'
import type { WordLog } from './word-log.ts'

/** What is known of a word when it is compiled. */
export interface WordShape {
  readonly word: Word
  /** Whether the script's own braces are still to be expanded. */
  readonly hasBraces: boolean
}

/** Text without any of these needs no work beyond splitting. */
export const ACTIVE_CHARACTER = /[*?[(<^~#{]|^=./s
const ASSIGNMENT_FORM = /^[A-Za-z_]\w*(\[.*\])?\+?=/s
const WORK_PER_FIELD = 16

const isActive = ({ kind, text }: Piece): boolean =>
  kind !== 'quoted' && (ACTIVE_CHARACTER.test(text) || (kind === 'literal' && text === '='))

function tildePlaces(shell: Shell, field: Field, word: Word): TildePlaces {
  if (!field.some(({ text }) => text.includes('=')) || /^[~=]/.test(field[0].text)) return 'start'
  if (shell.options.magicequalsubst) return 'value'
  const where = shell.rules.tildeAfterEquals
  if (where === 'any-equals') return 'equals'
  const isAssignment = where === 'arguments' ? word.assignment : where === 'words' && ASSIGNMENT_FORM.test(word.text)
  return isAssignment ? 'value' : 'start'
}

/** The Korn shells expand a word's tilde before its braces, and the others after. */
function bracesAndTildes(
  shell: Shell,
  field: Field,
  { word, hasBraces }: WordShape,
  isFirst: boolean,
  log?: WordLog,
): Field[] {
  const hasTilde =
    isFirst && mayHaveTilde(field) && (word.parts[0]?.type !== 'parameter' || shell.rules.tildeFollowsEmptyText)
  const withTildes = (pieces: Field): Field =>
    mayHaveTilde(pieces) ? expandTildes(shell, pieces, tildePlaces(shell, pieces, word)) : pieces
  const tildeFirst = hasTilde && hasBraces && shell.rules.braceTiming === 'last'
  const braced = expandFieldBraces(shell, tildeFirst ? withTildes(field) : field, hasBraces)
  const done = hasTilde && !tildeFirst ? braced.map(withTildes) : braced
  log?.fields('braced', braced)
  log?.fields('tildes', done)
  return done
}

function addField(shell: Shell, field: Field, fields: Bytes[], log?: WordLog): Task<void> {
  const from = fields.length
  checkCount(shell, from)
  const text = textOf(field)
  const isEmptyHome = field.length === 1 && field[0].kind === 'plain' && !text
  if (field.some(mayBePattern))
    return chain(expandPathnames(shell, field, fields), (isUnmatched) =>
      log?.globbed(field, text, fields.slice(from), isUnmatched),
    )
  if (!isEmptyHome) fields.push(text)
  log?.globbed(field, text, fields.slice(from), false)
}

/** Adds the fields that a word's pieces make to `fields`. */
export function finishWord(
  shell: Shell,
  shape: WordShape,
  expanded: Piece[],
  fields: Bytes[],
  log?: WordLog,
): Task<void> {
  const pieces = expandAlternatives(shell, expanded)
  const split = splitFields(shell, pieces)
  shell.budget.work(split.length * WORK_PER_FIELD)
  checkCount(shell, fields.length + split.length)
  log?.substituted(pieces)
  log?.fields('split', split)
  if (pieces.some(isActive)) return finishActive(shell, shape, split, fields, log)
  log?.finished(split)
  for (const field of split) fields.push(textOf(field))
}

function finishActive(shell: Shell, shape: WordShape, split: Field[], fields: Bytes[], log?: WordLog): Task<void> {
  const ready = split.flatMap((field, index) => bracesAndTildes(shell, field, shape, index === 0, log))
  return each(ready, (field) => addField(shell, field, fields, log))
}
