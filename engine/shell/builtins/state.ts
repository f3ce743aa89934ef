// What builtins remember between calls. A subshell starts with a copy.
import type { Bytes } from '../../text/bytes.ts'
import { SharedMap } from '../shared-map.ts'

export interface HashedCommand {
  path: Bytes
  hits: number
}

/** Where `getopts` is within a word such as `-abc`. */
export interface GetoptsPosition {
  /** The OPTIND that `getopts` left. With any other value there, it starts at the beginning of a word. */
  readonly index: number
  /** The offset of the next letter, or 0 between words. */
  readonly offset: number
}

export const GETOPTS_START: GetoptsPosition = { index: 1, offset: 0 }

export class BuiltinState {
  readonly hashed: SharedMap<HashedCommand>
  /** The `variables.pathVersion` that `hashed` is valid for. */
  hashedFor: number
  readonly disabled: SharedMap<true>
  /** The logical working directory. */
  directory: Bytes
  /** The directories below the current one, most recent first. */
  directoryStack: readonly Bytes[]
  /** Set it to `GETOPTS_START` when a script assigns OPTIND. */
  getopts: GetoptsPosition
  /** The shell that zsh's `emulate` last named. */
  emulation: string
  history: readonly Bytes[]

  constructor(parent?: BuiltinState) {
    this.hashed = new SharedMap(parent?.hashed)
    this.hashedFor = parent?.hashedFor ?? 0
    this.disabled = new SharedMap(parent?.disabled)
    this.directory = parent?.directory ?? ''
    this.directoryStack = parent?.directoryStack ?? []
    this.getopts = parent?.getopts ?? GETOPTS_START
    this.emulation = parent?.emulation ?? 'zsh'
    this.history = parent?.history ?? []
  }
}
