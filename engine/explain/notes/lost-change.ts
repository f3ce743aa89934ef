// lost-change: a subshell changed a variable or the directory, and the shell above it went on with its own.
import type { Dialect } from '../../dialects/index.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Step, TraceProcess, TraceValue } from '../../trace/types.ts'
import { fateOfProcess } from './fate.ts'
import { buildsOnOldValue, isBlank, mentions, placeOfRead } from './mentions.ts'
import type { Finding, Fix } from './note.ts'
import { code, fixes, hasShopt, numbersOf, stepLink, subshellReason, value } from './prose.ts'
import { commandOf, type EventOf, isSamePlace, type TracedRun, textOf } from './traced-run.ts'

/** One process's changes to one variable. */
interface Change {
  name: Bytes
  pid: number
  value: TraceValue
  isExported: boolean
  first: Step | undefined
  last: Step | undefined
  /** The changes of the nearest process above. */
  outer: Change | undefined
}

/** Changing these for a while is what subshells are for. */
const CONFINED = /^(?:IFS|PATH|PWD|OLDPWD|OPTIND|OPTARG|LANG|LC_\w+|TZ|PS4|BASH_\w+|_)$/
/** How far to look for a sign of what a subshell was for. */
const STEPS_SEARCHED = 40

function fixesFor({ kind }: TraceProcess, dialect: Dialect, name: string): Fix[] {
  const print = { advice: 'Print the value, and collect it outside.', code: `${name}=$(…; echo "$${name}")` }
  if (kind === 'subshell') return [{ advice: 'Group with braces, which make no subshell.', code: '{ …; }' }, print]
  if (kind === 'command-substitution')
    return [
      {
        advice: 'Call it without `$( )`, and let it leave its answer in a variable.',
        code: 'work() { result=…; }\nwork\necho "$result"',
      },
    ]
  if (kind !== 'pipeline')
    return [
      {
        advice: 'Pass the value back through a file.',
        code: `{ …; echo "$${name}" > result; } &\nwait\n${name}=$(cat result)`,
      },
    ]
  return fixes(
    dialect.rules.processSubstitutionSyntax && {
      advice: 'Feed it by a redirection in place of the pipe, so that it runs in the shell itself.',
      code: 'while read -r line; do …; done < <(producer)',
    },
    { advice: 'Feed it from a here-document.', code: 'while read -r line; do …; done <<END\n$(producer)\nEND' },
    hasShopt(dialect, 'lastpipe') && {
      advice: 'Have the last stage of every pipeline run in the shell itself.',
      code: 'shopt -s lastpipe',
    },
  )
}

/** The child of `ancestor` that `pid` is, or is below. */
function branchOf(run: TracedRun, pid: number, ancestor: number): TraceProcess {
  let process = run.process(pid)
  while (process.parent !== undefined && process.parent !== ancestor) process = run.process(process.parent)
  return process
}

function stepsAfter(run: TracedRun, step: Step): Step[] {
  const steps: Step[] = []
  for (let next = run.following(step); next && steps.length < STEPS_SEARCHED; next = run.following(next))
    steps.push(next)
  return steps
}

/** Whether the subshell seems to have changed the variable for its own use. */
function isPrivate(
  run: TracedRun,
  { name, first, isExported }: Change,
  { kind }: TraceProcess,
  own: TraceValue,
): boolean {
  if (!first || CONFINED.test(name)) return true
  const later = stepsAfter(run, first)
  const runsOthers = later.some(
    (step) => step.kind === 'program' || step.kind === 'function' || step.kind === 'pipeline',
  )
  if (runsOthers && (isExported || (kind === 'subshell' && !isBlank(own)))) return true
  if (isBlank(own) || kind === 'subshell' || buildsOnOldValue(first, name)) return false
  const isLoopVariable = first.kind === 'for' || first.kind === 'arithmetic'
  if (isLoopVariable || (commandOf(first) === 'read' && first.test)) return true
  return kind !== 'pipeline' && later.some((step) => mentions(step, name))
}

function staleRead(
  run: TracedRun,
  read: EventOf<'variable-read'>,
  position: number,
  change: Change,
): Finding | undefined {
  const { name, pid } = read
  if (!change.last || !run.isDescendant(change.pid, pid)) return undefined
  let own = change.outer
  while (own && own.pid > pid) own = own.outer
  const subshell = branchOf(run, change.pid, pid)
  if (own?.value === change.value || (!own?.value && !change.value) || isPrivate(run, change, subshell, own?.value))
    return undefined
  const { at, place } = placeOfRead(run, read, position)
  if (!place) return undefined
  const changed = change.value === undefined ? `unset ${code(name)}` : `set ${code(name)} to ${value(change.value)}`
  return {
    id: 'lost-change',
    place,
    at,
    cause: `${subshell.line} ${subshell.place?.start}`,
    title: `${code(name)} was changed only in a subshell`,
    message: `${subshellReason(subshell)} The copy ${changed} at ${stepLink(change.last)}, and its variables never reach the original. So here ${code(name)} still has ${value(own?.value)}.`,
    steps: numbersOf(at, change.last),
    fixes: fixesFor(subshell, run.settings.at(pid, position).dialect, name),
  }
}

