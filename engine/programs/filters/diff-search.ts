// Myers's search for a shortest edit script, from both ends at once.
//
// Many scripts are equally short, and the order of this search is part of what picks the one that GNU diff shows;
// that is why a general diff library will not do.
import type { Meter } from '../../text/meter.ts'

/** The part of the edit graph from (left, top) up to (right, bottom); x counts old lines and y new ones. */
type Box = [left: number, right: number, top: number, bottom: number]

class Search {
  /** How far x has got on each diagonal x - y, from the start and from the end. */
  private readonly forward: Int32Array
  private readonly backward: Int32Array
  private readonly origin: number

  constructor(
    private readonly a: number[],
    private readonly b: number[],
    private readonly meter: Meter,
  ) {
    this.forward = new Int32Array(a.length + b.length + 3)
    this.backward = new Int32Array(a.length + b.length + 3)
    this.origin = b.length + 1
  }

  /** Takes the lines that agree off both ends. */
  shrink([left, right, top, bottom]: Box): Box {
    const { a, b } = this
    let start = 0
    let end = 0
    const shorter = Math.min(right - left, bottom - top)
    while (start < shorter && a[left + start] === b[top + start]) start++
    while (start + end < shorter && a[right - end - 1] === b[bottom - end - 1]) end++
    return [left + start, right - end, top + start, bottom - end]
  }

  /** A point halfway along a shortest path through the box. */
  middle([left, right, top, bottom]: Box): [x: number, y: number] {
    const { a, b, forward, backward, origin } = this
    const [lowest, highest] = [left - bottom + origin, right - top + origin]
    const down = { low: left - top + origin, high: left - top + origin }
    const up = { low: right - bottom + origin, high: right - bottom + origin }
    const meetsGoingDown = (down.low - up.low) % 2 !== 0
    forward[down.low] = left
    backward[up.low] = right

    const widen = (range: typeof down, reach: Int32Array, nowhere: number): void => {
      if (range.low > lowest) reach[--range.low - 1] = nowhere
      else range.low++
      if (range.high < highest) reach[++range.high + 1] = nowhere
      else range.high--
    }

    for (;;) {
      widen(down, forward, -1)
      for (let diagonal = down.high; diagonal >= down.low; diagonal -= 2) {
        const from = Math.max(forward[diagonal - 1] + 1, forward[diagonal + 1])
        const shift = origin - diagonal
        let x = from
        while (x < right && x + shift < bottom && a[x] === b[x + shift]) x++
        forward[diagonal] = x
        this.meter.work(1 + x - from)
        if (meetsGoingDown && diagonal >= up.low && diagonal <= up.high && backward[diagonal] <= x)
          return [x, x + shift]
      }
      widen(up, backward, 2 ** 31 - 1)
      for (let diagonal = up.high; diagonal >= up.low; diagonal -= 2) {
        const from = Math.min(backward[diagonal - 1], backward[diagonal + 1] - 1)
        const shift = origin - diagonal
        let x = from
        while (x > left && x + shift > top && a[x - 1] === b[x + shift - 1]) x--
        backward[diagonal] = x
        this.meter.work(1 + from - x)
        if (!meetsGoingDown && diagonal >= down.low && diagonal <= down.high && x <= forward[diagonal])
          return [x, x + shift]
      }
    }
  }
}

/** For each of the two sequences, a 1 at every item that the other lacks. */
export function shortestEdit(a: number[], b: number[], meter: Meter): Uint8Array[] {
  const search = new Search(a, b, meter)
  const changed = [new Uint8Array(a.length), new Uint8Array(b.length)]
  const boxes: Box[] = [[0, a.length, 0, b.length]]
  for (let box = boxes.pop(); box; box = boxes.pop()) {
    const [left, right, top, bottom] = search.shrink(box)
    if (left === right || top === bottom) {
      changed[0].fill(1, left, right)
      changed[1].fill(1, top, bottom)
    } else {
      const [x, y] = search.middle([left, right, top, bottom])
      boxes.push([left, x, top, y], [x, right, y, bottom])
    }
  }
  return changed
}
