// `set -x`.
import { attempt, chain, ensure, go, type Routine, settle, type Task } from '../../kernel/task.ts'
import { headerText } from '../../syntax/index.ts'
import type { Assignment, Case, For, Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { characterSize } from '../../text/utf8.ts'
import { Abort } from '../control.ts'
import { expandPrompt } from '../expansion/index.ts'
import type { SavedDescriptors } from '../redirection/saved.ts'
import type { Shell } from '../shell.ts'
import { assignmentTrace, type ExpandedAssignment } from '../variables/index.ts'
import type { Arguments } from './arguments.ts'

const WORK_PER_LINE = 400

/** A word quoted as this shell's `set -x` does. */
export const traceWord = (shell: Shell, word: Bytes): Bytes => shell.messages.tracedWord(word, shell.variables.utf8)

function expandPrefix(shell: Shell): Task<Bytes> {
  const template = shell.variables.get('PS4') ?? ''
  if (!/[$`\\%!]/.test(template)) return template
  // Expanding PS4 may run commands. They are not traced, and leave the command that is being shown as it was.
  const { options, status, substitutionStatus } = shell
  shell.options = { ...options, xtrace: false }
  shell.isExpandingTracePrefix = true
  const expand = (): Task<Bytes> =>
    attempt(
      () => expandPrompt(shell, template),
      (error) => {
        if (error instanceof Abort) return template
        throw error
      },
    )
  return ensure(expand, () =>
    Object.assign(shell, { options, status, substitutionStatus, isExpandingTracePrefix: false }),
  )
}

function traceDescriptor(shell: Shell, saved: SavedDescriptors | undefined): number {
  const { descriptors } = shell.process
  const chosen = shell.variables.get('BASH_XTRACEFD')
  if (chosen && shell.rules.xtraceDescriptorVariable) return Number(chosen)
  const isMoved = descriptors.find(2) !== shell.traceFile && shell.rules.xtraceStyle === 'mksh'
  const kept = isMoved
    ? descriptors.numbers().find((number) => descriptors.find(number) === shell.traceFile)
    : undefined
  return kept ?? saved?.originalOf(2) ?? 2
}

/** With `saved`, it goes where stderr went before the command's redirections. */
export function writeTrace(shell: Shell, text: Bytes, saved?: SavedDescriptors): void {
  const descriptor = traceDescriptor(shell, saved)
  shell.budget.work(WORK_PER_LINE)
  const { writeError } = shell
  shell.print(shell.unflushedTrace + text, shell.process.descriptors.find(descriptor) ? descriptor : 2)
  shell.unflushedTrace = ''
  shell.writeError = writeError
}

export function tracePrefix(shell: Shell): Task<Bytes> {
  return chain(expandPrefix(shell), (prefix) => {
    if (!shell.traceDepth || shell.rules.xtraceStyle !== 'bash') return prefix
    return prefix.slice(0, characterSize(prefix, 0)).repeat(shell.traceDepth) + prefix
  })
}

/** Writes one line after PS4. */
export const traceLine = (shell: Shell, text: Bytes): Task<void> =>
  chain(tracePrefix(shell), (prefix) => writeTrace(shell, `${prefix}${text}\n`))

/** bash shows the head of a `for`, `select` or `case` as it was written. */
export function traceHeader(shell: Shell, command: For | Case): Task<void> {
  return shell.rules.xtraceStyle === 'bash' ? traceLine(shell, headerText(command).trimEnd()) : undefined
}

/** zsh shows each clause of a `case` that it tries. */
export function traceCasePatterns(shell: Shell, subject: Bytes, patterns: Word[]): Task<void> {
  if (shell.rules.xtraceStyle !== 'zsh') return undefined
  return traceLine(shell, `case ${subject} (${patterns.map((word) => shownPattern(shell, word.parts)).join(' | ')})`)
}

/** Expanding a pattern twice could repeat a side effect, so only plain variables are looked up. */
function shownPattern(shell: Shell, parts: Word['parts']): Bytes {
  const escaped = (text: Bytes): Bytes => text.replace(/[^\w\x80-\xff%+,./:@!-]/g, '\\$&')
  const show = (part: Word['parts'][number]): Bytes => {
    if (part.type === 'literal') return part.value
    if (part.type === 'quoted') return escaped(part.value)
    if (part.type === 'double-quoted') return shownPattern(shell, part.parts)
    if (part.type !== 'parameter') return ''
    return part.operator || part.subscript || part.prefix ? part.text : escaped(shell.variables.get(part.name) ?? '')
  }
  return parts.map(show).join('')
}

const turnsTracingOff = ([name, option, operand]: Bytes[]): boolean =>
  name === 'set' && (option === '-' || /^\+\w*x/.test(option ?? '') || (option === '+o' && operand === 'xtrace'))

/** Some shells have dealt with a word such as `command` by the time that they write the line. */
function firstTracedField({ messages }: Shell, fields: Bytes[]): number {
  let first = 0
  while (messages.untracedPrefixes.includes(fields[first])) {
    const next = first + (fields[first + 1] === '-p' ? 2 : 1)
    if (!/^[^-]/.test(fields[next] ?? '')) break
    first = next
  }
  return first
}

/** The lines for one simple command. Shells differ in how they share its assignments and words out over them. */
export class CommandTrace {
  private readonly style: Shell['rules']['xtraceStyle']
  private readonly assignments: Bytes[] = []
  private readonly inherited: Bytes
  private prefix: Bytes | undefined

  constructor(
    private readonly shell: Shell,
    private readonly saved: SavedDescriptors | undefined,
  ) {
    this.style = shell.rules.xtraceStyle
    this.inherited = shell.unflushedTrace
  }

  /** Whether the command's line comes after those of its redirections. */
  get followsRedirections(): boolean {
    return this.style === 'mksh'
  }

  showsWordsFirst(isSpecialBuiltin: boolean): boolean {
    return this.style === 'ksh' && !isSpecialBuiltin
  }

  beforeExpanding({ name, append }: Assignment): Task<void> {
    const { shell } = this
    if (this.style !== 'zsh') return undefined
    return chain(this.prefix ?? tracePrefix(shell), (prefix) => {
      this.prefix = prefix
      shell.unflushedTrace = `${this.inherited}${prefix}${[...this.assignments, name].join(' ')}${append ? '+=' : '='}`
    })
  }

  beforeAssigning(assignment: ExpandedAssignment): Task<void> {
    const { shell, style } = this
    if (style === 'ksh') return undefined
    const text = this.assignmentText(assignment)
    if (style === 'bash') return traceLine(shell, text)
    shell.unflushedTrace = this.inherited
    this.assignments.push(text)
    if (style === 'almquist') return undefined
    return chain(this.prefix ?? tracePrefix(shell), (prefix) => {
      this.prefix = prefix
    })
  }

  afterAssigning(assignment: ExpandedAssignment): Task<void> {
    return this.style === 'ksh' ? traceLine(this.shell, this.assignmentText(assignment)) : undefined
  }

  words(expanded: Arguments): Task<void> {
    return this.style === 'ksh' && turnsTracingOff(expanded.fields) ? undefined : go(this.writeWords(expanded))
  }

  private assignmentText(assignment: ExpandedAssignment, isDeclared = false): Bytes {
    const { shell } = this
    const quote = (value: Bytes): Bytes => (value || this.style !== 'bash' ? traceWord(shell, value) : '')
    return assignmentTrace(shell, assignment, quote, isDeclared)
  }

  /** An argument that is an assignment may have a line of its own, and then leaves only its name among the words. */
  private *argument(field: Bytes, assignment: ExpandedAssignment | undefined): Routine<Bytes> {
    const { shell, style } = this
    if (assignment && style === 'zsh') return this.assignmentText(assignment)
    const standsApart = assignment && (style === 'ksh' || (style === 'bash' && typeof assignment.value !== 'string'))
    if (!standsApart) return traceWord(shell, field)
    yield* settle(traceLine(shell, this.assignmentText(assignment, true)))
    return assignment.name
  }

  private *writeWords({ fields, assignments = [] }: Arguments): Routine<void> {
    const { shell, style } = this
    const words: Bytes[] = []
    for (let index = firstTracedField(shell, fields); index < fields.length; index++) {
      const assignment = fields[0] === 'alias' ? undefined : assignments[index - 1]
      words.push(yield* this.argument(fields[index], assignment))
    }
    if (fields[0] === '[' && (style === 'zsh' || style === 'ksh')) words[0] = '['
    if (fields[0] === '[' && style === 'ksh' && fields.at(-1) === ']') words[words.length - 1] = ']'
    if (style === 'zsh' && fields.length === 1 && fields[0] === 'exec') words.pop()
    if (!words.length && !this.assignments.length) return
    const prefix = this.prefix ?? (yield* settle(tracePrefix(shell)))
    if (style === 'zsh' && words.length && this.assignments.length) words[0] = prefix + words[0]
    const end = words.length || style === 'almquist' || this.assignments.at(-1)?.startsWith('set -A') ? '\n' : ' \n'
    writeTrace(shell, prefix + [...this.assignments, ...words].join(' ') + end, this.saved)
  }
}
