import { describe, expect, test } from 'vitest'
import { errexitVerdict, run } from '../../dist/lib/index.js'
import { CASES } from './notes-cases.ts'

function traced(text, input = {}) {
  const [, shell, script] = /^(?:(bash3|dash|zsh|ksh): )?(.*)$/s.exec(text)
  return run({ script, shell, trace: true, ...input })
}

describe.each(Object.entries(CASES))('%s', (id, { raises, quiet }) => {
  test.each(raises)('is raised once by %j', (script) => {
    const { notes, trace } = traced(script)
    const found = notes.filter((note) => note.id === id)
    expect(found).toHaveLength(1)
    const [{ message, steps, fixes }] = found
    const linked = [...message.replace(/`[^`]*`/g, '').matchAll(/step (\d+)/g)].map(([, number]) => Number(number))
    expect(steps).toEqual(expect.arrayContaining(linked))
    expect(steps.filter((number) => !trace.steps.get(number))).toEqual([])
    expect(fixes).not.toEqual([])
  })

  test.each(quiet)('is not raised by %j', (script) => expect(traced(script).notes).toEqual([]))
})

test('a note names the variable and both values, and marks the use', () => {
  const script = '# é\ncount=0\nseq 2 | while read -r n; do count=$((count + 1)); done\necho "seen $count"\n'
  const [{ line, message, range }] = traced(script).notes
  expect(line).toBe(4)
  expect(message).toMatch(/`count` to `2` at step \d+.*still has `0`/)
  expect(script.slice(range.from, range.to)).toBe('$count')
})

test('fixes are those that the shell has', () => {
  const codeIn = (shell) =>
    traced('echo a | read -r x\necho "$x"', { shell })
      .notes[0].fixes.map(({ code }) => code)
      .join('\n')
  expect(codeIn('bash')).toMatch(/< <\(.*lastpipe/s)
  expect(codeIn('bash3')).not.toContain('lastpipe')
  expect(codeIn('dash')).not.toMatch(/<\(|lastpipe/)
})

test('an untraced run has no notes', () => expect(run({ script: 'ls *.absent' }).notes).toBeUndefined())

test.each([
  ['x=é\r\nif true; then\r\n  echo "$x"\r\nfi\r\n', 'é\n'],
  ['# 🙂 “kept”\n$ echo hi\nx=“a  b”\necho\u00a0"$x"\necho –n ‘c’\n', 'hi\na  b\nc'],
  ['echo "hello”\necho there\n', 'hello\nthere\n'],
  ['echo a | grep –count a\n', '1\n'],
])('the mend of %j makes it work', (script, stdout) => {
  const { edits } = traced(script).notes[0].mend
  const mended = edits.reduceRight(
    (text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to),
    script,
  )
  expect(traced(mended)).toMatchObject({ stdout, stderr: '', notes: [] })
})

test.each([
  ['set -e\nfalse\necho on', /ended the script here/],
  ['set -e\n(false; echo on)', /ended this subshell here/],
  ['set -e\nif false; then :; fi', /is the condition of `if`/],
  ['set -e\nfalse && echo on', /is on the left of `&&`/],
  ['set -e\n! false', /negated/],
  ['set -e\nf() { false; echo on; }\nf || :', /`f` is on the left of `\|\|`.*everything it runs/],
  ['set -e\nx=$(false; echo on)', /turns `set -e` off inside/],
  ['set -e\nfalse | cat', /stage of a pipeline/],
  ['false\necho on', /^none$/],
])('the verdict on `false` in %j', (script, sentence) => {
  const { trace } = traced(script)
  const failed = [...trace.steps].find(({ words }) => words[0] === 'false')
  expect(errexitVerdict(trace, failed) ?? 'none').toMatch(sentence)
})

test('an array element in dash is a missing feature, not an unmatched pattern', () =>
  expect(traced('dash: a[1]=x').notes.map(({ id }) => id)).toEqual(['other-shells-feature']))

test('code keeps its last character in a note', () => {
  const [{ message, fixes }] = traced('set -e\nls voilà').notes
  expect(message).toContain('`ls voilà`')
  expect(fixes[0].code).toBe('ls voilà || true')
})
