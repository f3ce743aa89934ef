// Expanding a command's words, where those of `declare` and its kin may be assignments.
import { ensure, go, Pending, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { compileWords } from '../expansion/index.ts'
import type { Shell } from '../shell.ts'
import { assignmentText, compileDeclaration, type ExpandedAssignment } from '../variables/index.ts'

export interface Arguments {
  /** The command's name first. */
  fields: Bytes[]
  /** By position after the name: those that were written as assignments. */
  assignments?: (ExpandedAssignment | undefined)[]
}

const DECLARING = new Set(
  'alias compound declare export float integer local nameref private readonly typeset'.split(' '),
)
const PREFIXES = new Set(['command', 'builtin', '\\builtin'])

const toArguments = (fields: Bytes[]): Arguments => ({ fields })

/** Whether the fields so far make a command whose arguments are read as assignments. */
function isDeclaration(shell: Shell, fields: Bytes[], words: Word[]): boolean {
  const position = fields.findIndex((field, index) => !PREFIXES.has(field) && (field !== '-p' || index === 0))
  const name = fields[position]
  if (!DECLARING.has(name) || !shell.dialect.builtins.has(name)) return false
  const isLiteral = words[position]?.text === name
  if (isLiteral && (position === 0 || fields[0] === '\\builtin')) return true
  const recognized = shell.rules.declarationRecognized
  if (recognized === 'literal' || recognized === 'after-expansion') return recognized === 'after-expansion'
  const spelt = ({ text }: Word): Bytes => (recognized === 'even-quoted' ? text.replace(/["'\\]/g, '') : text)
  return words.slice(0, position + 1).every((word, index) => spelt(word) === (index < position ? 'command' : name))
}

function withoutGlobbing(shell: Shell, expand: (shell: Shell) => Task<Arguments>): Task<Arguments> {
  const { options } = shell
  shell.options = { ...options, noglob: true }
  return ensure(
    () => expand(shell),
    () => Object.assign(shell, { options }),
  )
}

export function compileArguments(words: Word[]): (shell: Shell) => Task<Arguments> {
  const expandAll = compileWords(words, true)
  const plain = (shell: Shell): Task<Arguments> => {
    const fields = expandAll(shell)
    return fields instanceof Pending ? fields.next(toArguments) : { fields }
  }
  const [{ text: first }] = words
  if (first === 'noglob')
    return (shell) => (shell.dialect.builtins.has(first) ? withoutGlobbing(shell, plain) : plain(shell))
  const mayDeclare = DECLARING.has(first) || PREFIXES.has(first) || /[$`'"\\]/.test(first)
  if (!mayDeclare || !words.some((word) => word.assignment)) return plain

  const parts = words.map((word) => ({
    asWord: compileWords([word]),
    asAssignment: word.assignment && compileDeclaration(word.assignment, words),
    hasBraces:
      !Array.isArray(word.assignment?.value) &&
      word.parts.some((part) => part.type === 'literal' && /\{.*(,|\.\.)/.test(part.value)),
    isArray: Array.isArray(word.assignment?.value),
  }))

  function* declaring(shell: Shell): Routine<Arguments> {
    const fields: Bytes[] = []
    const assignments: (ExpandedAssignment | undefined)[] = []
    for (const { asWord, asAssignment, hasBraces, isArray } of parts) {
      const isAssignment = asAssignment && fields.length && (isArray || isDeclaration(shell, fields, words))
      if (isAssignment && !(hasBraces && shell.rules.declarationsExpandBraces)) {
        const assignment = yield* settle(asAssignment(shell))
        assignments[fields.length - 1] = assignment
        fields.push(assignmentText(assignment))
      } else for (const field of yield* settle(asWord(shell))) fields.push(field)
    }
    return { fields, assignments }
  }

  return (shell) => go(declaring(shell))
}
