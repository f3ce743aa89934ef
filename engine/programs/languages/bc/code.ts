// The instructions that bc's statements become, for a stack machine.
import type { Bytes } from '../../../text/bytes.ts'

export interface Label {
  index: number
}

export interface Target {
  name: Bytes
  /** Its subscript is on the stack. */
  isElement: boolean
}

export type Operation =
  | { kind: 'number' | 'text'; text: Bytes }
  | { kind: 'load' | 'store'; target: Target }
  | { kind: 'step'; target: Target; by: number; isPrefix: boolean }
  | { kind: 'binary' | 'unary'; operator: string }
  | { kind: 'jump'; label: Label; when?: boolean }
  /** For each argument, the name if it is an array; a number is on the stack. */
  | { kind: 'call'; name: Bytes; arrays: (Bytes | undefined)[] }
  | { kind: 'print'; endsLine: boolean }
  | { kind: 'duplicate' | 'discard' | 'return' | 'halt' | 'read' }

/** `address` is where GNU bc's own code for it would end, which its run-time errors quote. */
export type Instruction = Operation & { address: number }

export interface Local {
  name: Bytes
  isArray: boolean
  isReference: boolean
}

export interface BcFunction {
  name: Bytes
  parameters: Local[]
  autos: Local[]
  isVoid: boolean
  code: Instruction[]
}

export class CodeBuilder {
  readonly code: Instruction[] = []
  private address = 0

  /** `size` is the number of bytes that GNU bc uses for the same step. */
  emit(operation: Operation, size = 1): void {
    this.address += size
    this.code.push({ ...operation, address: this.address })
  }

  jump(label: Label, when?: boolean, size = 3): void {
    this.emit({ kind: 'jump', label, when }, size)
  }

  mark(label: Label): Label {
    label.index = this.code.length
    return label
  }
}

export const newLabel = (): Label => ({ index: 0 })
