// word-split: an unquoted expansion split, vanished or matched files, and what followed shows that no list was meant.
import type { Dialect } from '../../dialects/index.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Place, Step, WordExpansion } from '../../trace/types.ts'
import type { Finding } from './note.ts'
import { code, fixes, listed, numbersOf, plain, stepLink } from './prose.ts'
import { argumentsOf, commandOf, type TracedRun, textOf } from './traced-run.ts'

/** A word that was not one argument, or not the one that was written. */
interface Accident {
  step: Step
  expansion: WordExpansion
  /** The unquoted expansion, and its value. */
  text: Bytes
  value: Bytes
  /** The first of the fields, and how many there were. */
  fields: Bytes[]
  count: number
}

const NAMES_A_LIST = /(?:[^su]s|list|opt|option|flag|arg|argv|cmd|command|extra|all)\W*$/i
const NAMES_A_PATTERN = /pat|glob|mask|wild|match|spec|filter/i
const TAKES_FILES = /^(?:touch|mkdir|rmdir|rm|cp|mv|ln|cd|tee)$/
const RE_READS = /^(?:eval|set|echo|print|export|unset|read|local|declare|typeset|trap|let|:)$/

const isTest = (step: Step): boolean => commandOf(step) === '[' || commandOf(step) === 'test'

/** `$@` is a list, but each of its elements is one thing. */
const isOfElements = (text: Bytes): boolean => /^\$(?:[@*]|\{[@*]\}|\{\w+\[[@*]\]\})$/.test(text)

const looksLikeList = ({ text, value }: Accident): boolean =>
  NAMES_A_LIST.test(text) || /^\$\(|^`|^\$\{\w+:?\+/.test(text) || /(?:^|\s)-/.test(value) || value.includes('\n')

/** The positions that a called function's steps use, unless they take its arguments as a list. */
function positionsUsed(run: TracedRun, call: Step): number[] {
  const texts: Bytes[] = []
  const first = run.firstStepFrom(call.pid, call.ready + 1)
  for (let step = first; step?.within === call.number && texts.length < 50; step = run.following(step))
    texts.push(textOf(step))
  const body = texts.join('\n')
  if (/\$\{?[@*#]|\bshift\b|\bgetopts\b|^for \w+$/m.test(body)) return []
  return [...body.matchAll(/\$\{?([1-9])/g)].map(([, digit]) => Number(digit))
}

function splitDidHarm(run: TracedRun, accident: Accident): boolean {
  const { step, expansion, text, fields } = accident
  const name = commandOf(step)
  const complaint = run.complaints.get(step.number)?.text ?? ''
  if (complaint.includes('ambiguous redirect') || (isTest(step) && complaint)) return true
  if (name === 'echo' || name === 'eval' || expansion.start === step.start) return false
  if (expansion.brokenPath) return true
  if (isOfElements(text)) return name !== 'printf' || !/^%s ?$/.test(argumentsOf(step)[0])
  if (expansion.unmatched && !/[*?[]/.test(accident.value) && !looksLikeList(accident)) return true
  if (!name || RE_READS.test(name) || looksLikeList(accident)) return false
  if (step.kind === 'function') {
    const used = positionsUsed(run, step)
    return used.length > 0 && Math.max(...used) < argumentsOf(step).length
  }
  if (name === 'printf')
    return /^[^%]*[A-Za-z]{2}[^%]*%s[^%]*$/.test(argumentsOf(step)[0]) || fields[0] === argumentsOf(step)[0]
  if (step.status && fields.some((field) => complaint.includes(field))) return true
  return TAKES_FILES.test(name) && !fields.every((field) => /[./]/.test(field)) && name !== 'rm'
}

function vanishingDidHarm(run: TracedRun, accident: Accident): boolean {
  const { step, expansion, text } = accident
  const complaint = run.complaints.get(step.number)?.text ?? ''
  if (complaint.includes('ambiguous redirect')) return true
  const operands = argumentsOf(step).filter((word) => word !== ']' && word !== '!')
  if (isTest(step)) return complaint !== '' || (operands.length === 1 && /^-[a-y]$/.test(operands[0]))
  if (isOfElements(text) || looksLikeList(accident) || expansion.start === step.start) return false
  if (commandOf(step) === 'cd') return !operands.length
  if (step.kind !== 'function') return step.status !== 0 && /missing|usage|requires an arg/i.test(complaint)
  const isLast = !textOf({ ...step, start: expansion.end }).trim()
  return !isLast && Math.max(0, ...positionsUsed(run, step)) > operands.length
}

function matchingDidHarm({ step, expansion, text, value }: Accident): boolean {
  const before = textOf({ ...step, end: expansion.start })
  if (/-i?(?:name|path)\s+$/.test(before) || /^(?:expr|\[|test)$/.test(commandOf(step))) return true
  if (/^[ef]?grep(?:\s+-\w+)*\s+$/.test(before)) return true
  const isProse = /\s/.test(value.trim()) && value.split(/\s+/).some((word) => /^[*?]+$/.test(word))
  if (isProse) return true
  const isPrinted = commandOf(step) === 'echo' || commandOf(step) === 'printf'
  return isPrinted && !/[./]/.test(value) && !NAMES_A_PATTERN.test(text) && !NAMES_A_LIST.test(text)
}

function findingOf(accident: Accident, title: string, outcome: string, { rules }: Dialect): Finding {
  const { step, expansion, text } = accident
  const place: Place = { source: step.source, start: expansion.start, end: expansion.end }
  const isCommand = /^\$\(|^`/.test(text)
  const quoted = isOfElements(text) ? text.replace('*', '@') : text
  return {
    id: 'word-split',
    place,
    at: step,
    title: `${code(text)} ${title}`,
    message: `${code(text)} is not in double quotes, so ${outcome} at ${stepLink(step)}.`,
    steps: numbersOf(step),
    fixes: fixes(
      !(isCommand && step.kind === 'for') && {
        advice: 'Put it in double quotes, which keep a value as exactly one argument.',
        code: `"${plain(quoted)}"`,
      },
      isCommand &&
        step.kind === 'for' && {
          advice: 'Loop over a pattern, which keeps each name whole.',
          code: 'for file in ./*; do …; done',
        },
      isCommand &&
        accident.value.includes('\n') && {
          advice: 'Take the output a line at a time.',
          code: '… | while IFS= read -r line; do …; done',
        },
      !isCommand &&
        rules.arraySyntax &&
        NAMES_A_LIST.test(text) && {
          advice: 'Keep a list in an array.',
          code: `items=('one item' 'another')\n… "\${items[@]}"`,
        },
    ),
  }
}

