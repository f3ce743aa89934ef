// lost-change: a subshell changed a variable, and the shell above it went on with its own.
import type { Dialect } from '../../dialects/index.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Step, TraceProcess, TraceValue } from '../../trace/types.ts'
import { buildsOnOldValue, isBlank, mentions, placeOfRead } from './mentions.ts'
import type { Finding, Fix } from './note.ts'
import { code, fixes, hasShopt, numbersOf, plain, stepLink, subshellReason, value } from './prose.ts'
import { commandOf, type EventOf, isSamePlace, type TracedRun } from './traced-run.ts'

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

export function fixesFor({ kind }: TraceProcess, dialect: Dialect, name: string): Fix[] {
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

/** Whether the subshell seems to have changed the variable for its own use. */
function isPrivate(
  run: TracedRun,
  { name, first, isExported }: Change,
  { kind }: TraceProcess,
  own: TraceValue,
): boolean {
  if (!first || CONFINED.test(name)) return true
  const isSourced = run.trace.frames[first.frame ?? -1]?.kind === 'source' && run.step(first.within)?.pid === first.pid
  if (isSourced && run.following(run.step(first.within) as Step)) return true
  const later = run.stepsAfter(first)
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
  const reader = run.process(pid).place
  if (reader && subshell.place && isSamePlace(reader, subshell.place)) return undefined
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

/** A script that exports a variable and runs nothing that could inherit it was meant to be sourced. */
function lostExport(
  run: TracedRun,
  read: EventOf<'variable-read'>,
  position: number,
  exported: Change,
  own?: Change,
): Finding | undefined {
  const { name, pid, last } = exported
  if (!last || !run.isDescendant(pid, read.pid) || own?.value === exported.value || CONFINED.test(name))
    return undefined
  if (
    (own?.last?.number ?? 0) > last.number ||
    !run.stepsAfter(last).every(({ kind }) => kind === 'assignment' || kind === 'builtin' || kind === 'definition')
  )
    return undefined
  const { at, place } = placeOfRead(run, read, position)
  const file = plain(last.source.name)
  return (
    place && {
      id: 'lost-change',
      place,
      at,
      cause: file,
      title: `${code(name)} was changed only in ${code(last.source.name)}`,
      message: `A script that is run gets a shell of its own, and \`export\` passes variables down, never back up. That shell set ${code(name)} to ${value(exported.value)} at ${stepLink(last)}, but here it still has ${value(own?.value)}.`,
      steps: numbersOf(at, last),
      fixes: [{ advice: 'Have this shell read the file itself.', code: `. ${file.includes('/') ? '' : './'}${file}` }],
    }
  )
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
  const exports = new Map<Bytes, Change>()
  const { events, processes } = run.trace
  const changes = run.positionsOf('variable', 'element')
  const atRisk = new Set<Bytes>()
  for (const position of changes) if (events.pidAt(position) !== processes[0].pid) atRisk.add(events.nameAt(position))
  const relevant = changes.filter((position) => atRisk.has(events.nameAt(position)))
  for (const position of Int32Array.from([...relevant, ...run.positionsOf('shell', 'fork', 'variable-read')]).sort()) {
    const event = events.get(position)
    if (event.type === 'shell') shells.set(event.pid, new Map())
    else if (event.type === 'fork') shells.set(event.child, shells.get(event.pid))
    else if (event.type === 'variable' || event.type === 'element' || event.type === 'variable-read') {
      const key = `${event.scope ?? 0} ${event.name}`
      const latest = shells.get(event.pid)?.get(key)
      if (event.type === 'variable-read') {
        if (latest) yield staleRead(run, event, position, latest)
        const exported = event.scope ? undefined : exports.get(event.name)
        if (exported) yield lostExport(run, event, position, exported, latest)
        continue
      }
      const change = changeAfter(run, latest, event)
      shells.get(event.pid)?.set(key, change)
      if (change.isExported && change.last?.source.kind === 'file' && run.process(change.pid).argv)
        exports.set(change.name, change)
      if (latest && latest.pid !== change.pid) yield repeatedChange(run, latest, change)
    }
  }
}
