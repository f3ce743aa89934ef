// Takes grep through its operands and directories, and reports on each file.
import { systemError } from '../../../kernel/errors.ts'
import type { Inode } from '../../../kernel/inode.ts'
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Regex } from '../../../text/regex/index.ts'
import { type Invocation, ProgramExit } from '../../support/invocation.ts'
import type { Reader } from '../../support/reader.ts'
import type { NameFilter } from './name-filter.ts'
import { Printer } from './printer.ts'
import { READ_SIZE, Scan } from './scan.ts'
import { type Settings, TROUBLE } from './settings.ts'

export class Search {
  private matched = false
  private failed = false
  private readonly printer: Printer
  /** The directories being searched, to notice a loop of links. */
  private readonly ancestors = new Set<Inode>()

  constructor(
    private readonly io: Invocation,
    private readonly settings: Settings,
    private readonly regex: Regex,
    private readonly filters: { files: NameFilter; directories: NameFilter },
  ) {
    this.printer = new Printer(io, settings, regex)
  }

  *run(operands: Bytes[]): Routine<number> {
    const showName = this.settings.showNames ?? operands.length > 1
    if (operands.length) for (const path of operands) yield* this.visit(path, path, showName)
    else if (this.settings.directories === 'recurse') yield* this.visitDirectory('.', '')
    else yield* this.visit('-', '-', showName)
    return this.failed ? TROUBLE : this.matched ? 0 : 1
  }

  private complain(name: Bytes, message: string): void {
    this.failed = true
    if (!this.settings.quietErrors) this.io.warn(`${name}: ${message}`)
  }

  /** `name` is what the filters see: the operand, or the last part of a path found in a directory. */
  private *visit(path: Bytes, name: Bytes, showName: boolean): Routine<void> {
    const { io, settings, filters } = this
    const isOperand = this.ancestors.size === 0
    const isStdin = isOperand && path === '-'
    try {
      const inode = isStdin ? undefined : isOperand || settings.followLinks ? io.files.stat(path) : io.files.lstat(path)
      if (inode?.kind === 'directory') {
        if (settings.directories === 'skip' || !filters.directories.allows(name)) return
        if (settings.directories === 'recurse') return yield* this.visitDirectory(path, path.replace(/\/*$/, '/'))
      } else if (inode) {
        const skipsSpecial = settings.skipDevices || !(isOperand || settings.followLinks)
        if (!filters.files.allows(name) || (skipsSpecial && inode.kind !== 'file')) return
      }
      const reader = yield* io.open(path === '-' && !isStdin ? './-' : path)
      yield* this.searchFile(reader, isStdin ? settings.label : path, showName)
      reader.close()
    } catch (error) {
      this.complain(isStdin ? settings.label : path, systemError(error).message)
    }
  }

  private *visitDirectory(path: Bytes, prefix: Bytes): Routine<void> {
    const { io, settings, ancestors } = this
    const directory = io.files.stat(path)
    if (ancestors.has(directory)) {
      if (!settings.quietErrors) io.warn(`${path}: warning: recursive directory loop`)
      return
    }
    const names = io.files.list(path)
    ancestors.add(directory)
    for (const name of names) yield* this.visit(prefix + name, name, settings.showNames ?? true)
    ancestors.delete(directory)
  }

  private *searchFile(reader: Reader, name: Bytes, showName: boolean): Routine<void> {
    const { io, settings, printer } = this
    const { report } = settings
    const file = io.process.descriptors.get(reader.descriptor)
    const { inode, offset } = file
    const isRegular = inode.kind === 'file'
    if (isRegular && inode === io.process.descriptors.find(1)?.inode && report === 'lines' && settings.maxCount > 1)
      return this.complain(name, 'input file is also the output')
    printer.startFile(showName ? name : undefined, isRegular ? inode.size : undefined)
    const scan = new Scan(io, settings, this.regex, printer)
    try {
      yield* scan.run(reader)
      if (scan.count && report === 'nothing') throw new ProgramExit(0)
      // Stdin is left just after the last line that -m allows, and otherwise at its end.
      if (reader === io.stdin && !report.endsWith('matched')) {
        if (scan.count < settings.maxCount) while (!scan.reachedEnd && (yield* reader.chunk(READ_SIZE)));
        else if (isRegular) file.offset = offset + scan.selectedEnd
      }
    } catch (error) {
      this.complain(name, systemError(error).message)
    }
    this.matched ||= scan.count > 0
    if (settings.binaryFiles === 'binary' && (scan.matchedBinary || printer.withheld))
      io.warn(`${name}: binary file matches`)
    if (report === 'count') printer.printCount(scan.count)
    if (report === (scan.count ? 'if-matched' : 'unless-matched')) printer.printName(name)
  }
}
