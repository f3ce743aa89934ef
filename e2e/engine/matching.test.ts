// Properties of regular expressions and shell patterns that hold for any text.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Budget, DEFAULT_LIMITS } from '../../engine/kernel/budget.ts'
import { RunStopped } from '../../engine/kernel/errors.ts'
import { compilePattern } from '../../engine/text/pattern/index.ts'
import { compileRegex, RegexError } from '../../engine/text/regex/index.ts'

const meterOf = (steps: number) => new Budget({ ...DEFAULT_LIMITS, steps })

const textOf = (tokens: string[], maxLength: number) => fc.string({ unit: fc.constantFrom(...tokens), maxLength })

const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('a', 'b', '.', '[ab]', '[^a]', ' ', '^', '$', '\\b'),
    fc.tuple(tie('expression'), tie('expression')).map(([first, second]) => first + second),
    fc.tuple(tie('expression'), tie('expression')).map(([first, second]) => `(${first}|${second})`),
    fc.tuple(tie('expression'), fc.constantFrom('*', '+', '?', '{2}', '{1,2}')).map(([body, how]) => `(${body})${how}`),
  ),
}))

/** Asks JavaScript's own matcher about every span, the leftmost and longest first. */
function leftmostLongest(source: string, text: string, from: number) {
  for (let start = from; start <= text.length; start++)
    for (let end = text.length; end >= start; end--)
      if (new RegExp(`^.{${start}}(?:${source})(?=.{${text.length - end}}$)`).test(text)) return [start, end]
  return undefined
}

test('finds the leftmost-longest match', () => {
  fc.assert(
    fc.property(expression, textOf(['a', 'b', ' '], 6), fc.nat(2), (source, text, from) => {
      const regex = compileRegex(source, { syntax: 'extended' }, meterOf(Infinity))
      expect(regex.exec(text, from)?.slice(0, 2)).toEqual(leftmostLongest(source, text, from))
      expect(regex.test(text)).toBe(new RegExp(source).test(text))
    }),
    { seed: 1, numRuns: 600 },
  )
})

test('any text is either an expression or a stated error', () => {
  const tokens = [
    ...'ab1,-^$.*+?|()[]{}\\:=<!K',
    '\\(',
    '\\)',
    '\\{',
    '\\}',
    '(?',
    '[:alpha:]',
    '\xc3\xa9',
    '\xff',
    '\\x{fffffff}',
    '\\p{L}',
  ]
  const syntax = fc.constantFrom('basic', 'extended', 'awk', 'grep', 'egrep', 'expr', 'fixed', 'perl')
  fc.assert(
    fc.property(textOf(tokens, 10), textOf(tokens, 8), syntax, fc.boolean(), (source, text, syntax, ignoreCase) => {
      try {
        const regex = compileRegex(source, { syntax, utf8: true, ignoreCase }, meterOf(20_000))
        expect(regex.exec(text) !== undefined).toBe(regex.test(text))
      } catch (error) {
        if (!(error instanceof RegexError)) throw error
      }
    }),
    { seed: 2, numRuns: 5000 },
  )
})

test.each(['extended', 'perl'] as const)('%s expressions that invite backtracking take linear work', (syntax) => {
  const text = 'a'.repeat(5000)
  expect(compileRegex('(a*)*[bc]', { syntax }, meterOf(20_000)).exec(text)).toBeUndefined()
  expect(compileRegex('(a|aa)+[bc]|(a+)', { syntax }, meterOf(20_000)).exec(text)).toEqual([0, 5000, -1, -1, 0, 5000])
})

test('back-references and huge repetitions are stopped by the meter', () => {
  const search = (source: string) => compileRegex(source, { syntax: 'extended' }, meterOf(20_000)).test('a'.repeat(60))
  expect(() => search('(a*)*(a*)*\\1\\2[bc]')).toThrow(RunStopped)
  expect(() => search('((a{9999}){9999}){9999}')).toThrow(RunStopped)
})

const EXTGLOB = { '@': '', '?': '?', '*': '*', '+': '+' }

/** A shell pattern, and a JavaScript expression for the same texts. */
const { glob } = fc.letrec<{ glob: [string, string] }>((tie) => ({
  glob: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom<[string, string]>(['a', 'a'], ['b', 'b'], ['?', '.'], ['*', '.*'], ['[!a]', '[^a]']),
    fc.array(tie('glob'), { maxLength: 4 }).map((all) => [0, 1].map((side) => all.map((each) => each[side]).join(''))),
    fc
      .tuple(fc.constantFrom(...Object.entries(EXTGLOB)), tie('glob'), tie('glob'))
      .map(([how, first, second]) => [`${how[0]}(${first[0]}|${second[0]})`, `(${first[1]}|${second[1]})${how[1]}`]),
  ),
}))

test('prefixes, suffixes and searches of a pattern agree with trying every span', () => {
  fc.assert(
    fc.property(glob, textOf(['a', 'b', 'c'], 4), ([source, equivalent], text) => {
      const pattern = compilePattern([{ text: source, quoted: false }], { extglob: true }, meterOf(Infinity))
      const whole = new RegExp(`^${equivalent}$`)
      const places = [...Array(text.length + 1).keys()]
      const endsFrom = (start: number) => places.filter((end) => end >= start && whole.test(text.slice(start, end)))
      const starts = places.filter((start) => whole.test(text.slice(start)))
      const start = places.find((place) => endsFrom(place).length)
      expect(pattern.matches(text)).toBe(whole.test(text))
      expect([pattern.prefix(text, false), pattern.prefix(text, true)]).toEqual([
        endsFrom(0)[0] ?? -1,
        endsFrom(0).at(-1) ?? -1,
      ])
      expect([pattern.suffix(text, true), pattern.suffix(text, false)]).toEqual([starts[0] ?? -1, starts.at(-1) ?? -1])
      expect(pattern.search(text)).toEqual(start === undefined ? undefined : { start, end: endsFrom(start).at(-1) })
    }),
    { seed: 3, numRuns: 600 },
  )
})

test('any text is a pattern, which when quoted matches just itself', () => {
  const tokens = [...'ab1,-^*+?@!|&()[]{}<>\\:#~', '(#i)', '(#b)', '~(i:', '[:alpha:]', '\xc3\xa9', '\xff']
  const names = ['utf8', 'ignoreCase', 'extglob', 'caretNegates', 'zshGroups', 'extendedGlob', 'kshGroups']
  const options = fc.subarray(names).map((chosen) => Object.fromEntries(chosen.map((name) => [name, true])))
  fc.assert(
    fc.property(textOf(tokens, 12), textOf(tokens, 6), options, (source, text, options) => {
      const pattern = compilePattern([{ text: source, quoted: false }], options, meterOf(20_000))
      expect(pattern.matches(text)).toBe(pattern.suffix(text, true) === 0)
      if (pattern.matches(text)) expect(pattern.groups(text)).toHaveLength(pattern.groupCount)
      const quoted = compilePattern([{ text: source, quoted: true }], options, meterOf(20_000))
      expect([quoted.literal, quoted.matches(source), quoted.matches(`${source}x`)]).toEqual([source, true, false])
    }),
    { seed: 4, numRuns: 4000 },
  )
})