function examine(run: TracedRun, step: Step, expansion: WordExpansion): Finding | undefined {
  const { stages, unquoted = [], brokenPath } = expansion
  const [split, matched] = ['splitting', 'globs'].map((name) => stages.find(({ stage }) => stage === name))
  if (!split && !matched) return undefined
  const { words: fields, count = fields.length } = stages[stages.length - 1]
  const { dialect } = run.settings.at(step.pid, step.ready)
  const accidentOf = (pattern: RegExp): Accident | undefined => {
    const found = unquoted.find(({ value }) => pattern.test(value))
    return (
      found && {
        step,
        expansion,
        text: textOf({ ...step, ...found }),
        value: found.value.slice(0, 2000),
        fields,
        count,
      }
    )
  }
  const glob = matched && accidentOf(/[*?[]/)
  if (glob && matchingDidHarm(glob))
    return findingOf(
      glob,
      'was matched against file names',
      `the shell took its value ${code(glob.value)} for a pattern, and put ${listed(fields, count)} in its place`,
      dialect,
    )
  const empty = count === 0 ? accidentOf(/^\s*$/) : undefined
  if (empty && vanishingDidHarm(run, empty))
    return findingOf(
      empty,
      'was empty, and vanished',
      `its empty value left no argument at all. The command that ran was ${code(step.words.join(' '))}`,
      dialect,
    )
  const cut = split && count > 1 ? accidentOf(/\S\s+\S/) : undefined
  if (!cut || !splitDidHarm(run, cut)) return undefined
  return findingOf(
    cut,
    'was split into several words',
    `the shell cut ${code(brokenPath ?? cut.value)} apart at its blanks. That made ${count} words, ${listed(fields, count)},`,
    dialect,
  )
}

export function* splitWords(run: TracedRun): Generator<Finding | undefined> {
  for (const step of run.stepsExpanding(({ unquoted }) => unquoted))
    for (const expansion of step.expansions ?? []) if (expansion.unquoted) yield examine(run, step, expansion)
}
