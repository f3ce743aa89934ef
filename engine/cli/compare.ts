// `shellscope compare`.
import { type Comparison, compare, type Outcome, type Result, SHELL_NAMES, showControls } from '../index.ts'
import type { Invocation } from './arguments.ts'
import { doubtsAbout, paint, printJson } from './console.ts'
import { inputOf } from './input.ts'

const quoted = (mark: string, text: string): string[] =>
  text
    ? showControls(text.replace(/\n$/, ''))
        .split('\n')
        .map((line) => `  ${mark} ${line}`)
    : []

function describeOutcome({ results }: Comparison, { shells, stdout, status }: Outcome): string[] {
  const result = results[shells[0]] as Result
  const whose = shells.some((shell) => results[shell]?.stderr !== result.stderr) ? ` (${SHELL_NAMES[shells[0]]})` : ''
  return [
    `${paint('bold', shells.map((shell) => SHELL_NAMES[shell]).join(', '))}: status ${status}`,
    ...quoted('1>', stdout),
    ...quoted(`2>${whose}`, result.stderr).map((line) => paint('red', line)),
    ...doubtsAbout(result).map((doubt) => paint('yellow', `  ${doubt}`)),
  ]
}

/** The status is 0 if the shells agree and 1 if they do not, as with `diff`. */
export async function compareCommand(invocation: Invocation): Promise<number> {
  const comparison = compare(await inputOf(invocation))
  if (invocation.json) printJson(comparison)
  else {
    const causes = comparison.causes.map(
      ({ shells, line, message }) => `${paint('yellow', `${SHELL_NAMES[shells[1]]}, line ${line}:`)} ${message}`,
    )
    const paragraphs = [
      ...comparison.outcomes.map((outcome) => describeOutcome(comparison, outcome).join('\n')),
      ...causes,
    ]
    process.stdout.write(`${paragraphs.join('\n\n')}\n`)
  }
  return comparison.outcomes.length > 1 ? 1 : 0
}
