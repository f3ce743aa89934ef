// No text makes awk or bc throw or hang.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { run } from '../../dist/lib/index.js'

const SETTINGS = { seed: 20260115, numRuns: 150 }

const words = (text) => fc.constantFrom(...text.trim().split(/\s+/))
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(' '))
const soup = (tokens) =>
  fc
    .array(fc.oneof(tokens, tokens, fc.constant('\n'), fc.string({ unit: 'binary', maxLength: 2 })))
    .map((all) => all.join(' '))

/** Programs that mostly parse, so that the run is tested as well as the parser. */
function programs({ atoms, targets, operators, calls, statements }) {
  return fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 3 },
      atoms,
      targets,
      joined('(', tie('expression'), operators, tie('expression'), ')'),
      joined('(', targets, words('= += ^= /='), tie('expression'), ')'),
      ...calls.map((call) =>
        joined(...call.split('_').flatMap((part, index) => (index ? [tie('expression'), part] : [part]))),
      ),
    ),
    statement: fc.oneof(
      { maxDepth: 2 },
      tie('expression'),
      joined('print', tie('expression')),
      fc.constantFrom(...statements),
      joined(words('if while'), '(', tie('expression'), ') {', tie('statement'), ';', tie('statement'), '}'),
    ),
  })).statement
}

const awkStatement = programs({
  atoms: words('0 1 -1 0.5 1e308 2^53 1e9 log(-1) "" "é" "%s%d" "%*.*f" "(" "\\\\&" /a*/ /(b)|$/ NR'),
  targets: words('x y a[1] a[x,y] a[1][2] a $0 $1 $x NF FS RS OFS CONVFMT OFMT SUBSEP FPAT FIELDWIDTHS ARGC NR'),
  operators: words('+ - * % ^ < == ~ && || ""'),
  calls: [
    ...['f(_)', 'length(_)', 'substr(_,_,_)', 'index(_,_)', 'split(_,a,_)', 'gsub(_,_)', 'gensub(_,_,_,_)'],
    ...['match(_,_,a)', 'sprintf(_,_,_)', 'sprintf("%c%x",_,_)', 'strftime(_,_)', 'mktime(_)', 'lshift(_,_)'],
    ...['asort(_)', 'srand(_)', 'close(_)', '(getline x < (_))', '((_) in a)', '(_?_:_)'],
  ],
  statements: ['next', 'nextfile', 'exit', 'getline', 'delete a', 'for (x in a) delete a[x]', 'print > "out"'],
})

const bcStatement = programs({
  atoms: words('0 1 -1 .5 0.00 99999999999 1A.F 2^64'),
  targets: words('x y v[1] v[x] scale ibase obase last'),
  operators: words('+ - * / % ^ < == && ||'),
  calls: ['f(_)', 'sqrt(_)', 'length(_)', 's(_)', 'c(_)', 'a(_)', 'l(_)', 'e(_)', 'j(_,_)', 'f(v[],_)'],
  statements: ['halt', 'break', 'x++', '"text"', 'return'],
})

const LANGUAGES = {
  awk: {
    script: "printf 'a b\\n\\n1,2 é\\n' | awk -f program",
    wellFormed: joined('function f(x, y) {', awkStatement, '; return x } {', awkStatement, ';', awkStatement, '}'),
    tokens: words(`BEGIN END function f f( x a [ ] ( ) { } ; , $ 1 " / \\ # = ++ ! - ? : < > | in if else for while do
      switch case print printf getline delete return length split( "s" /r/`),
  },
  bc: {
    script: 'bc -l < program',
    wellFormed: joined('define f(x) { auto y;', bcStatement, '; return x }\n', bcStatement, ';', bcStatement, '\n'),
    tokens: words(`define void auto f x [ ] ( ) { } ; , . 1 F " /* */ \\ # = += ++ ! - ^ && if else for while break
      return print sqrt scale read`),
  },
}

describe.each(Object.entries(LANGUAGES))('%s', { timeout: 30_000 }, (_name, { script, wellFormed, tokens }) => {
  const ends = (program) => {
    const { stopped } = run({ script, files: { program }, limits: { steps: 5000 } })
    expect(stopped?.reason, stopped?.message).not.toBe('internal')
  }

  test('ends on any text', () => fc.assert(fc.property(soup(tokens), ends), SETTINGS))

  test('ends on any well-formed program', () => fc.assert(fc.property(wellFormed, ends), SETTINGS))
})

test.each([
  ["awk 'BEGIN { for (;;); }'", 'steps'],
  ["awk 'function f() { f() } BEGIN { f() }'", 'callDepth'],
  ['awk \'BEGIN { s = "x"; for (;;) s = s s }\'', 'valueBytes'],
  ["echo 'while (1) {}' | bc", 'steps'],
  ["echo 'define f() { return f() }; f()' | bc", 'callDepth'],
  ["echo '9^9^9' | bc", 'valueBytes'],
])('%s stops at a limit', (script, reason) => {
  expect(run({ script, limits: { steps: 500_000 } }).stopped?.reason).toBe(reason)
})
