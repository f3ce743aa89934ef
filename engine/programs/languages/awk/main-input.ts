// The files and assignments that awk's operands name, taken in turn.
import { systemError } from '../../../kernel/errors.ts'
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { RecordReader } from './record-reader.ts'
import type { Runtime } from './runtime.ts'
import { AwkArray, type Cell } from './storage.ts'
import { BUILTINS } from './tree.ts'
import { Input, toNumber } from './values.ts'

export function assignFromOutside(runtime: Runtime, name: Bytes, escaped: Bytes): void {
  if (BUILTINS.has(name)) runtime.fatal(`cannot use gawk builtin \`${name}' as variable name`)
  if (runtime.functionNames.has(name)) runtime.fatal(`cannot use function \`${name}' as variable name`)
  runtime.assign(runtime.global(name), new Input(runtime.diagnostics.unescape(escaped)))
}

function increment(cell: Cell): void {
  cell.value = (cell.value === undefined || cell.value instanceof AwkArray ? 0 : toNumber(cell.value)) + 1
}

export class MainInput {
  private current: RecordReader | undefined
  /** Why the current file could not be opened. A BEGINFILE rule may skip it before that is fatal. */
  private failure: Bytes | undefined
  private nextOperand = 1
  private hasHadFile = false

  constructor(private readonly runtime: Runtime) {}

  /** Goes on to the next file, and says whether there is one. */
  *openNext(): Routine<boolean> {
    const { runtime } = this
    this.current?.close()
    this.current = this.failure = undefined
    while (this.nextOperand < toNumber(runtime.special('ARGC'))) {
      runtime.io.budget.step()
      const element = runtime.array(runtime.global('ARGV')).elements.get(this.nextOperand++) ?? ''
      const operand = element instanceof AwkArray ? '' : runtime.text(element)
      const assignment = /^([A-Za-z_]\w*)=(.*)$/s.exec(operand)
      if (!operand) continue
      runtime.specials.ARGIND.value = this.nextOperand - 1
      if (assignment) assignFromOutside(runtime, assignment[1], assignment[2])
      else if (yield* this.open(operand)) return true
    }
    return !this.hasHadFile && (yield* this.open('-'))
  }

  buffered(): Bytes | undefined {
    return this.counted(this.current?.buffered())
  }

  /** The next record of the current file. */
  *nextInFile(): Routine<Bytes | undefined> {
    const { runtime } = this
    const name = runtime.text(runtime.special('FILENAME'))
    if (this.failure) runtime.fatal(`cannot open file \`${name}' for reading: ${this.failure}`)
    try {
      return this.counted(this.current && (yield* this.current.next()))
    } catch (error) {
      return runtime.fatal(`error reading input file \`${name}': ${systemError(error).message}`)
    }
  }

  /** The next record of any file. */
  *next(): Routine<Bytes | undefined> {
    for (;;) {
      const record = yield* this.nextInFile()
      if (record !== undefined || !(yield* this.openNext())) return record
    }
  }

  get isOpen(): boolean {
    return this.current !== undefined || this.failure !== undefined
  }

  private counted(record: Bytes | undefined): Bytes | undefined {
    if (record === undefined) return undefined
    increment(this.runtime.specials.NR)
    increment(this.runtime.specials.FNR)
    return record
  }

  private *open(path: Bytes): Routine<boolean> {
    const { runtime } = this
    const { specials, io } = runtime
    this.hasHadFile = true
    specials.FILENAME.value = path
    specials.FNR.value = 0
    if (io.files.find(path)?.entries) {
      runtime.diagnostics.warn(`command line argument \`${path}' is a directory: skipped`)
      return false
    }
    try {
      this.current = new RecordReader(runtime, yield* io.open(path === '/dev/stdin' ? '-' : path))
    } catch (error) {
      this.failure = systemError(error).message
    }
    specials.ERRNO.value = this.failure ?? ''
    return true
  }
}
