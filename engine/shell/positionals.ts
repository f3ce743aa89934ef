// The positional parameters. `shift` only moves a mark, so a loop over many arguments takes linear time.
import type { Bytes } from '../text/bytes.ts'

const BYTES_PER_PARAMETER = 32

function memoryOf(values: readonly Bytes[]): number {
  let bytes = values.length * BYTES_PER_PARAMETER
  for (const value of values) bytes += value.length
  return bytes
}

export class Positionals {
  constructor(
    private values: readonly Bytes[],
    /** The memory that they keep alive. */
    readonly bytes = memoryOf(values),
    private first = 0,
  ) {}

  /** `$#`. */
  get count(): number {
    return this.values.length - this.first
  }

  /** `$@`. It is the same array each time. */
  get all(): readonly Bytes[] {
    if (this.first) this.values = this.values.slice(this.first)
    this.first = 0
    return this.values
  }

  /** `$1` is at 0. */
  at(index: number): Bytes | undefined {
    return this.values[this.first + index]
  }

  shifted(count: number): Positionals {
    return new Positionals(this.values, this.bytes, this.first + count)
  }
}
