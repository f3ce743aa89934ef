// What builtins remember between calls. A subshell starts with a copy.
import type { Bytes } from '../../text/bytes.ts'
import { SharedMap } from '../shared-map.ts'
import type { Specification } from './completion/specification.ts'

export interface HashedCommand {
  path: Bytes
  hits: number
}

/** Where `getopts` is among the arguments. */
export interface GetoptsPosition {
  /** The argument that it reads next, from 1, and the offset of the next letter in it; 0 between words. */
  readonly index: number
  readonly offset: number
  /** What it made OPTIND, and the `variables.optionIndexVersion` that followed. */
  readonly shown: number
  readonly version: number
}

export class BuiltinState {
  readonly hashed: SharedMap<HashedCommand>
  /** The `variables.pathVersion` that `hashed` is valid for. */
  hashedFor: number
  readonly disabled: SharedMap<true>
  /** The logical working directory. */
  directory: Bytes
  /** The one before it, which zsh goes back to whatever OLDPWD says. */
  previousDirectory: Bytes | undefined
  /** The directories below the current one, most recent first. */
  directoryStack: readonly Bytes[]
  getopts: GetoptsPosition | undefined
  /** The shell that zsh's `emulate` last named. */
  emulation: string
  history: readonly Bytes[]
  readonly completions: SharedMap<Specification>

  constructor(parent?: BuiltinState) {
    this.hashed = new SharedMap(parent?.hashed)
    this.hashedFor = parent?.hashedFor ?? 0
    this.disabled = new SharedMap(parent?.disabled)
    this.directory = parent?.directory ?? ''
    this.previousDirectory = parent?.previousDirectory
    this.directoryStack = parent?.directoryStack ?? []
    this.getopts = parent?.getopts
    this.emulation = parent?.emulation ?? 'zsh'
    this.completions = new SharedMap(parent?.completions)
    this.history = parent?.history ?? []
  }
}
