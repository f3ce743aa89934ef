// octal-number: a leading zero made the shell read a number in base 8.
import type { Bytes } from '../../text/bytes.ts'
import type { Step } from '../../trace/types.ts'
import type { Finding } from './note.ts'
import { code, fixes, numbersOf, stepLink } from './prose.ts'
import { argumentsOf, type TracedRun, textOf } from './traced-run.ts'

/** Signs that base 8 was meant: work on bits, permissions or character codes, or a zero added on purpose. */
const MEANS_OCTAL = /(?<![&>])&(?![&\d])|\(\(.*(?:[^|]\|[^|]|[~^]|<<|>>).*\)\)|%[#\d]*o|mode|perm|mask|oct(?!et)|\b0\$/i
const ABOUT_A_NUMBER = /base|octal|number|arithmetic|converted/i

function findingOf(run: TracedRun, step: Step, digits: Bytes): Finding {
  const { rules } = run.settings.at(step.pid, step.ready).dialect
  const outcome = /[89]/.test(digits)
    ? `Base 8 has no digits 8 and 9, so ${code(digits)} was an error`
    : `So ${code(digits)} counted as ${Number.parseInt(digits, 8)}, not ${Number(digits)},`
  return {
    id: 'octal-number',
    place: step,
    at: step,
    title: `${code(digits)} was read as an octal number`,
    message: `The shell reads a number that starts with 0 in base 8. ${outcome} at ${stepLink(step)}.`,
    steps: numbersOf(step),
    fixes: fixes(
      rules.integerConstants !== 'c-only' && {
        advice: 'Say that the number is in base 10.',
        code: 'number=$((10#$number))',
      },
      { advice: 'Take the leading zeros off first.', code: 'number=$(expr "$number" + 0)' },
    ),
  }
}

const readsAsOctal = (word: Bytes): boolean => word[0] === '0' && /^0+[1-7][0-7]+$/.test(word)

/** An argument that `printf` has printed in another value than it shows. */
function misprinted(run: TracedRun, step: Step): Bytes | undefined {
  const [format, ...operands] = argumentsOf(step)
  const digits = operands.find(readsAsOctal)
  if (!digits || !/%[-\d]*[di]/.test(format)) return undefined
  const printed = run
    .causedBy(step, 'write')
    .flatMap(({ data }) => data.match(/\d+/g) ?? [])
    .map(Number)
  return printed.includes(Number.parseInt(digits, 8)) && !printed.includes(Number(digits)) ? digits : undefined
}

export function* octalNumbers(run: TracedRun): Generator<Finding> {
  for (const [{ digits, step: number }] of run.events('octal')) {
    const step = run.step(number)
    if (step && !MEANS_OCTAL.test(textOf(step))) yield findingOf(run, step, digits)
  }
  for (const [{ message, kind, step: number }] of run.events('error')) {
    const digits = /(?<![\w#.])0\d*[89]\d*(?![\w#.])/.exec(message)?.[0]
    if (kind !== 'runtime' || !digits || !ABOUT_A_NUMBER.test(message)) continue
    const step = run.step(number)
    if (step && run.settings.at(step.pid, step.ready).dialect.rules.leadingZeroIsOctal)
      yield findingOf(run, step, digits)
  }
  for (const step of run.stepsWhere(
    ({ name, number }) => name === 'printf' && run.trace.steps.hasWord(number, readsAsOctal),
  )) {
    const digits = misprinted(run, step)
    if (digits && !MEANS_OCTAL.test(textOf(step))) yield findingOf(run, step, digits)
  }
}
