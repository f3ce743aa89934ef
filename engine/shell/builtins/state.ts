// What builtins remember between calls. A subshell starts with a copy.

import type { Bytes } from '../../text/bytes.ts'
import type { Meter } from '../../text/meter.ts'
import type { Emulation } from '../options/saving.ts'
import { SharedMap } from '../shared-map.ts'
import type { ShellFunction } from '../shell.ts'
import type { Specification } from './completion/specification.ts'
import type { StyleDefinition } from './zsh/styles.ts'

export interface HashedCommand {
  path: Bytes
  hits: number
}

/** Where `getopts` is among the arguments. */
export interface GetoptsPosition {
  /** The argument that it reads next, from 1, and the offset of the next letter in it; 0 between words. */
  readonly index: number
  readonly offset: number
  /** What it made OPTIND, and the `variables.optionIndexVersion` that followed, unless a function has since returned. */
  readonly shown: number
  readonly version: number | undefined
  /** The positional parameters at the time. */
  readonly positional: readonly Bytes[]
}

export class BuiltinState {
  readonly hashed: SharedMap<HashedCommand>
  /** The `variables.pathVersion` that `hashed` is valid for. */
  hashedFor: number
  readonly disabled: SharedMap<true>
  /** What zsh's `disable` has put aside. */
  readonly disabledFunctions: SharedMap<ShellFunction>
  readonly disabledAliases: SharedMap<Bytes>
  /** The logical working directory. */
  directory: Bytes
  /** The one before it, which zsh goes back to whatever OLDPWD says. */
  previousDirectory: Bytes | undefined
  /** The directories below the current one, most recent first. */
  directoryStack: readonly Bytes[]
  getopts: GetoptsPosition | undefined
  /** The shell that zsh's `emulate` last named. */
  emulation: string
  /** Under `emulate -c`, the options that functions defined there have whenever they run. */
  stickyEmulation: Emulation | undefined
  history: readonly Bytes[]
  /** Which aliases are zsh's global ones, and the directories of its `hash -d`. */
  readonly globalAliases: SharedMap<true>
  /** zsh's `alias -s`: the command for files with each suffix. */
  readonly suffixAliases: SharedMap<Bytes>
  readonly namedDirectories: SharedMap<Bytes>
  readonly completions: SharedMap<Specification>
  readonly styles: SharedMap<readonly StyleDefinition[]>

  constructor(meter: Meter, parent?: BuiltinState) {
    this.hashed = new SharedMap(meter, parent?.hashed)
    this.hashedFor = parent?.hashedFor ?? 0
    this.disabled = new SharedMap(meter, parent?.disabled)
    this.disabledFunctions = new SharedMap(meter, parent?.disabledFunctions)
    this.disabledAliases = new SharedMap(meter, parent?.disabledAliases)
    this.directory = parent?.directory ?? ''
    this.previousDirectory = parent?.previousDirectory
    this.directoryStack = parent?.directoryStack ?? []
    this.getopts = parent?.getopts
    this.emulation = parent?.emulation ?? 'zsh'
    this.completions = new SharedMap(meter, parent?.completions)
    this.globalAliases = new SharedMap(meter, parent?.globalAliases)
    this.namedDirectories = new SharedMap(meter, parent?.namedDirectories)
    this.styles = new SharedMap(meter, parent?.styles)
    this.suffixAliases = new SharedMap(meter, parent?.suffixAliases)
    this.stickyEmulation = parent?.stickyEmulation
    this.history = parent?.history ?? []
  }
}
