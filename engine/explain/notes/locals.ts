// caller-variable-changed and local-gone: local variables that were within reach, or out of it, by surprise.
import type { Dialect } from '../../dialects/index.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Step, TraceValue } from '../../trace/types.ts'
import { buildsOnOldValue, isBlank, mentions, placeOfRead } from './mentions.ts'
import type { Finding } from './note.ts'
import { code, numbersOf, plain, stepLink, value } from './prose.ts'
import { argumentsOf, commandOf, type EventOf, type TracedRun, textOf } from './traced-run.ts'

interface Call {
  scope: number
  name: Bytes
  pid: number
  step: Step | undefined
  caller: Call | undefined
  hasReturned: boolean
  /** Whether a trap was set while it was running. */
  setsTrap: boolean
}

interface Local {
  owner: Call
  value: TraceValue
  step: Step | undefined
  /** Set while the value is one that another function gave it. */
  intrusion?: { by: Call; first: Step; before: TraceValue; isDeliberate: boolean }
}

function declarationOf({ builtins, rules }: Dialect, name: Bytes, callee: Bytes): string {
  if (!rules.everyFunctionHasLocals) return `function ${plain(callee)} { typeset ${name}; …; }`
  return `${builtins.has('local') ? 'local' : 'typeset'} ${name}`
}

