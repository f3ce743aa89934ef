// `$RANDOM`. After an assignment it gives the same numbers as the real shell.
import type { Rules } from '../../dialects/index.ts'
import type { Shell, Startup } from '../shell.ts'

export interface RandomState {
  readonly words: readonly number[]
  readonly last: number
  /** The process that it was seeded in. */
  readonly pid: number
}

interface Generator {
  seed(value: number): number[]
  /** Changes `words`, and gives 15 bits. */
  next(words: number[]): number
  readonly avoidsRepeats?: boolean
}

const MODULUS = 2147483647
const minimalStandard = (word: number): number => (((word * 16807) % MODULUS) + MODULUS) % MODULUS

const PARK_MILLER: Generator = {
  seed: (value) => [value >>> 0],
  next(words) {
    words[0] = minimalStandard(words[0] || 123459876)
    return ((words[0] >> 16) ^ words[0]) & 0x7fff
  },
  avoidsRepeats: true,
}

/** The C library's `rand`: each word is the sum of those 3 and 31 places before it. */
const ADDITIVE: Generator = {
  seed(value) {
    const words = [value | 0 || 1]
    while (words.length < 31) words.push(minimalStandard(words[words.length - 1]))
    words.push(...words.splice(0, 3))
    for (let discarded = 0; discarded < 310; discarded++) ADDITIVE.next(words)
    return words
  },
  next(words) {
    const sum = (words[0] + words[28]) | 0
    words.shift()
    words.push(sum)
    return (sum >>> 1) & 0x7fff
  },
}

/** The C library's `rand_r`: three steps of a linear congruential generator for each number. */
const CONGRUENTIAL: Generator = {
  seed: (value) => [value | 0],
  next(words) {
    let result = 0
    for (const mask of [2047, 1023, 1023]) {
      words[0] = (Math.imul(words[0], 1103515245) + 12345) | 0
      result = (result << 10) ^ ((words[0] >>> 16) & mask)
    }
    return (result >> 3) & 0x7fff
  },
  avoidsRepeats: true,
}

/** A linear congruential generator, a shift register and a xorshift generator, combined. */
const COMBINED: Generator = {
  seed: (value) => [value | 0, value | 0 || 1, value | 0 || 1, value | 0],
  next(words) {
    const [linear, register, x, y] = words
    const mixed = x ^ (x << 2)
    words[0] = (Math.imul(linear, 1664525) + 1013904223) | 0
    words[1] = (register << 1) ^ (register < 0 ? 0x8000000b : 0)
    words[2] = y
    words[3] = y ^ (y >>> 3) ^ mixed ^ (mixed >>> 7)
    return (words[1] - words[0] + words[3]) & 0x7fff
  },
}

const GENERATORS: Record<Rules['randomGenerator'], Generator> = {
  'park-miller': PARK_MILLER,
  additive: ADDITIVE,
  congruential: CONGRUENTIAL,
  combined: COMBINED,
  hashed: CONGRUENTIAL,
}

function seeded(shell: Shell, value: number): RandomState {
  return { words: GENERATORS[shell.rules.randomGenerator].seed(value), last: 0, pid: shell.process.pid }
}

const firstSeeds = new WeakMap<Startup, number>()

/** The seed that a shell and all its subshells start from, drawn only when one of them needs it. */
function firstSeed({ startup, process }: Shell): number {
  const seed = firstSeeds.get(startup) ?? process.kernel.random.next()
  firstSeeds.set(startup, seed)
  return seed
}

export function seedRandom(shell: Shell, value: number): void {
  if (shell.rules.randomGenerator === 'hashed')
    shell.process.unsupported('the numbers that this shell gives after RANDOM is assigned')
  shell.variables.random = seeded(shell, value)
}

export function nextRandom(shell: Shell): number {
  const { variables, process } = shell
  const generator = GENERATORS[shell.rules.randomGenerator]
  let state = variables.random
  if (!state || (state.pid !== process.pid && shell.rules.subshellReseedsRandom)) {
    const isShared = !state && !shell.rules.subshellReseedsRandom
    state = seeded(shell, isShared ? firstSeed(shell) : process.kernel.random.next())
  }
  const words = [...state.words]
  let last = generator.next(words)
  while (generator.avoidsRepeats && last === state.last) last = generator.next(words)
  variables.random = { words, last, pid: state.pid }
  return last
}
