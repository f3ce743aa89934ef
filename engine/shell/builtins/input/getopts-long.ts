// The option strings of ksh's `getopts` that name long options: `[f:file?text]:[path]` and `f:(file)`.
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'

export interface OptionString {
  /** In the standard's form. */
  letters: Bytes
  /** The letter for each long name. */
  names: Map<Bytes, Bytes>
  /** The letters of the bracketed form, for which OPTARG says whether the option was given with `no`. */
  switches: Bytes
}

const ITEM = /\[((?:[^\]]|\]\])*)\]|\(([^)]*)\)|[^[(]/gy
const BRACKETED = /^(\w)(?::([\w-]+))?(?:\?|$)/

export function readOptionString(shell: Shell, text: Bytes): OptionString {
  const parsed: OptionString = { letters: '', names: new Map(), switches: '' }
  let letter = ''
  for (const [item, bracketed, long] of text.split('\n\n')[0].matchAll(ITEM)) {
    const namesArgument = /[:#]$/.test(parsed.letters) && letter !== ''
    if (long !== undefined) parsed.names.set(long, letter)
    else if (bracketed === undefined) {
      if (item === '?' || item === '{') shell.unsupported(`${item} in the options of getopts`)
      if (/\S/.test(item)) parsed.letters += item
      if (/\w/.test(item)) letter = item
    } else if (namesArgument || /^[-+]/.test(bracketed)) letter = ''
    else {
      const [, short, name] = BRACKETED.exec(bracketed) ?? shell.unsupported(`[${bracketed}] in the options of getopts`)
      letter = short
      parsed.letters += short
      parsed.switches += short
      if (name) parsed.names.set(name, short)
    }
  }
  return parsed
}

/** The letter for a word such as `--file=x`, in which the name may be cut short or follow `no`. */
export function findLongOption(
  { names }: OptionString,
  word: Bytes,
): { letter: Bytes; on: boolean; value?: Bytes } | undefined {
  const [, written, value] = /^--([^=]*)(?:=(.*))?$/s.exec(word) ?? []
  const find = (start: Bytes): Bytes | undefined => {
    const matching = [...names].filter(([name]) => name.startsWith(start))
    return names.get(start) ?? (matching.length === 1 ? matching[0][1] : undefined)
  }
  const plain = find(written)
  const letter = plain ?? (written.startsWith('no') ? find(written.slice(2)) : undefined)
  return letter === undefined ? undefined : { letter, on: plain !== undefined, value }
}
