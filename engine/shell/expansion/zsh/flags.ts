// The flags of a zsh parameter expansion, as in `${(j:,:U)name}`.
import { chain, type Task } from '../../../kernel/task.ts'
import type { Parameter } from '../../../syntax/tree.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { ESCAPE_STYLES, expandEscapes } from '../../../text/escapes.ts'
import { evaluateArithmetic, toInteger } from '../../arithmetic/index.ts'
import type { Shell } from '../../shell.ts'
import { expandAgain } from '../reparse.ts'

const SIMULATED = new Set([...'@#%AabcCDefFgiIjklLmnNoOpPqQrRsStuUvVwWXzZ0MBE-+=~^', '==', '~~', '^^', 'q-', 'q+'])

export class Flags {
  private readonly given: NonNullable<Parameter['flags']>
  private readonly names: Set<string>

  constructor(part: Parameter) {
    this.given = part.flags ?? []
    this.names = new Set(this.given.map(({ name }) => name))
  }

  get unknown(): string | undefined {
    return this.given.find(({ name }) => !SIMULATED.has(name))?.name
  }

  has(name: string): boolean {
    return this.names.has(name)
  }

  hasAny(letters: string): boolean {
    return [...letters].some((letter) => this.names.has(letter))
  }

  count(name: string): number {
    return this.given.filter((flag) => flag.name === name).length
  }

  /** A flag's text argument. After `(p)` it has the escapes of `print`, or names a variable. */
  text(shell: Shell, name: string, position = 0): Bytes | undefined {
    const at = this.given.findLastIndex((flag) => flag.name === name)
    const text: Bytes | undefined = this.given[at]?.args[position]
    if (text === undefined || !this.given.slice(0, at).some((flag) => flag.name === 'p')) return text
    const value = /^\$\w+$/.test(text) ? shell.variables.get(text.slice(1)) : undefined
    return value ?? expandEscapes(text, ESCAPE_STYLES['zsh-print'], shell.variables.utf8).text
  }

  /** A flag's first argument, which is arithmetic. */
  number(shell: Shell, name: string): Task<number | undefined> {
    const text = this.given.findLast((flag) => flag.name === name)?.args[0]
    return text === undefined
      ? undefined
      : chain(expandAgain(shell, text), (expression) => evaluateInteger(shell, expression))
  }
}

export const evaluateInteger = (shell: Shell, expression: Bytes): Task<number> =>
  chain(evaluateArithmetic(shell, expression, 'expansion'), toInteger)
