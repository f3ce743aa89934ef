// The words and numbers of GNU's date strings.
import type { Bytes } from './bytes.ts'
import { MONTH_NAMES, WEEKDAY_NAMES } from './time-calendar.ts'
import type { Zone } from './time-zone.ts'

export type Unit = 'years' | 'months' | 'days' | 'seconds'

export interface DateToken {
  /** `number`, `signed`, `decimal`, a class of word such as `month`, or the punctuation itself. */
  kind: string
  value: number
  /** Of a number, as written. */
  digits?: number
  nanoseconds?: number
  isNegative?: boolean
  unit?: Unit
}

const WORDS = new Map<string, DateToken>()

function define(kind: string, table: string, scale = 1, unit?: Unit): void {
  for (const entry of table.split(/\s+/)) {
    const [word, value] = entry.split('=')
    if (!WORDS.has(word)) WORDS.set(word, { kind, value: Number(value) * scale, unit })
  }
}

const numbered = (names: string[], first: number): string =>
  names.map((name, index) => `${name}=${index + first} ${name.slice(0, 3)}=${index + first}`.toLowerCase()).join(' ')

define('month', `${numbered(MONTH_NAMES, 1)} sept=9`)
define('weekday', `${numbered(WEEKDAY_NAMES, 0)} tues=2 wednes=3 thur=4 thurs=4`)
define('meridian', 'am=0 pm=12')
define('unit', 'year=1', 1, 'years')
define('unit', 'month=1', 1, 'months')
define('unit', 'fortnight=14 week=7 day=1', 1, 'days')
define('unit', 'hour=3600 minute=60 min=60 second=1 sec=1', 1, 'seconds')
define('shift', 'tomorrow=1 yesterday=-1 today=0 now=0')
define('ago', 'ago=-1 hence=1')
define('dst', 'dst=1')
define('T', 't=-7', 3600)
define(
  'ordinal',
  'last=-1 this=0 next=1 first=1 third=3 fourth=4 fifth=5 sixth=6 seventh=7 eighth=8 ninth=9 tenth=10 eleventh=11 twelfth=12',
)
define(
  'zone',
  `gmt=0 ut=0 utc=0 wet=0 west=1 bst=1 art=-3 brt=-3 brst=-2 nst=-3.5 ndt=-2.5 ast=-4 adt=-3 clt=-4 clst=-3 est=-5 edt=-4
  cst=-6 cdt=-5 mst=-7 mdt=-6 pst=-8 pdt=-7 akst=-9 akdt=-8 hst=-10 hast=-10 hadt=-9 sst=-12 wat=1 cet=1 cest=2 met=1
  mez=1 mest=2 mesz=2 eet=2 eest=3 cat=2 sast=2 eat=3 msk=3 msd=4 ist=5.5 sgt=8 kst=9 jst=9 gst=10 nzst=12 nzdt=13 z=0
  ${[...'abcdefghiklm'].map((letter, index) => `${letter}=${index + 1}`).join(' ')}
  ${[...'nopqrstuvwxy'].map((letter, index) => `${letter}=${-index - 1}`).join(' ')}`,
  3600,
)

function wordToken(written: string, { standard, daylight }: Zone): DateToken {
  const word = written.toLowerCase()
  const dotless = WORDS.get(word.replaceAll('.', ''))
  const mayHaveDots = dotless?.kind === 'zone' || /^([ap]\.m\.|[a-z]{3}\.)$/.test(word)
  const known = mayHaveDots ? dotless : WORDS.get(word)
  const local = [standard, daylight?.state].find((state) => state?.abbreviation.toLowerCase() === word)
  if (local && !/^(gmt|utc)$/.test(word)) return { kind: 'local', value: local.offset }
  const singular = WORDS.get(word.replace(/s$/, ''))
  return known ?? (singular?.unit ? singular : { kind: 'unknown', value: 0 })
}

export function dateTokens(text: Bytes, zone: Zone): DateToken[] {
  const tokens: DateToken[] = []
  let commentDepth = 0
  for (const match of text.matchAll(/(?:([+-])\s*)?(\d+)(?:[.,](\d+))?|([A-Za-z][A-Za-z.]*)|[^\s+-]/g)) {
    const [written, sign, digits, fraction, word] = match
    if (written === '(') commentDepth++
    else if (commentDepth) commentDepth -= written === ')' ? 1 : 0
    else if (word) tokens.push(wordToken(word, zone))
    else if (!digits) tokens.push({ kind: written, value: 0 })
    else {
      const direction = sign === '-' ? -1 : 1
      tokens.push({
        kind: fraction ? 'decimal' : sign ? 'signed' : 'number',
        value: direction * Number(digits),
        digits: digits.length,
        nanoseconds: direction * Number((fraction ?? '').slice(0, 9).padEnd(9, '0')),
        isNegative: sign === '-',
      })
    }
  }
  return tokens
}
