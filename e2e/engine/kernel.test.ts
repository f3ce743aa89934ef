// What no recording can show: virtual time, the scheduler, limits, and the shape of the contract.
import { describe, expect, test } from 'vitest'
import { run } from '../../dist/lib/index.js'

describe('time and scheduling', () => {
  test('sleeping takes virtual time only', () => {
    expect(run({ script: 'sleep 3600; echo $SECONDS' }).stdout).toBe('3600\n')
  })

  test('sleepers wake in the order of their deadlines', () => {
    const script = 'for n in 3 1 2; do { sleep $n; echo $n; } & done; wait; echo $SECONDS'
    expect(run({ script }).stdout).toBe('1\n2\n3\n3\n')
  })

  test('a busy job does not starve the shell', () => {
    expect(run({ script: 'while :; do :; done & sleep 0.01; kill $!; wait $!; echo $?' }).stdout).toBe('143\n')
  })

  test('other seeds show a race that seed 0 does not, and the same one each time', () => {
    const script = 'take() { [ -e lock ] || { : > lock; echo won; }; }; take & take & wait'
    const outputs = (seeds) => seeds.map((seed) => run({ script, seed }).stdout)
    const seeds = Array.from({ length: 30 }, (_, seed) => seed)
    expect(outputs([0])).toEqual(['won\n'])
    expect(new Set(outputs(seeds))).toEqual(new Set(['won\n', 'won\nwon\n']))
    expect(outputs(seeds)).toEqual(outputs(seeds))
  })

  test('over 50 seeds a lock that is tested and then made has two outcomes, and mkdir one', () => {
    const outcomes = (take) =>
      new Set(Array.from({ length: 50 }, (_, seed) => run({ script: `t() { ${take}; }; t & t & wait`, seed }).stdout))
    expect(outcomes('[ -e lock ] || { touch lock; echo won; }').size).toBe(2)
    expect(outcomes('mkdir lock 2>&- && echo won').size).toBe(1)
  })

  test('a signal arrives at its step', () => {
    const script = "trap 'echo interrupted; exit 130' INT\necho one\nsleep 100\necho two"
    const result = run({ script, signals: [{ step: 3, signal: 'INT' }] })
    expect(result).toMatchObject({ stdout: 'one\ninterrupted\n', status: 130 })
  })

  test('a deadlock says who waits for what', () => {
    const { stopped, stdout } = run({ script: 'mkfifo p\necho before\nread line < p' })
    expect(stdout).toBe('before\n')
    expect(stopped).toMatchObject({ reason: 'deadlock', message: expect.stringMatching(/line 3\) waits .* write p/) })
  })
})

describe('limits', () => {
  test.each([
    ['steps', 'while :; do :; done'],
    ['steps', 'yes > /dev/null'],
    ['callDepth', 'f() { f; }; f'],
    ['callDepth', 'x=\'eval "$x"\'; eval "$x"'],
    ['processes', 'f() { f | f & wait; }; f'],
    ['valueBytes', 'x=a; while :; do x=$x$x; done'],
    ['valueBytes', 'cat /dev/zero'],
    ['fileBytes', 'cat /dev/zero > big'],
    ['nesting', `${'( '.repeat(300)}:${' )'.repeat(300)}`],
  ])('%s stops a run, names the line and keeps the output', (reason, script) => {
    const { stopped, stdout } = run({ script: `echo before\n${script}` })
    expect(stopped).toMatchObject({ reason, message: expect.stringMatching(/line 2\.$/) })
    expect(stdout.slice(0, 7)).toBe('before\n')
  })

  test('a limit can be set', () => {
    const { stopped, stdout } = run({ script: 'while :; do echo; done', limits: { steps: 100 } })
    expect(stopped.message).toContain('100 steps')
    expect(stdout.length).toBeLessThanOrEqual(50)
  })

  test("deep recursion runs on the process's own stack", () => {
    const script = 'f() { if [ $1 -gt 0 ]; then f $(($1 - 1)); else echo "$(echo bottom)"; fi; }; f 4900'
    expect(run({ script })).toMatchObject({ stdout: 'bottom\n', status: 0 })
  })

  test('the run goes on after the trace is full', () => {
    const { stdout, trace } = run({
      script: 'for i in 1 2 3 4 5; do echo $i; done',
      trace: true,
      limits: { tracedSteps: 3 },
    })
    expect(stdout).toBe('1\n2\n3\n4\n5\n')
    expect(trace.truncated).toBe(true)
    expect(trace.steps).toHaveLength(3)
  })
})

describe('the contract', () => {
  test('files survive being passed to the next run', () => {
    const script = `mkdir -m 700 d; printf '\\377' > d/$'\\351'; ln d/* hard; ln -s d link; mkfifo p
      echo x > /tmp/t; touch -d 2001-02-03 __proto__`
    const { files } = run({ script })
    expect(Object.keys(files).sort()).toEqual([
      '/tmp/t',
      '__proto__',
      'd',
      'd/\udce9',
      'hard',
      'link',
      'p',
      'script.sh',
    ])
    const next = run({ script: ':', files }).files
    const lasting = (entries) => Object.entries(entries).filter(([name]) => name !== 'script.sh')
    expect(lasting(next)).toEqual(lasting(files))
  })

  test('output is offered as text, as bytes, and in the order written', () => {
    const result = run({ script: "printf 'é\\377'; echo e >&2; echo o" })
    expect(result.stdout).toBe('é\ufffdo\n')
    expect([...result.stdoutBytes]).toEqual([0xc3, 0xa9, 0xff, 0x6f, 0x0a])
    expect(result.outputOrder.map(({ stream, size }) => `${stream} ${size}`)).toEqual([
      'stdout 3',
      'stderr 2',
      'stdout 2',
    ])
  })

  test('a well-known program that is not simulated is reported, and an unknown one is not', () => {
    expect(run({ script: 'no_such_tool\ncurl example' }).unsupported).toEqual([{ what: 'the program curl', line: 2 }])
  })

  test.each([
    [{ shell: 'fish' }, /no shell "fish"/],
    [{ files: { '/etc/new': '' } }, /"\/etc\/new" cannot be made/],
    [{ signals: [{ step: 1, signal: 'NOPE' }] }, /no signal "NOPE"/],
    [{ limits: { steps: Number.NaN } }, /limits\.steps/],
  ])('input that cannot be used is named: %j', (input, message) => {
    expect(run({ script: ':', ...input }).stopped).toEqual({ reason: 'input', message: expect.stringMatching(message) })
  })
})
