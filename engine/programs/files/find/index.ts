// find: its starting points, and the walk below them.
import { SystemError } from '../../../kernel/errors.ts'
import type { Inode } from '../../../kernel/inode.ts'
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Invocation } from '../../support/invocation.ts'
import { quote } from '../../support/quote.ts'
import { outcome } from '../outcome.ts'
import { joinPath } from '../paths.ts'
import { readExpression, startsExpression } from './expression.ts'
import { evaluate, type Found, type Predicate, Search } from './search.ts'

const FOLLOWS = new Map<Bytes | undefined, Search['follows']>([
  ['-P', 'never'],
  ['-H', 'operands'],
  ['-L', 'always'],
])

function readStartingPoints(search: Search): Bytes[] {
  while (FOLLOWS.has(search.peek())) search.follows = FOLLOWS.get(search.take('')) ?? 'never'
  if (search.peek() === '--') search.take('')
  const paths: Bytes[] = []
  while (!startsExpression(search.peek() ?? '(')) paths.push(search.take(''))
  if (!paths.length) search.io.caveat('find without a path', "macOS's find needs a starting point, such as `.`.")
  return paths.length ? paths : ['.']
}

class Walk {
  /** The directories above the file in hand, with their paths. */
  private readonly ancestors = new Map<Inode, Bytes>()

  constructor(
    private readonly search: Search,
    private readonly expression: Predicate,
    private readonly root: Bytes,
  ) {}

  *visit(path: Bytes, depth: number, entry?: Inode): Routine<void> {
    const { search, root } = this
    const { io } = search
    const follow = search.follows === 'always' || (search.follows === 'operands' && !depth)
    const isEntryEnough = entry && !entry.entries && !follow && !search.needsAttributes
    const inode = isEntryEnough ? entry : this.look(path, follow)
    if (!inode) return
    const ancestor = this.ancestors.get(inode)
    if (ancestor !== undefined) {
      search.complain(
        `File system loop detected; ${quote(io, path)} is part of the same file system loop as ${quote(io, ancestor)}.`,
      )
      return
    }
    const file: Found = { path, root, depth, inode }
    if (search.visitsContentsFirst) yield* this.descend(file)
    if (depth >= search.minDepth && !search.hasQuit) yield* evaluate(this.expression, file)
    yield* io.pace()
    if (!search.visitsContentsFirst && !file.isPruned) yield* this.descend(file)
  }

  private report(path: Bytes, error: SystemError): undefined {
    this.search.complain(`${quote(this.search.io, path)}: ${error.message}`)
  }

  private look(path: Bytes, follow: boolean): Inode | undefined {
    const { files } = this.search.io
    const inode = outcome(() => (follow ? files.stat(path) : files.lstat(path)))
    if (!(inode instanceof SystemError)) return inode
    return follow && inode.code === 'ENOENT' ? this.look(path, false) : this.report(path, inode)
  }

  private *descend({ path, depth, inode }: Found): Routine<void> {
    const { search } = this
    const { files } = search.io
    if (!inode.entries || depth >= search.maxDepth || search.hasQuit) return
    if (search.staysOnVolume && inode.volume !== files.find(this.root)?.volume) return
    const names = outcome(() => files.list(path))
    if (names instanceof SystemError) return this.report(path, names)
    this.ancestors.set(inode, path)
    for (const name of names)
      if (!search.hasQuit) yield* this.visit(joinPath(path, name), depth + 1, inode.entries.get(name))
    this.ancestors.delete(inode)
  }
}

export function* find(io: Invocation): Routine<number> {
  const search = new Search(io)
  const roots = readStartingPoints(search)
  const expression = readExpression(search)
  for (const root of roots) if (!search.hasQuit) yield* new Walk(search, expression, root).visit(root, 0)
  for (const finish of search.finishers) yield* finish()
  return search.status
}
