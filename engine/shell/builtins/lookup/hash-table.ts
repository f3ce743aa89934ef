// The programs whose places the shell remembers.
import type { SharedMap } from '../../shared-map.ts'
import type { Shell } from '../../shell.ts'
import type { HashedCommand } from '../state.ts'

/** It is emptied whenever PATH has been assigned. */
export function hashTable({ builtinState, variables }: Shell): SharedMap<HashedCommand> {
  if (builtinState.hashedFor !== variables.pathVersion) builtinState.hashed.clear()
  builtinState.hashedFor = variables.pathVersion
  return builtinState.hashed
}
