// trap-not-inherited: a trap that was set, but not in the function or subshell that needed it.
import { signalName } from '../../kernel/signals.ts'
import type { Step } from '../../trace/types.ts'
import { isPassedOver } from './errexit.ts'
import type { Finding } from './note.ts'
import { code, fixes, nameOf, numbersOf, stepLink, subshellReason, written } from './prose.ts'
import { type TracedRun, textOf } from './traced-run.ts'

/** A script that sends one of these to its own job means to end it. */
const ENDING_SIGNALS = ['TERM', 'INT', 'KILL', 'PIPE', 'QUIT']

/** In a subshell, the shell above still has the chance to run the trap. */
const endsScript = (run: TracedRun, step: Step): boolean =>
  run.reactionTo(step)?.exits === true && run.process(step.pid).argv !== undefined

export function* missedErrorTraps(run: TracedRun): Generator<Finding> {
  if (!run.has('trap')) return
  for (const step of run.failuresWhere(({ pid, ready }) => run.settings.at(pid, ready).traps.has('ERR'))) {
    const { traps, dialect } = run.settings.at(step.pid, step.ready)
    const setter = run.step(traps.get('ERR'))
    if (!setter || run.handlerOf(step) !== undefined || run.reactionTo(step)?.isTrapped !== false) continue
    if (!endsScript(run, step) && !isPassedOver(run, step)) continue
    const call = run.step(step.within)
    const inFunction = call?.kind === 'function' && !dialect.rules.functionsInheritErrorTrap
    if (!inFunction && step.pid === setter.pid) continue
    const where = inFunction ? `the function ${code(call.words[call.assignments])}` : 'a subshell'
    yield {
      id: 'trap-not-inherited',
      place: step,
      at: step,
      title: `The ERR trap did not fire in ${where}`,
      message: `${written(step)} failed with status ${step.status} at ${stepLink(step)}. The trap from ${stepLink(setter)} did not run, because ${nameOf(dialect)} does not pass it on to ${inFunction ? 'functions' : 'subshells, the separate copies of the shell that run `( )`, `$( )` and pipelines'}.`,
      steps: numbersOf(step, setter),
      fixes: fixes(
        dialect.messages.optionTable.names.includes('errtrace') && {
          advice: 'Pass the trap on to functions and subshells.',
          code: 'set -E',
        },
        { advice: `Set the trap again inside ${where}.`, code: "trap '…' ERR" },
      ),
    }
  }
}

export function* missedSignalTraps(run: TracedRun): Generator<Finding> {
  for (const process of run.trace.processes) {
    const name = process.signal && !process.argv ? signalName(process.signal) : undefined
    if (!name || !process.place || ENDING_SIGNALS.includes(name)) continue
    const setter = run.step(run.settings.at(process.pid, process.to ?? Infinity).traps.get(name))
    if (!setter || setter.pid === process.pid || !textOf(process.place)) continue
    yield {
      id: 'trap-not-inherited',
      place: process.place,
      at: run.step(process.step),
      title: `The ${name} trap did not fire in a subshell`,
      message: `${subshellReason(process)} A copy starts without the traps of the original, such as the one from ${stepLink(setter)}, so the signal ${name} simply ended it.`,
      steps: numbersOf(run.lastStepOf(process), setter),
      fixes: [{ advice: 'Set the trap inside the subshell.', code: `( trap '…' ${name}; … )` }],
    }
  }
}
