// Performing redirections.

import type { RedirectionFailure } from '../../dialects/messages/execution-redirection.ts'
import { MAX_DESCRIPTORS } from '../../kernel/descriptors.ts'
import { SystemError, systemError } from '../../kernel/errors.ts'
import type { OpenOptions } from '../../kernel/file-system.ts'
import type { OpenFile } from '../../kernel/open-file.ts'
import { PIPE_CAPACITY } from '../../kernel/pipe.ts'
import { attempt, go, type Routine, settle, type Task } from '../../kernel/task.ts'
import { parseWord } from '../../syntax/index.ts'
import type { Redirection, RedirectionOperator, Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { Abort } from '../control.ts'
import { parseHost } from '../execution/reader.ts'
import { compileText, compileWords } from '../expansion/index.ts'
import { isBoundToExit, runExitTrapEarly } from '../jobs/exit-trap.ts'
import type { Shell } from '../shell.ts'
import { assignName } from '../variables/index.ts'
import { noteEmptying, noteOrder } from './clues.ts'
import { MultipleRedirections } from './multiple.ts'
import { type SavedDescriptors, vacate } from './saved.ts'
import { descriptorOf, traceRedirection } from './trace.ts'

/** What has the redirections. `process` is a program that is about to take over the process, and `reading` is `$(< file)`. */
export type RedirectionOwner = 'simple' | 'function' | 'process' | 'compound' | 'reading'

export type Redirect = (shell: Shell, saved: SavedDescriptors | undefined, owner: RedirectionOwner) => Task<void>

const WRITE: OpenOptions = { write: true, create: true, truncate: true }
const APPEND: OpenOptions = { write: true, create: true, append: true }
const OPEN_MODES: Partial<Record<RedirectionOperator, OpenOptions>> = {
  '<': { read: true },
  '<>': { read: true, write: true, create: true },
  '>>': APPEND,
  '>>|': APPEND,
  '&>>': APPEND,
}
const WORK_PER_REDIRECTION = 320
const LOWEST_NAMED_DESCRIPTOR = 10

interface Compiled extends Redirection {
  text(shell: Shell): Task<Bytes>
  fields(shell: Shell): Task<Bytes[]>
}

/** The redirections of one command, as they are performed. */
class Performance {
  private readonly multiple: MultipleRedirections

  constructor(
    private readonly shell: Shell,
    private readonly saved: SavedDescriptors | undefined,
    private readonly owner: RedirectionOwner,
    private readonly redirections: Compiled[],
  ) {
    this.multiple = new MultipleRedirections(shell, saved)
  }

  *run(): Routine<void> {
    this.shell.budget.work(this.redirections.length * WORK_PER_REDIRECTION)
    for (const redirection of this.redirections) {
      const { operator } = redirection
      if (operator.startsWith('<<')) yield* this.feed(redirection)
      else
        for (const target of yield* this.targetsOf(redirection)) {
          if (this.shell.options.xtrace) yield* this.trace(redirection, target)
          yield* operator === '<&' || operator === '>&'
            ? this.duplicate(redirection, target)
            : this.open(redirection, target)
        }
    }
    this.multiple.connect()
    noteOrder(this.shell, this.redirections)
  }

  private trace(redirection: Redirection, value: Bytes): Routine<void> {
    return settle(traceRedirection(this.shell, this.saved, this.redirections, redirection, value))
  }

  private fail(failure: RedirectionFailure): never {
    const { messages, rules } = this.shell
    const style = this.owner === 'simple' ? messages.redirectionStyle : messages.compoundRedirectionStyle
    const own = this.owner === 'reading' && 'error' in failure && messages.fileReadFailed(failure.target, failure.error)
    if (own) this.shell.warn(own, undefined, 'unplaced')
    else this.shell.warn(messages.redirectionFailed(failure), undefined, style)
    const lacksCoprocess = failure.target === 'p' && rules.duplicateToName === 'any-file'
    const isFatal = failure.problem === 'not-a-descriptor' && !lacksCoprocess && rules.badDescriptorWordExits
    throw new Abort(isFatal ? 'shell' : 'command', isFatal ? rules.expansionErrorStatus : rules.redirectionErrorStatus)
  }

  private *expand(text: Compiled['text']): Routine<Bytes> {
    const { shell } = this
    if (this.owner === 'simple') shell.errorStyle = shell.messages.containedErrorStyle
    try {
      return yield* settle(text(shell))
    } finally {
      shell.errorStyle = undefined
    }
  }

  private *targetsOf(redirection: Compiled): Routine<Bytes[]> {
    const { shell } = this
    const { text } = redirection.target
    if (/^[\w./-]+$/.test(text)) return [text]
    const treatment = shell.rules.redirectionTargets
    const hasBraces = treatment === 'unsplit-field' && /(^|[^$])\{.*(,|\.\.)/.test(text)
    if (treatment === 'one-word' || (treatment === 'unsplit-field' && !hasBraces)) {
      const word = yield* this.expand(redirection.text)
      if (word || treatment === 'one-word' || /["']/.test(text)) return [word]
    } else {
      const fields = yield* settle(redirection.fields(shell))
      if (fields.length === 1 || treatment === 'each-field') return fields.length ? fields : ['']
    }
    this.fail({ problem: 'ambiguous', target: text })
  }

  private *documentOf(redirection: Compiled): Routine<Bytes> {
    const { shell } = this
    try {
      return yield* this.expand(redirection.text)
    } catch (error) {
      if (!(error instanceof Abort) || error.reach === 'command' || !shell.rules.documentContainsErrors) throw error
      if (isBoundToExit(shell)) yield* settle(runExitTrapEarly(shell, error.status))
      throw new Abort('command', this.saved ? shell.rules.redirectionErrorStatus : error.status)
    }
  }

  private *feed(redirection: Compiled): Routine<void> {
    const { shell } = this
    const text = yield* this.documentOf(redirection)
    if (shell.options.xtrace) yield* this.trace(redirection, text)
    const content = redirection.operator === '<<<' ? `${text}\n` : text
    const isPipe = content.length <= PIPE_CAPACITY && shell.rules.documentsArePipes
    yield* this.installOpened(redirection, shell.process.io.openContent(content, isPipe ? 'fifo' : 'file'))
  }

  private *open(redirection: Redirection, path: Bytes): Routine<void> {
    const { shell } = this
    const { operator } = redirection
    let options = OPEN_MODES[operator] ?? WRITE
    if (shell.options.noclobber && options.write && !operator.endsWith('|')) {
      const existing = shell.process.files.find(path)
      if (options.truncate && existing?.kind === 'file') this.fail({ problem: 'clobber', target: path })
      if (options.append && !existing && shell.rules.noclobberRefusesNewAppend) options = { ...options, create: false }
    }
    if (/^\/dev\/(tcp|udp)\//.test(path)) shell.unsupported('a network connection')
    if (options.truncate) noteEmptying(shell, path)
    let opened: number
    try {
      opened = yield* settle(shell.process.io.open(path, options))
    } catch (error) {
      this.fail({ problem: options.write ? 'create' : 'open', target: path, error: systemError(error) })
    }
    const { inode } = shell.process.descriptors.get(opened)
    if (inode.entries && options.write) this.fail({ problem: 'open', target: path, error: new SystemError('EISDIR') })
    const file = yield* this.installOpened(redirection, opened)
    if (operator[0] === '&') this.install(2, file, 'output')
  }

  private *duplicate(redirection: Redirection, target: Bytes): Routine<void> {
    const { shell } = this
    const { descriptors } = shell.process
    const { operator, variable } = redirection
    if (target === '-') return yield* this.close(redirection)
    const { coprocess } = shell.jobs
    const end = operator === '<&' ? 'read' : 'write'
    const isCoprocess = target === 'p' && coprocess?.[end] !== undefined && !coprocess.name
    const numbered = /^(\d+)(-?)$/.exec(isCoprocess ? String(coprocess[end]) : target)
    const isTooLong = numbered && !isCoprocess && numbered[1].length > 1 && !shell.rules.longDescriptorWords
    if (!numbered || isTooLong || (numbered[2] && !shell.rules.movingDescriptors))
      return yield* this.duplicateToName(redirection, target)
    const source = Number(numbered[1])
    if (source === descriptorOf(redirection) && !variable) {
      if (descriptors.find(source)) this.multiple.note(source, operator === '<&' ? 'input' : 'output')
      return this.share(source)
    }
    const isPrivate = descriptors.closesOnExec(source) && source !== coprocess?.read && source !== coprocess?.write
    const file = isPrivate ? undefined : descriptors.find(source)
    if (!file) this.fail({ problem: 'bad-descriptor', target: redirection.target.text, source, redirection })
    yield* this.installFile(redirection, file)
    const movesCoprocess = isCoprocess && shell.rules.coprocessDescriptorsMove
    if (movesCoprocess) shell.jobs.coprocess = { ...coprocess, [end]: undefined }
    if (numbered[2] || movesCoprocess) descriptors.close(source)
  }

  /** `>& word`, where the word is not a number. */
  private *duplicateToName(redirection: Redirection, target: Bytes): Routine<void> {
    const { operator, descriptor = 1, variable } = redirection
    const treatment = operator === '>&' && !variable ? this.shell.rules.duplicateToName : 'error'
    const meansFile =
      treatment === 'any-file' ? target !== 'p' : treatment === 'file' && descriptor === 1 && target !== ''
    if (!meansFile) this.fail({ problem: 'not-a-descriptor', target, redirection })
    yield* this.open({ ...redirection, operator: descriptor === 2 ? '>' : '&>' }, target)
  }

  /** A descriptor that a command names in its own redirections reaches its programs. */
  private share(descriptor: number): void {
    const { redirections } = this.shell
    if (!redirections.withheld.includes(descriptor)) return
    this.shell.redirections = {
      ...redirections,
      withheld: redirections.withheld.filter((other) => other !== descriptor),
    }
  }

  private *close(redirection: Redirection): Routine<void> {
    const { shell } = this
    const { variable } = redirection
    const reference = variable && parseWord(`\${${variable}-}`, parseHost(shell), 'word')
    const held = reference ? yield* settle(compileText(reference, 'word')(shell)) : undefined
    if (variable && !/^\d+$/.test(held ?? '')) this.fail({ problem: 'ambiguous', target: variable })
    const descriptor = held === undefined ? descriptorOf(redirection) : Number(held)
    vacate(this.shell, descriptor)
    this.saved?.save(descriptor)
    this.multiple.forget(descriptor)
    this.shell.process.descriptors.close(descriptor)
  }

  private *installOpened(redirection: Redirection, opened: number): Routine<OpenFile> {
    const { descriptors } = this.shell.process
    const file = descriptors.get(opened).retain()
    descriptors.close(opened)
    try {
      yield* this.installFile(redirection, file)
    } finally {
      file.release()
    }
    return file
  }

  private *installFile(redirection: Redirection, file: OpenFile): Routine<void> {
    const { shell } = this
    const { variable, operator } = redirection
    if (variable === undefined)
      return this.install(descriptorOf(redirection), file, operator[0] === '<' ? 'input' : 'output')
    const { descriptors } = shell.process
    const descriptor = descriptors.add(file, Math.max(LOWEST_NAMED_DESCRIPTOR, shell.rules.firstNamedDescriptor))
    if (yield* settle(assignName(shell, variable, String(descriptor)))) {
      this.saved?.withhold([descriptor])
      if (!shell.options.varredir_close || !this.saved) return
      descriptors.close(descriptor)
      return this.install(descriptor, file, 'output')
    }
    descriptors.close(descriptor)
    this.fail({ problem: 'unassignable', target: variable })
  }

  private install(descriptor: number, file: OpenFile, direction: 'input' | 'output'): void {
    if (descriptor >= MAX_DESCRIPTORS)
      this.fail({ problem: 'open', target: String(descriptor), error: new SystemError('EBADF') })
    vacate(this.shell, descriptor)
    this.saved?.save(descriptor)
    this.multiple.note(descriptor, direction)
    this.shell.process.descriptors.set(descriptor, file)
    this.share(descriptor)
    if (descriptor === 0 && this.owner === 'compound')
      this.shell.redirections = { ...this.shell.redirections, hasInput: true }
  }
}

function lazily<Value>(build: () => (shell: Shell) => Task<Value>): (shell: Shell) => Task<Value> {
  let built: ((shell: Shell) => Task<Value>) | undefined
  return (shell) => {
    built ??= build()
    return built(shell)
  }
}

/** Without `saved`, the redirections last. A failure is reported, and throws an `Abort`. */
export function compileRedirections(redirections: Redirection[]): Redirect {
  const compiled = redirections.map((redirection): Compiled => {
    const isDocument = redirection.operator === '<<' || redirection.operator === '<<-'
    const word: Word = isDocument ? (redirection.document ?? { ...redirection.target, parts: [] }) : redirection.target
    return {
      ...redirection,
      text: lazily(() =>
        compileText(word, isDocument ? 'document' : redirection.operator === '<<<' ? 'here-string' : 'word'),
      ),
      fields: lazily(() => compileWords([word])),
    }
  })
  return (shell, saved, owner) =>
    attempt(
      () => go(new Performance(shell, saved, owner, compiled).run()),
      (error) => {
        if (!(error instanceof Abort) || error.reach === 'command') throw error
        throw shell.rules.redirectionContainsErrors ? new Abort('command', shell.rules.redirectionErrorStatus) : error
      },
    )
}