/** `a=$(next); b=$(next)`: each call counts on from the same old value. */
function repeatedChange(run: TracedRun, earlier: Change, change: Change): Finding | undefined {
  const { name, first, outer } = change
  const [before, subshell] = [run.process(earlier.pid), run.process(change.pid)]
  const isRepeat = earlier.outer === outer && earlier.value === change.value && earlier.value !== outer?.value
  if (!isRepeat || before.kind !== 'command-substitution' || subshell.kind !== before.kind || !subshell.place)
    return undefined
  if (!first || !earlier.first || !isSamePlace(first, earlier.first) || !isBlank(outer?.value)) return undefined
  if (!buildsOnOldValue(first, name)) return undefined
  return {
    id: 'lost-change',
    place: subshell.place,
    at: first,
    cause: `${subshell.line} ${subshell.place.start}`,
    title: `${code(name)} starts afresh in each subshell`,
    message: `${subshellReason(subshell)} An earlier copy had set ${code(name)} to ${value(earlier.value)} at ${stepLink(earlier.first)}, but that ended with it. So ${stepLink(first)} started from ${value(outer?.value)} again.`,
    steps: numbersOf(first, earlier.first),
    fixes: fixesFor(subshell, run.settings.at(first.pid, first.ready).dialect, name),
  }
}

function changeAfter(run: TracedRun, latest: Change | undefined, event: EventOf<'variable' | 'element'>): Change {
  const { name, pid } = event
  let outer = latest
  while (outer && outer.pid !== pid && !run.isDescendant(pid, outer.pid)) outer = outer.outer
  const own = outer?.pid === pid ? outer : undefined
  const step = event.type === 'variable' && event.by ? undefined : run.step(event.step)
  const changed: TraceValue =
    event.type === 'variable'
      ? event.variable?.value
      : { kind: 'associative', entries: [[event.key, event.value ?? '']] }
  const isExported = event.type === 'variable' && event.variable?.attributes.includes('x') === true
  return {
    name,
    pid,
    value: changed,
    isExported,
    first: own?.first ?? step,
    last: step,
    outer: own ? own.outer : outer,
  }
}

export function* lostVariables(run: TracedRun): Generator<Finding | undefined> {
  if (run.trace.processes.length < 2) return
  /** For each process, the variables of the shell that it is or is a copy of. */
  const shells = new Map<number, Map<string, Change> | undefined>()
  for (const [position, event] of run.trace.events.entries()) {
    if (event.type === 'shell') shells.set(event.pid, new Map())
    else if (event.type === 'fork') shells.set(event.child, shells.get(event.pid))
    else if (event.type === 'variable' || event.type === 'element' || event.type === 'variable-read') {
      const key = `${event.scope ?? 0} ${event.name}`
      const latest = shells.get(event.pid)?.get(key)
      if (event.type === 'variable-read') {
        if (latest) yield staleRead(run, event, position, latest)
        continue
      }
      const change = changeAfter(run, latest, event)
      shells.get(event.pid)?.set(key, change)
      if (latest && latest.pid !== change.pid) yield repeatedChange(run, latest, change)
    }
  }
}

/** Whether a step does the same in any directory. */
const ignoresDirectory = (step: Step): boolean =>
  step.kind === 'assignment' || ['echo', 'printf', ':', 'true', 'return', 'read'].includes(commandOf(step))
    ? !/[*?<>`]|\$\(|PWD/.test(textOf(step))
    : false

const showsDirectory = (run: TracedRun, step: Step): boolean =>
  /\bpwd\b/i.test(textOf(step)) || /No such file|not found|annot open/.test(run.complaints.get(step.number)?.text ?? '')

/** A subshell that did nothing in the directory can only have meant it for the shell above. */
export function* lostDirectories(run: TracedRun): Generator<Finding> {
  for (const [{ pid, path, step: number }, position] of run.events('directory')) {
    const [move, subshell] = [run.step(number), run.process(pid)]
    const maker = run.step(subshell.step)
    if (move?.pid !== pid || !maker || subshell.argv || commandOf(move) === 'popd') continue
    if (!stepsAfter(run, move).every(ignoresDirectory) || fateOfProcess(run, subshell) === 'tested') continue
    const later = stepsAfter(run, maker)
    const use = later.find((step) => ['cd', 'pushd'].includes(commandOf(step)) || showsDirectory(run, step))
    if (!use || ['cd', 'pushd'].includes(commandOf(use))) continue
    const { dialect } = run.settings.at(pid, position)
    yield {
      id: 'lost-change',
      place: use,
      at: use,
      title: 'The directory was changed only in a subshell',
      message: `${subshellReason(subshell)} The copy moved to ${code(path)} at ${stepLink(move)}, but the original stayed where it was, and that is where ${stepLink(use)} ran.`,
      steps: numbersOf(use, move),
      fixes: [
        { advice: 'Change directory in the shell itself.', code: 'cd … || exit' },
        ...(subshell.kind === 'pipeline' ? fixesFor(subshell, dialect, 'directory') : []),
      ],
    }
  }
}
