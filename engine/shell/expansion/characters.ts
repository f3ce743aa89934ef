// Counting and cutting a value by characters, without scanning it again at each turn of a loop over it.

import { type Bytes, isAscii } from '../../text/bytes.ts'
import { characterSize } from '../../text/utf8.ts'
import type { Shell } from '../shell.ts'
import { LONG_VALUE } from '../variables/variable.ts'

const SHORTEST_REMEMBERED = 128
const MOST_REMEMBERED = 4
const ASCII_BYTES_PER_WORK = 2
const COMPARED_BYTES_PER_WORK = 16
/** A step's own price covers a pass over this much. */
export const LONGEST_FREE_TEXT = 256

/** Each run has its own, so that what one is charged never depends on another. */
const recent = new WeakMap<Shell['budget'], Characters[]>()

const lastCompared = new WeakMap<Shell['budget'], Pick<Shell, 'positionals' | 'variables'> & { writes: number }>()

function remember({ budget }: Shell, characters: Characters): Characters {
  if (characters.text.length >= SHORTEST_REMEMBERED)
    recent.set(budget, [characters, ...(recent.get(budget) ?? []).slice(0, MOST_REMEMBERED - 1)])
  return characters
}

export class Characters {
  constructor(
    readonly text: Bytes,
    /** Where each character starts, and where the last ends. Absent when each is one byte. */
    private readonly offsets?: Uint32Array,
  ) {}

  get count(): number {
    return this.offsets ? this.offsets.length - 1 : this.text.length
  }

  slice(shell: Shell, start: number, end: number): Bytes {
    const { text, offsets, count } = this
    if (offsets) return text.slice(offsets[Math.min(start, count)], offsets[Math.min(end, count)])
    const part = text.slice(start, end)
    if (part.length >= SHORTEST_REMEMBERED && recent.get(shell.budget)?.includes(this))
      remember(shell, new Characters(part))
    return part
  }
}

function scan(shell: Shell, text: Bytes): Characters {
  shell.budget.work(Math.floor(text.length / ASCII_BYTES_PER_WORK))
  if (isAscii(text)) return new Characters(text)
  shell.budget.work(text.length)
  const offsets = new Uint32Array(text.length + 1)
  let count = 0
  for (let at = 0; at < text.length; at += characterSize(text, at)) offsets[count++] = at
  offsets[count] = text.length
  return new Characters(text, offsets.subarray(0, count + 1))
}

/** Recognising a long text is free only while it is the very same string, which it is until another can be made. */
export function chargeForReading(shell: Shell, { length }: Bytes): void {
  if (length < LONG_VALUE) return
  const { budget, variables, positionals } = shell
  const last = lastCompared.get(budget)
  if (last?.writes === variables.longWrites && last.positionals === positionals && last.variables === variables) return
  lastCompared.set(budget, { writes: variables.longWrites, positionals, variables })
  budget.work(Math.floor(length / COMPARED_BYTES_PER_WORK))
}

/** A long text that was put together is copied when it is first looked into. */
export function chargeForPassing({ budget }: Shell, text: Bytes): Bytes {
  if (text.length > LONGEST_FREE_TEXT) budget.work(Math.floor(text.length / COMPARED_BYTES_PER_WORK))
  return text
}

export function charactersOf(shell: Shell, text: Bytes): Characters {
  if (!shell.variables.utf8) return new Characters(text)
  if (text.length < SHORTEST_REMEMBERED) return scan(shell, text)
  chargeForReading(shell, text)
  return recent.get(shell.budget)?.find((known) => known.text === text) ?? remember(shell, scan(shell, text))
}
