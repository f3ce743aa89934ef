// `set -x`.
import { attempt, chain, ensure, go, type Routine, settle, type Task } from '../../kernel/task.ts'
import { headerText } from '../../syntax/index.ts'
import type { Case, For } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { characterSize } from '../../text/utf8.ts'
import { Abort } from '../control.ts'
import { expandPrompt } from '../expansion/index.ts'
import type { Shell } from '../shell.ts'
import { assignmentTrace, type ExpandedAssignment } from '../variables/index.ts'
import type { Arguments } from './arguments.ts'

/** A word quoted as this shell's `set -x` does. */
export const traceWord = (shell: Shell, word: Bytes): Bytes => shell.messages.tracedWord(word, shell.variables.utf8)

function expandPrefix(shell: Shell): Task<Bytes> {
  const template = shell.variables.get('PS4') ?? ''
  if (!/[$`\\%!]/.test(template)) return template
  // Expanding PS4 may run commands. They are not traced, and leave the command that is being shown as it was.
  const { options, status, substitutionStatus } = shell
  shell.options = { ...options, xtrace: false }
  const expand = (): Task<Bytes> =>
    attempt(
      () => expandPrompt(shell, template),
      (error) => {
        if (error instanceof Abort) return template
        throw error
      },
    )
  return ensure(expand, () => Object.assign(shell, { options, status, substitutionStatus }))
}

function write(shell: Shell, text: Bytes): void {
  const descriptor = shell.rules.xtraceStyle === 'bash' ? Number(shell.variables.get('BASH_XTRACEFD') || 2) : 2
  const { writeError } = shell
  shell.print(text, shell.process.descriptors.find(descriptor) ? descriptor : 2)
  shell.writeError = writeError
}

function prefixOf(shell: Shell): Task<Bytes> {
  return chain(expandPrefix(shell), (prefix) => {
    if (!shell.traceDepth || shell.rules.xtraceStyle !== 'bash') return prefix
    return prefix.slice(0, characterSize(prefix, 0)).repeat(shell.traceDepth) + prefix
  })
}

/** Writes one line after PS4. */
export const traceLine = (shell: Shell, text: Bytes): Task<void> =>
  chain(prefixOf(shell), (prefix) => write(shell, `${prefix}${text}\n`))

/** bash shows the head of a `for`, `select` or `case` as it was written. */
export function traceHeader(shell: Shell, command: For | Case): Task<void> {
  return shell.rules.xtraceStyle === 'bash' ? traceLine(shell, headerText(command).trimEnd()) : undefined
}

/** The lines for one simple command. Shells differ in how they share its assignments and words out over them. */
export class CommandTrace {
  private readonly assignments: Bytes[] = []
  private prefix: Bytes | undefined

  constructor(private readonly shell: Shell) {}

  /** Call after expanding each assignment, and before making it. */
  assignment(assignment: ExpandedAssignment): Task<void> {
    const { shell } = this
    const style = shell.rules.xtraceStyle
    const text = this.assignmentText(assignment)
    if (style === 'bash' || style === 'ksh') return traceLine(shell, text)
    this.assignments.push(text)
    if (style === 'almquist') return undefined
    return chain(this.prefix ?? prefixOf(shell), (prefix) => {
      this.prefix = prefix
    })
  }

  finish(expanded: Arguments): Task<void> {
    return go(this.writeWords(expanded))
  }

  private assignmentText(assignment: ExpandedAssignment, isDeclared = false): Bytes {
    const { shell } = this
    const showsEmpty = shell.rules.xtraceStyle !== 'bash'
    return assignmentTrace(
      shell,
      assignment,
      (value) => (value || showsEmpty ? traceWord(shell, value) : ''),
      isDeclared,
    )
  }

  private *writeWords({ fields, assignments = [] }: Arguments): Routine<void> {
    const { shell } = this
    const style = shell.rules.xtraceStyle
    const words: Bytes[] = []
    for (const [index, field] of fields.entries()) {
      const assignment = assignments[index - 1]
      const standsApart = assignment && (style === 'ksh' || (style === 'bash' && typeof assignment.value !== 'string'))
      if (standsApart) yield* settle(traceLine(shell, this.assignmentText(assignment, true)))
      words.push(
        standsApart
          ? assignment.name
          : assignment && style === 'zsh'
            ? this.assignmentText(assignment)
            : traceWord(shell, field),
      )
    }
    if (!words.length && !this.assignments.length) return
    const afterLoneAssignments = words.length || style === 'almquist' ? '' : ' '
    const prefix = this.prefix ?? (yield* settle(prefixOf(shell)))
    write(shell, `${prefix}${[...this.assignments, ...words].join(' ')}${afterLoneAssignments}\n`)
  }
}
