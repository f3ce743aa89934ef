// bash assigns the lists among `declare`'s arguments, and ksh all its assignments, while the words are being expanded.
import { chain, type Task } from '../../kernel/task.ts'
import type { Assignment, Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { findBuiltin } from '../execution/index.ts'
import type { Shell } from '../shell.ts'
import { compileExpansion, type ExpandedAssignment } from './expanded-assignment.ts'

const DECLARING = /^(declare|typeset|local|export|readonly|integer|float)$/
const PLAIN_OPTION = /^([-+]\w+|\d+)$/

/** The options that say what kind of array a list goes into, and where. */
function listOptions(shell: Shell, command: Bytes, options: Bytes[]): Bytes[] {
  const { rules } = shell
  const known = `ai${rules.associativeArrays ? 'A' : ''}${rules.letterCaseAttributes ? 'clu' : ''}${rules.declareGlobalOption ? 'gI' : ''}`
  const letters = [...options.filter((option) => option[0] === '-').join('')].filter((letter) => known.includes(letter))
  if (command !== 'export' && command !== 'readonly') return letters.map((letter) => `-${letter}`)
  return [letters.includes('A') ? '-A' : '-a']
}

/** An assignment that is an argument of `declare` or its kin, given all the words of that command. */
export function compileDeclaration(
  source: Assignment,
  words: readonly Word[],
): (shell: Shell) => Task<ExpandedAssignment> {
  const command = words[0]?.text ?? ''
  const options = words
    .slice(1)
    .map(({ text }) => text)
    .filter((text) => PLAIN_OPTION.test(text))
  const expand = compileExpansion(
    source,
    options.some((option) => /^-\w*A/.test(option)),
  )
  const position = words.findIndex((word) => word.assignment === source)
  const isList = Array.isArray(source.value)
  const isObserved = words.slice(position + 1).some(({ text }) => /[$`]/.test(text))
  const isPlain =
    words.every(({ text, assignment }) => assignment || /^[-+\w]+$/.test(text)) &&
    !options.some((option) => /[fmnpT]/.test(option))
  if (!DECLARING.test(command) || !(isList || (isObserved && isPlain))) return expand

  function assignNow(shell: Shell, assignment: ExpandedAssignment): Task<ExpandedAssignment> {
    const timing = shell.functions.has(command) ? 'after-expansion' : shell.rules.declarationTiming
    const onlyLists = timing === 'lists-at-once'
    if (onlyLists ? !isList : timing !== 'each-at-once' || !isObserved || !isPlain) return assignment
    const isLocal =
      command === 'local' || ((command === 'export' || command === 'readonly') && shell.rules.markedListsAreLocal)
    const name = onlyLists && isLocal ? 'declare' : command
    const builtin = findBuiltin(shell, name)
    if (!builtin) return assignment
    const args = [...(onlyLists ? listOptions(shell, command, options) : options), assignment.name]
    const early = { ...assignment, stage: onlyLists ? ('value-only' as const) : undefined }
    const assignments = args.map((_, index) => (index === args.length - 1 ? early : undefined))
    const stage = onlyLists ? 'attributes-left' : 'done'
    return chain(builtin.run(shell, args, { name, assignments }), () => ({ ...assignment, stage }))
  }

  return (shell) => chain(expand(shell), (assignment) => assignNow(shell, assignment))
}
