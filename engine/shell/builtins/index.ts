// Every builtin that is simulated, by its name or `family:name`.
import type { Builtin } from './builtin.ts'
import { flowBuiltins } from './flow/index.ts'
import { jobBuiltins } from './jobs/index.ts'
import { regularBuiltins } from './regular.ts'
import { variableBuiltins } from './variables/index.ts'

let implementations: Map<string, Builtin> | undefined

export function builtinImplementation(name: string): Builtin | undefined {
  // Built on first use, because builtins and execution import each other.
  implementations ??= new Map(
    Object.entries({ ...regularBuiltins, ...variableBuiltins, ...flowBuiltins, ...jobBuiltins }),
  )
  return implementations.get(name)
}
