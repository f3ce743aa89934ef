import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { SHELL_IDS } from '../dialects/define.ts'
import { dialectOf } from '../dialects/index.ts'
import { Budget, DEFAULT_LIMITS } from '../kernel/budget.ts'
import { RunStopped } from '../kernel/errors.ts'
import { ParseError, Parser, printFunction } from './index.ts'

const SETTINGS = { seed: 1, numRuns: 300 }

function hostFor(shell, { aliases = {}, steps = 100_000 } = {}) {
  const { rules, messages } = dialectOf(shell)
  const meter = new Budget({ ...DEFAULT_LIMITS, steps })
  const values = new Map(Object.entries(aliases))
  return { rules, messages, meter, option: () => false, alias: (name) => values.get(name), warn() {}, unsupported() {} }
}

function parse(text, shell = 'bash', settings = {}) {
  const parser = new Parser({ name: 'script.sh', kind: 'file', text }, hostFor(shell, settings))
  const commands = []
  for (let command = parser.next(); command !== 'end'; command = parser.next()) commands.push(command)
  return commands
}

function thrownBy(action) {
  try {
    action()
  } catch (thrown) {
    return thrown
  }
}

const TOKENS = String.raw`if then elif else fi for in do done while case esac select function time coproc repeat always
  foreach end { } ( ) (( )) [[ ]] [ ] ! ; ;; ;& & && | || |& < > << <<- <<< >& &> <( =( $ $( $(( $[ $' " ' \ # ## % / : :- :h
  :s = += == =~ -n a a= a=( a[ 1 E @( * , . ~ ^ ? {a} <1-9> typeset`.split(/\s+/)
const soup = fc
  .array(fc.constantFrom(...TOKENS, '${', '${(', '`', '\n', '\\\n', '\nE\n', ' ', ' ', ' ', ' '), {
    maxLength: 30,
    size: 'max',
  })
  .chain((tokens) => fc.constantFrom(tokens.join(''), tokens.join(' ')))

const word = fc.constantFrom('a', '"b $c"', '$d', '${e:-f g}', '"${h#*/}"', '$((1 + 2))', '\\*', 'i"j"k')
const words = fc.array(word, { minLength: 1, maxLength: 3 }).map((list) => list.join(' '))
const redirection = fc.constantFrom('', '', ' >f', ' 2>&1', ' 3<f >>g', ' <<<w')
const template = (strings, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: strings }, ...values))
const { list } = fc.letrec((tie) => ({
  simple: template`${fc.constantFrom('', 'v=1 ')}${words}${redirection}`,
  compound: fc.oneof(
    template`{ ${tie('list')}; }`,
    template`( ${tie('list')} )`,
    template`if ${tie('list')}; then ${tie('list')}\nelse ${tie('list')}; fi`,
    template`while ${tie('list')}\ndo ${tie('list')}; done`,
    template`for x in ${words}; do ${tie('list')}; done`,
    template`case ${word} in ${word}|b) ${tie('list')};; c) ;; esac`,
    template`[[ -n ${word} && ( ${word} == b || ! -f c ) ]]`,
  ),
  command: fc.oneof({ maxDepth: 2 }, tie('simple'), template`${tie('compound')}${redirection}`),
  list: fc.oneof(
    tie('command'),
    template`! ${tie('command')}`,
    template`${tie('command')}${fc.constantFrom('; ', '\n', ' | ', ' && ', ' || ', ' & ')}${tie('command')}`,
  ),
}))

const PLACES = new Set(['start', 'end', 'line', 'writtenLine', 'source', 'header', 'text'])
const shapeOf = (tree) => JSON.stringify(tree, (key, value) => (PLACES.has(key) ? undefined : value))

describe.each(SHELL_IDS)('in %s', (shell) => {
  test('any text gives commands, or an error that lies within it', () => {
    const aliases = { a: 'b ', b: 'if a; then (', E: '"\n' }
    const property = fc.property(fc.oneof(soup, fc.string({ unit: 'binary-ascii' })), (text) => {
      const thrown = thrownBy(() => parse(text, shell, { aliases }))
      if (thrown === undefined) return
      expect(thrown).toBeInstanceOf(ParseError)
      expect(0 <= thrown.start && thrown.start <= thrown.end && thrown.end <= text.length).toBe(true)
    })
    fc.assert(property, SETTINGS)
  })

  test.each(['( ', '{ ', '$(', '"$(', '${x:-', '$((', 'if ', 'f() { ', '$(( $( '])(
    'deep %s ends at the nesting limit',
    (opener) => {
      const thrown = thrownBy(() => parse(opener.repeat(5000), shell))
      expect(thrown).toBeInstanceOf(RunStopped)
      expect(thrown.reason).toBe('nesting')
    },
  )
})

test.each([
  ['bash', 'bash'],
  ['zsh', 'zsh'],
])('a function printed by %s parses to the same tree', (shell, style) => {
  const property = fc.property(list, (body) => {
    const [definition] = parse(`f() { ${body}; }`, shell)
    const [again] = parse(printFunction('f', definition, style), shell)
    expect(shapeOf(again)).toBe(shapeOf(definition))
  })
  fc.assert(property, SETTINGS)
})

test('text that arrives a line at a time gives the same commands', () => {
  const property = fc.property(list, list, (first, second) => {
    const text = `${first}\ncat <<E\n$x\nE\n${second}\n`
    const source = { name: 'stdin', kind: 'stdin', text: '' }
    const parser = new Parser(source, hostFor('bash'))
    const commands = []
    for (const line of text.split(/(?<=\n)/)) {
      source.text += line
      for (let command = parser.next(false); command !== 'incomplete'; command = parser.next(false))
        commands.push(command)
    }
    expect(shapeOf(commands)).toBe(shapeOf(parse(text)))
  })
  fc.assert(property, { ...SETTINGS, numRuns: 100 })
})

test('a long script that uses an alias on every line costs little work for each', () => {
  const lines = 20_000
  expect(parse('say something\n'.repeat(lines), 'bash', { aliases: { say: 'echo' }, steps: lines })).toHaveLength(lines)
})

test('what came from an alias has the span of its name', () => {
  const [{ words }] = parse('x=1 say it', 'bash', { aliases: { say: 'echo -n' } })
  expect(words.map(({ text, start, end }) => [text, start, end])).toEqual([
    ['echo', 4, 7],
    ['-n', 4, 7],
    ['it', 8, 10],
  ])
})

test.each([
  ['dash', 'a=(1 2)', 'arraySyntax'],
  ['dash', 'cat <<<a', 'hereStringSyntax'],
  ['dash', 'function f { :; }', 'functionKeywordSyntax'],
  ['mksh', 'cat <(a)', 'processSubstitutionSyntax'],
  ['bash', 'echo @(a|b)', 'patternGroupSyntax'],
  ['bash', 'for x (a b) echo $x', 'shortCommandSyntax'],
  ['bash', 'if true; fi', undefined],
])('%s names what it lacks for %s', (shell, text, feature) => {
  expect(thrownBy(() => parse(text, shell)).feature).toBe(feature)
})
