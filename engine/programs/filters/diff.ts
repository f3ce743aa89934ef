// diff: decides what to compare with what, through directories.
import { systemError } from '../../kernel/errors.ts'
import type { Inode } from '../../kernel/inode.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { compileWildcard } from '../../text/pattern/index.ts'
import type { Invocation } from '../support/invocation.ts'
import { COMPARISON_TROUBLE } from './comparison-usage.ts'
import { compareTexts, type Operand, readOperand } from './diff-files.ts'
import { readSettings, type Settings } from './diff-settings.ts'

const joined = (directory: Bytes, name: Bytes): Bytes => (directory.endsWith('/') ? directory : `${directory}/`) + name

function kindOf({ kind, size }: Inode): string {
  if (kind === 'file') return size ? 'regular file' : 'regular empty file'
  return kind === 'device' ? 'character special file' : kind
}

class Comparison {
  private readonly isExcluded: (name: Bytes) => boolean

  constructor(
    private readonly io: Invocation,
    private readonly settings: Settings,
  ) {
    const patterns = settings.options.values('x').map((text) => compileWildcard(text, { utf8: io.utf8 }, io.budget))
    this.isExcluded = (name) => patterns.some((pattern) => pattern.matches(name))
  }

  /** `parents` are the pairs of directories that led here. */
  *compare(paths: Bytes[], parents: Operand[][]): Routine<number> {
    const { io, settings } = this
    const found = paths.map((path, side) => this.find(path, side, paths[1 - side]))
    const operands = found.filter((operand) => operand !== undefined)
    if (operands.length < 2) return COMPARISON_TROUBLE
    const [first, second] = operands.map(({ inode }, side) => inode ?? operands[1 - side].inode) as Inode[]
    if (first.entries && second.entries) return yield* this.compareDirectories(operands, parents)
    if (!parents.length && (first.entries || second.entries)) {
      const file = paths[first.entries ? 1 : 0]
      if (file === '-') io.fail("cannot compare '-' to a directory", COMPARISON_TROUBLE)
      const inner = paths.map((path) => (path === file ? path : joined(path, file.slice(file.lastIndexOf('/') + 1))))
      if (!inner.some((path) => io.files.find(path)?.entries)) return yield* this.compare(inner, parents)
    }
    if (first.entries || second.entries || (parents.length && (first.kind !== 'file' || second.kind !== 'file'))) {
      io.print(`File ${paths[0]} is a ${kindOf(first)} while file ${paths[1]} is a ${kindOf(second)}\n`)
      return 1
    }
    const texts: Bytes[] = []
    for (const operand of operands) {
      try {
        texts.push(texts.length && paths[0] === paths[1] ? texts[0] : yield* readOperand(io, operand))
      } catch (error) {
        this.complain(operand.path, error)
      }
    }
    return texts.length < 2 ? COMPARISON_TROUBLE : compareTexts(io, settings, operands, texts, parents.length > 0)
  }

  private complain(path: Bytes, error: unknown): number {
    this.io.warn(`${path}: ${systemError(error).message}`)
    return COMPARISON_TROUBLE
  }

  private mayBeMissing(side: number): boolean {
    return this.settings.options.has('N') || (side === 0 && this.settings.options.has('P'))
  }

  private find(path: Bytes, side: number, otherPath: Bytes): Operand | undefined {
    const { files, process } = this.io
    try {
      return { path, inode: path === '-' ? process.descriptors.get(0).inode : files.stat(path) }
    } catch (error) {
      const isExcused = systemError(error).code === 'ENOENT' && this.mayBeMissing(side)
      if (isExcused && (otherPath === '-' || files.find(otherPath))) return { path, inode: undefined }
      this.complain(path, error)
      return undefined
    }
  }

  private *compareDirectories(directories: Operand[], parents: Operand[][]): Routine<number> {
    const { io } = this
    const paths = directories.map(({ path }) => path)
    if (parents.length && !this.settings.options.has('r')) {
      io.print(`Common subdirectories: ${paths.join(' and ')}\n`)
      return 0
    }
    const loops = ({ inode }: Operand, side: number): boolean =>
      !inode || parents.some((pair) => pair[side].inode === inode)
    if (directories.every(loops)) {
      io.warn(`${paths[directories[0].inode ? 0 : 1]}: recursive directory loop`)
      return COMPARISON_TROUBLE
    }
    const listings: Set<Bytes>[] = []
    for (const { path, inode } of directories) {
      try {
        listings.push(new Set(inode && io.files.list(path)))
      } catch (error) {
        return this.complain(path, error)
      }
    }
    let status = 0
    for (const name of [...new Set([...listings[0], ...listings[1]])].sort()) {
      if (this.isExcluded(name)) continue
      yield* io.pace()
      const missing = listings.findIndex((names) => !names.has(name))
      const isAlone = missing >= 0 && !this.mayBeMissing(missing)
      if (isAlone) io.print(`Only in ${paths[1 - missing]}: ${name}\n`)
      const inner = paths.map((path) => joined(path, name))
      status = Math.max(status, isAlone ? 1 : yield* this.compare(inner, [...parents, directories]))
    }
    return status
  }
}

export function* diff(io: Invocation): Routine<number> {
  const settings = readSettings(io)
  return yield* new Comparison(io, settings).compare(settings.options.operands, [])
}
