// The numbers that gawk's `rand` gives for a seed: an additive feedback generator, drawn through a shuffling table.

const DEGREE = 63
const TABLE_SIZE = 512
const DISCARDED = 10 * DEGREE
const RANGE = 2 ** 31

export class RandomNumbers {
  private readonly state = new Uint32Array(DEGREE)
  private position = 0
  private table: number[] | undefined
  private last = 0

  constructor(readonly seed: number) {}

  /** At least 0 and below 1. */
  next(): number {
    const table = this.table ?? this.start()
    return 0.5 + (this.shuffled(table) / RANGE + this.shuffled(table)) / RANGE - 0.5
  }

  private start(): number[] {
    const { state } = this
    state[0] = this.seed
    // Park and Miller's minimal standard generator fills the state.
    for (let index = 1; index < DEGREE; index++) {
      const product = ((state[index - 1] | 0 || 123459876) * 16807) % (RANGE - 1)
      state[index] = product < 0 ? product + RANGE - 1 : product
    }
    const table = Array.from({ length: TABLE_SIZE }, () => this.raw())
    this.table = table
    this.last = this.raw()
    for (let count = 0; count < DISCARDED; count++) this.shuffled(table)
    return table
  }

  private raw(): number {
    const front = (this.position + 1) % DEGREE
    this.state[front] += this.state[this.position]
    this.position = front
    return this.state[front] >>> 1
  }

  private shuffled(table: number[]): number {
    const index = this.last % TABLE_SIZE
    this.last = table[index]
    table[index] = this.raw()
    return this.last
  }
}
