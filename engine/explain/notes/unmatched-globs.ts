// glob-unmatched: a pattern matched nothing, and something took its text for the name of a file.
import type { Bytes } from '../../text/bytes.ts'
import type { Step } from '../../trace/types.ts'
import { fateOf } from './fate.ts'
import type { Finding } from './note.ts'
import { code, fixes, hasShopt, numbersOf, plain, stepLink } from './prose.ts'
import { commandOf, isQuestion, type TracedRun, textOf } from './traced-run.ts'

const STEPS_SEARCHED = 30
const NOT_FOUND = 127
const TAKES_ANY_TEXT = /^(?:echo|printf|touch|mkdir|ln)$/

/** Rather than prose such as `why?`, `[INFO]` or `***`. */
const looksLikeFiles = (pattern: Bytes): boolean =>
  !pattern.includes('://') &&
  (/\*/.test(pattern) ? /^\*$|[./]|^\w+[-_]?\*$/.test(pattern) : /[?\]].*\.\w+$/.test(pattern))

const handles = (step: Step, pattern: Bytes): boolean =>
  step.words.slice(0, STEPS_SEARCHED).some((word) => word.includes(pattern)) ||
  (step.expansions ?? []).some(({ text }) => text?.includes(pattern))

/** Whether a command used the text as a name, rather than asking if there is such a file. */
function misuses(run: TracedRun, step: Step, pattern: Bytes): boolean {
  const complaint = run.complaints.get(step.number)
  if (complaint?.text.includes(pattern)) return complaint.isKept && (step.kind !== 'builtin' || looksLikeFiles(pattern))
  return TAKES_ANY_TEXT.test(commandOf(step)) && looksLikeFiles(pattern) && fateOf(run, step) !== 'tested'
}

/** The first step that goes wrong with a pattern that was stored or passed on, unless a test of it comes first. */
function laterMisuse(run: TracedRun, origin: Step, pattern: Bytes): Step | undefined {
  const later = Array.from({ length: STEPS_SEARCHED }, (_, index) => run.step(origin.number + 1 + index) ?? []).flat()
  const mention = later.find(
    (step) => handles(step, pattern) && (isQuestion(step) || step.kind === 'case' || misuses(run, step, pattern)),
  )
  if (mention) return isQuestion(mention) || mention.kind === 'case' ? undefined : mention
  const next = later[0]
  const counts = next && (origin.kind === 'for' ? /\+ ?1|\+\+/ : /\$\{?#/).test(textOf(next))
  return counts && looksLikeFiles(pattern) ? next : undefined
}

export function* unmatchedGlobs(run: TracedRun): Generator<Finding> {
  for (const step of run.stepsExpanding(({ unmatched }) => unmatched !== undefined))
    for (const { unmatched: pattern, start, end, unquoted } of step.expansions ?? []) {
      // A shell without arrays takes `a[1]=x` for a pattern, and fails to find it as a command.
      if (pattern === undefined || isQuestion(step) || step.status === NOT_FOUND) continue
      // Here the cause is that the name of a directory was split.
      if (unquoted?.some(({ value }) => /\s/.test(value) && !/[*?[]/.test(value))) continue
      const isStored =
        ['for', 'assignment', 'function'].includes(step.kind) || /^(?:set|local|declare|typeset)$/.test(commandOf(step))
      const use = isStored ? laterMisuse(run, step, pattern) : misuses(run, step, pattern) ? step : undefined
      if (!use) continue
      const { dialect } = run.settings.at(step.pid, step.ready)
      const place = { source: step.source, start, end }
      yield {
        id: 'glob-unmatched',
        place,
        at: step,
        title: `No file matches ${code(pattern)}`,
        message: `When a pattern matches nothing, the shell passes it on as it is. So ${stepLink(use)} was working with the text ${code(pattern)}, as if a file had that name.`,
        steps: numbersOf(step, use),
        fixes: fixes(
          {
            advice: 'Loop over the matches, and skip the name if there is no such file.',
            code: `for file in ${plain(textOf(place))}; do\n  [ -e "$file" ] || continue\n  …\ndone`,
          },
          isStored &&
            hasShopt(dialect, 'nullglob') && {
              advice: 'Have a pattern without matches give no words.',
              code: 'shopt -s nullglob',
            },
        ),
      }
    }
}
