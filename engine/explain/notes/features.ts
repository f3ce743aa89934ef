// other-shells-feature: the script used something that this shell lacks and another has.

import { SHELL_IDS, type ShellId } from '../../dialects/define.ts'
import { type Dialect, dialectOf, type RuleName } from '../../dialects/index.ts'
import { ruleDefinition } from '../../dialects/rules/index.ts'
import type { StepRow } from '../../trace/step-log.ts'
import type { Place, Step } from '../../trace/types.ts'
import { nameShells } from '../shells.ts'
import { BUILTIN_ADVICE, FAILING, type Sign, UNEXPANDED, VARIABLES } from './feature-signs.ts'
import { placeOfRead } from './mentions.ts'
import type { Finding } from './note.ts'
import { code, fixes, nameOf, numbersOf, written } from './prose.ts'
import { argumentsOf, commandOf, type TracedRun, textOf } from './traced-run.ts'

interface Lack {
  what: string
  isIn(dialect: Dialect): boolean
  advice: string | undefined
}

interface Use {
  dialect: Dialect
  place: Place
  step: Step | undefined
  outcome: string
}

const NAMED_SHELLS: readonly ShellId[] = SHELL_IDS.filter((id) => id !== 'bash-posix')

function lackOf(rule: RuleName): Lack {
  const { title, advice } = ruleDefinition(rule)
  const what = title
    .replace(/^whether (?:the shell has|there is) /, '')
    .replace('whether braces are expanded', 'brace expansion')
  return { what, advice, isIn: ({ rules }) => rules[rule] === true }
}

function findingOf({ what, isIn, advice }: Lack, { dialect, place, step, outcome }: Use): Finding | undefined {
  const others = NAMED_SHELLS.filter((id) => isIn(dialectOf(id)))
  if (isIn(dialect)) return undefined
  const elsewhere = others.length ? ` It works in ${nameShells(others)}.` : ''
  return {
    id: 'other-shells-feature',
    place,
    at: step,
    cause: what,
    title: `${nameOf(dialect)} does not have ${what}`,
    message: `This code was run by ${nameOf(dialect)}, so ${outcome}.${elsewhere}`,
    steps: numbersOf(step),
    fixes: fixes(
      advice !== undefined && { advice },
      others.length > 0 && {
        advice: `Run the script with ${nameShells(others.slice(0, 1))}, and name that shell in its \`#!\` line.`,
      },
    ),
  }
}

const signOf = (signs: readonly Sign[], step: Step, { rules }: Dialect): Sign | undefined =>
  signs.find(([rule, pattern]) => !rules[rule] && pattern.test(textOf(step)))

