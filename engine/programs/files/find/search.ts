// What the parts of find share: the file in hand, and the state of one search.
import type { Inode, InodeKind } from '../../../kernel/inode.ts'
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Invocation } from '../../support/invocation.ts'

export interface Found {
  path: Bytes
  /** The starting point under which it was found. */
  root: Bytes
  depth: number
  inode: Inode
  isPruned?: boolean
}

export type Predicate = (file: Found) => boolean | Routine<boolean>

/** Reads its own arguments through `search`, and gives the predicate. */
export type Primary = (search: Search, name: string) => Predicate

export const TYPE_LETTERS: Record<InodeKind, string> = {
  file: 'f',
  directory: 'd',
  symlink: 'l',
  fifo: 'p',
  device: 'c',
}

export class Search {
  status = 0
  follows: 'never' | 'operands' | 'always' = 'never'
  minDepth = 0
  maxDepth = Infinity
  visitsContentsFirst = false
  staysOnVolume = false
  regexType: Bytes = 'emacs'
  /** The expression asks for more than a directory tells of its entries: their names and kinds. */
  needsAttributes = false
  hasAction = false
  hasQuit = false
  /** What `-mtime` and its like count from, in milliseconds. */
  now: number
  /** Commands that still have files to run on when the search ends. */
  readonly finishers: (() => Routine<void>)[] = []
  private position = 0

  constructor(readonly io: Invocation) {
    this.now = io.process.kernel.clock.now
  }

  peek(): Bytes | undefined {
    return this.io.args[this.position]
  }

  /** The next argument, which belongs to the primary `name`. */
  take(name: string): Bytes {
    return this.io.args[this.position++] ?? this.io.fail(`missing argument to \`${name}'`)
  }

  refuseArgument(name: string, argument: Bytes): never {
    return this.io.fail(`invalid argument \`${argument}' to \`${name}'`)
  }

  /** Reports a failure that does not end the search. */
  complain(message: Bytes): false {
    this.io.warn(message)
    this.status = 1
    return false
  }
}

export function* evaluate(predicate: Predicate, file: Found): Routine<boolean> {
  const result = predicate(file)
  return typeof result === 'boolean' ? result : yield* result
}