/** Whether a call on the way from the owner was given the name. */
function wasGivenName(name: Bytes, callee: Call, owner: Call): boolean {
  for (let call: Call | undefined = callee; call && call !== owner; call = call.caller)
    if (call.step && argumentsOf(call.step).some((word) => word.split(/[=[]/, 1)[0] === name)) return true
  return false
}

/** Helpers that count, append, or report options and results through their caller's variables mean to. */
function isDeliberate(run: TracedRun, name: Bytes, local: Local, by: Call, step: Step): boolean {
  if (!local.value || buildsOnOldValue(step, name) || wasGivenName(name, by, local.owner)) return true
  if (run.handlerOf(step) !== undefined || commandOf(step) === 'unset' || !textOf(step).includes(name)) return true
  if (step.kind === 'assignment' && run.step(step.number - 1)?.kind === 'case') return true
  const next = run.sibling(step)
  const isUsedThere = step.kind !== 'assignment' || (next !== undefined && mentions(next, name))
  return isBlank(local.value) && !isUsedThere
}

class Locals {
  private readonly calls = new Map<number, Call>()
  private readonly running = new Map<number, Call | undefined>()
  private readonly locals = new Map<string, Local>()
  /** By name: the last local that had a value. */
  private readonly latest = new Map<Bytes, Local>()
  private readonly globals = new Map<Bytes, TraceValue>()

  constructor(private readonly run: TracedRun) {}

  *findings(): Generator<Finding | undefined> {
    const { events } = this.run.trace
    for (let position = 0; position < events.length; position++) {
      const event = events.get(position)
      if (event.type === 'variable') this.assign(event)
      else if (event.type === 'variable-read') yield this.overwritten(event, position) ?? this.gone(event, position)
      else if (event.type === 'fork') this.running.set(event.child, this.running.get(event.pid))
      else if (event.type === 'exec') this.running.delete(event.pid)
      else if (event.type === 'scope-opened' && event.kind === 'function') this.enter(event)
      else if (event.type === 'scope-closed') this.leave(event)
      else if (event.type === 'trap' && event.action)
        for (let call = this.running.get(event.pid); call && !call.setsTrap; call = call.caller) call.setsTrap = true
    }
  }

  private enter({ scope, name, pid, step }: EventOf<'scope-opened'>): void {
    const caller = this.running.get(pid)
    const call = { scope, name, pid, step: this.run.step(step), caller, hasReturned: false, setsTrap: false }
    this.calls.set(scope, call)
    this.running.set(pid, call)
  }

  private leave({ scope, pid }: EventOf<'scope-closed'>): void {
    const call = this.calls.get(scope)
    if (!call) return
    this.running.set(pid, call.caller)
    call.hasReturned ||= call.pid === pid
  }

  private assign({ scope, name, pid, variable, by, step: number }: EventOf<'variable'>): void {
    if (scope === 0) this.globals.set(name, variable?.value)
    const owner = this.calls.get(scope)
    if (owner?.pid !== pid) return
    const [step, writer] = [this.run.step(number), this.running.get(pid)]
    const before = this.locals.get(`${scope} ${name}`)
    const local: Local = { owner, value: variable?.value, step }
    if (before && step && writer && writer !== owner && !by)
      local.intrusion =
        before.intrusion?.by === writer || before.intrusion?.isDeliberate
          ? before.intrusion
          : {
              by: writer,
              first: step,
              before: before.value,
              isDeliberate: isDeliberate(this.run, name, before, writer, step),
            }
    this.locals.set(`${scope} ${name}`, local)
    if (local.value) this.latest.set(name, local)
  }

  private overwritten(read: EventOf<'variable-read'>, position: number): Finding | undefined {
    const { name, pid } = read
    const local = this.locals.get(`${read.scope} ${name}`)
    const intrusion = local?.intrusion
    if (!intrusion || intrusion.isDeliberate || this.running.get(pid) !== local.owner) return undefined
    if (local.value === intrusion.before) return undefined
    const { at } = placeOfRead(this.run, read, position)
    const [callee, caller] = [code(intrusion.by.name), code(local.owner.name)]
    const declaration = declarationOf(this.run.settings.at(pid, position).dialect, name, intrusion.by.name)
    return {
      id: 'caller-variable-changed',
      place: intrusion.first,
      at: intrusion.first,
      title: `${callee} overwrote the ${code(name)} of ${caller}`,
      message: `A local variable is shared with every function that its owner calls. ${callee} has no ${code(name)} of its own, so at ${stepLink(intrusion.first)} it changed that of ${caller}. It was ${value(intrusion.before)} before the call, and ${value(local.value)} when ${caller} next used it.`,
      steps: numbersOf(intrusion.first, at),
      fixes: [{ advice: `Give ${callee} its own, at the top of its body.`, code: declaration }],
    }
  }

  private gone(read: EventOf<'variable-read'>, position: number): Finding | undefined {
    const { name, pid, scope, inTrap } = read
    const local = this.latest.get(name)
    if (!inTrap || scope || !local?.step || !local.owner.hasReturned || local.owner.pid !== pid) return undefined
    const { at, place } = placeOfRead(this.run, read, position)
    const isExpected = scope === 0 || (place !== undefined && /^\$\{\w+:?[-+=]/.test(textOf(place)))
    if (!place || (scope === 0 && this.globals.get(name)) || (isExpected && !local.owner.setsTrap)) return undefined
    return {
      id: 'local-gone',
      place,
      at: local.step,
      title: `The trap ran after ${code(name)} was gone`,
      message: `${code(name)} was local to ${code(local.owner.name)}, which set it to ${value(local.value)} at ${stepLink(local.step)}. A trap looks its variables up only when it runs. By then the function had ended and taken ${code(name)} with it, so the trap found nothing there.`,
      steps: numbersOf(at, local.step),
      fixes: [
        { advice: 'Make the variable global: assign it without declaring it.', code: `${name}=…` },
        {
          advice: 'Put the value into the trap when you set it, with double quotes. It must hold no single quote.',
          code: `trap "… '$${name}'" EXIT`,
        },
      ],
    }
  }
}

function mayMeetLocal(run: TracedRun): boolean {
  for (const [{ scope, inTrap }] of run.events('variable-read')) if (scope || inTrap) return true
  return false
}

export const localVariables = (run: TracedRun): Iterable<Finding | undefined> =>
  run.trace.frames.length && mayMeetLocal(run) ? new Locals(run).findings() : []
