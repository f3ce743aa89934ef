// Rows of a fixed width, packed in chunks. An object for each row would take three times the memory, and
// the garbage collector would copy every one of them twice: that was most of what tracing cost.

const CHUNK_BITS = 11
const CHUNK_ROWS = 1 << CHUNK_BITS
const IN_CHUNK = CHUNK_ROWS - 1

/** Each row has some 32-bit numbers, which start as 0, and some other values, which start as undefined. */
export class Table {
  length = 0
  private readonly numbers: Int32Array[] = []
  private readonly values: unknown[][] = []
  /** Where the newest row is, as most writes go to it. */
  private newNumbers = new Int32Array(0)
  private newValues: unknown[] = []
  private numberOffset = 0
  private valueOffset = 0

  constructor(
    private readonly numberWidth: number,
    private readonly valueWidth: number,
  ) {}

  addRow(): number {
    if ((this.length & IN_CHUNK) === 0) {
      this.newNumbers = new Int32Array(CHUNK_ROWS * this.numberWidth)
      this.newValues = new Array(CHUNK_ROWS * this.valueWidth).fill(undefined)
      this.numbers.push(this.newNumbers)
      this.values.push(this.newValues)
    }
    this.numberOffset = (this.length & IN_CHUNK) * this.numberWidth
    this.valueOffset = (this.length & IN_CHUNK) * this.valueWidth
    return this.length++
  }

  /** In the newest row. */
  putNumber(column: number, number: number): void {
    this.newNumbers[this.numberOffset + column] = number
  }

  /** In the newest row. */
  putValue(column: number, value: unknown): void {
    this.newValues[this.valueOffset + column] = value
  }

  number(row: number, column: number): number {
    return this.numbers[row >> CHUNK_BITS][(row & IN_CHUNK) * this.numberWidth + column]
  }

  setNumber(row: number, column: number, number: number): void {
    this.numbers[row >> CHUNK_BITS][(row & IN_CHUNK) * this.numberWidth + column] = number
  }

  value<Value>(row: number, column: number): Value {
    return this.values[row >> CHUNK_BITS][(row & IN_CHUNK) * this.valueWidth + column] as Value
  }
}
