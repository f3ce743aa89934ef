// Binary search, which every index of a trace relies on.

/** How many of the ascending `numbers` are less than `limit`. */
export function countBelow(numbers: ArrayLike<number>, limit: number): number {
  let low = 0
  let high = numbers.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (numbers[middle] < limit) low = middle + 1
    else high = middle
  }
  return low
}

export const lastBelow = (numbers: readonly number[] | undefined, limit: number): number | undefined =>
  numbers?.[countBelow(numbers, limit) - 1]