function lackBehindError(run: TracedRun, step: Step, dialect: Dialect, complaint: string): Lack | undefined {
  const name = commandOf(step)
  const sign = signOf(FAILING, step, dialect)
  const isMissing = step.status === 127
  if (sign && (!/^(?:cat|ls|grep|cd)$/.test(name) || !step.words.length)) return lackOf(sign[0])
  const parentheses = run.process(step.pid).place
  if (
    parentheses &&
    /^\(\(.*\)\)$|^\(.*\)$/s.test(textOf(parentheses)) &&
    /\(\(\s*$/.test(step.source.text.slice(Math.max(0, step.start - 4), step.start))
  )
    return lackOf('arithmeticCommandSyntax')
  if (isMissing && BUILTIN_ADVICE.has(name))
    return {
      what: `the builtin ${code(name)}`,
      advice: BUILTIN_ADVICE.get(name),
      isIn: ({ builtins }) => builtins.has(name),
    }
  const option =
    name === 'read'
      ? /(?:llegal|nknown|bad|nvalid) option:? (-[adnNstu])|(-[aN]): (?:unknown|invalid)/.exec(complaint)
      : null
  if (!option) return undefined
  return {
    what: code(`read ${option[1] ?? option[2]}`),
    advice: 'Read a whole line with `read -r`, and take it apart afterwards.',
    isIn: ({ id }) => id === NAMED_SHELLS[0],
  }
}

const misreadsSilently = ({ rules }: Dialect): boolean =>
  !rules.braceExpansion || !rules.ansiCQuoteSyntax || !rules.redirectBothSyntax

/** Some constructs mean something else in a shell that lacks them, without any error. */
function silentLack(step: Step, dialect: Dialect): [Lack, string] | undefined {
  const { rules } = dialect
  if (
    step.kind === 'background' &&
    !rules.redirectBothSyntax &&
    /^\s*&?>/.test(step.source.text.slice(step.end - 1, step.end + 3).replace(/^[^&]/, ''))
  )
    return [lackOf('redirectBothSyntax'), '`&>` started a background job and left its output where it was']
  if (commandOf(step) === 'echo' && argumentsOf(step)[0] === '-e' && rules.echoOptions === 'first-n')
    return [
      {
        what: '`echo -e`',
        advice: "Write `printf '%b\\n' …`.",
        isIn: (other) => other.rules.echoOptions !== 'first-n',
      },
      '`echo` printed the `-e`',
    ]
  if (!step.words.length || step.kind === 'definition' || (rules.braceExpansion && rules.ansiCQuoteSyntax))
    return undefined
  if (!/\{|\$'/.test(textOf(step))) return undefined
  const unquoted = textOf(step).replace(/"(?:\\.|[^"\\])*"|(?<!\$)'[^']*'/g, '""')
  for (const [rule, pattern] of UNEXPANDED) {
    const found = rules[rule] ? undefined : pattern.exec(unquoted)?.[0].trim()
    if (found) return [lackOf(rule), `${code(found)} was taken as plain text`]
  }
}

export function* missingFeatures(run: TracedRun): Generator<Finding | undefined> {
  for (const [{ feature, place, pid, step }, position] of run.events('lacked')) {
    const { dialect } = run.settings.at(pid, position)
    // A typing error often happens to be valid in zsh alone.
    const isExotic =
      NAMED_SHELLS.filter((id) => lackOf(feature as RuleName).isIn(dialectOf(id))).length < 4 &&
      !dialectOf(NAMED_SHELLS[0]).rules[feature as RuleName]
    if (isExotic && !/^(?:patternGroup|parameterFlag|anonymousFunction|always|fileSubstitution)/.test(feature)) continue
    yield findingOf(lackOf(feature as RuleName), {
      dialect,
      place,
      step: run.step(step),
      outcome: `${written(place)} is a syntax error`,
    })
  }
  const mayMisread = Array.from(run.events('shell')).some(([{ dialect }]) =>
    misreadsSilently(dialectOf(dialect as ShellId)),
  )
  const seen = new Set<Place>()
  // What a shell misreads in silence is in how the command is written, so its first run shows it.
  const isFirstRun = ({ place }: StepRow): boolean => seen.size < seen.add(place).size
  const hasComplained = ({ number, status }: StepRow): unknown => status && run.complaints.has(number)
  const suspects = mayMisread
    ? run.stepsWhere((step) => isFirstRun(step) || hasComplained(step) || step.name === 'echo')
    : run.failuresWhere(hasComplained)
  for (const step of suspects) {
    const { dialect } = run.settings.at(step.pid, step.ready)
    const complaint = step.status ? run.complaints.get(step.number) : undefined
    const lack = complaint?.isKept ? lackBehindError(run, step, dialect, complaint.text) : undefined
    const found = lack ? ([lack, `${written(step)} failed`] as const) : silentLack(step, dialect)
    if (found) yield findingOf(found[0], { dialect, place: step, step, outcome: found[1] })
  }
  for (const [read, position] of run.events('variable-read')) {
    const rule = read.scope === undefined ? VARIABLES.get(read.name) : undefined
    const { at, place } = rule ? placeOfRead(run, read, position) : {}
    if (!rule || !place || /^\$\{\w+(?:\[\w+\])?:?[-+=]/.test(textOf(place)) || (at && /-[nz] /.test(textOf(at))))
      continue
    const { dialect } = run.settings.at(read.pid, position)
    const lack = { ...lackOf(rule), what: `the variable ${code(read.name)}` }
    yield findingOf(lack, { dialect, place, step: at, outcome: `${code(read.name)} had no value` })
  }
}
