// `kill`.
import { systemError } from '../../../kernel/errors.ts'
import { SIGNALS, SIGTERM, signalDescription, signalName, signalNumber } from '../../../kernel/signals.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { complain } from './complain.ts'
import { conditionOf, findJob } from './names.ts'

export function listSignals(shell: Shell, isBrief = shell.options.posix ?? false): void {
  const signals = SIGNALS.map((number) => ({
    number,
    name: signalName(number) as string,
    description: signalDescription(number),
  }))
  shell.print(shell.messages.signalListing(signals, isBrief))
}

function signalOf(shell: Shell, word: Bytes): number | undefined {
  const condition = shell.options.posix && /^SIG/i.test(word) ? undefined : conditionOf(shell, word)
  return condition === 'EXIT' ? 0 : condition === undefined ? undefined : signalNumber(condition)
}

/** `kill -l` with operands: a number or a status gives a name, and a name its number. */
function translate(shell: Shell, call: BuiltinCall, word: Bytes): number {
  const isNumber = /^\d+$/.test(word)
  const nameOf = (number: number | undefined): string | undefined =>
    number === 0 ? shell.messages.signalZeroName : signalName(number ?? 0)
  const answer = isNumber
    ? nameOf(shell.messages.signalInStatus(Number(word)))
    : shell.rules.killTranslatesNames
      ? signalOf(shell, word)
      : undefined
  if (answer !== undefined) shell.print(`${answer}\n`)
  else {
    const status = complain(shell, call, isNumber ? 'bad-signal-number' : 'bad-signal-name', word)
    if (status) return status
    shell.print(`${word}\n`)
  }
  return 0
}

function send(shell: Shell, call: BuiltinCall, target: Bytes, signal: number): number {
  const { process } = shell
  let pids = [Number(target)]
  if (target.startsWith('%')) {
    const job = findJob(shell, target, call)
    if (!job) return complain(shell, call, 'no-job', target)
    const live = job.processes.filter(({ ending }) => !ending)
    const [leader] = job.processes
    const isGroup = leader.group !== process.group || shell.rules.killsJobByGroup
    pids = isGroup ? [-leader.pid] : live.map(({ pid }) => pid)
  } else if (!/^\s*-?\d+\s*$/.test(target)) return complain(shell, call, 'bad-pid', target)
  try {
    for (const pid of pids) process.kernel.kill(process, pid, signal)
    return 0
  } catch (error) {
    systemError(error)
    return complain(shell, call, 'no-process', target)
  }
}

export const kill: Builtin = (shell, args, call) => {
  const rest = [...args]
  const worst = (statuses: number[]): number => Math.max(0, ...statuses)
  let signal: number | undefined = SIGTERM
  if (rest[0] === '-l' || (rest[0] === '-L' && shell.rules.killOptions === 'Ln')) {
    const words = rest.slice(rest[1] === '--' ? 2 : 1)
    if (!words.length) listSignals(shell)
    return worst(words.map((word) => translate(shell, call, word)))
  }
  if (/^-./.test(rest[0] ?? '') && rest[0] !== '--') {
    const option = rest.shift() as Bytes
    const isSeparate = option === '-s' || (option === '-n' && shell.rules.killOptions !== 'none')
    const name = isSeparate ? rest.shift() : option.replace(/^-(s(?=[A-Z])|n(?=\d))?/, '')
    if (name === undefined) return complain(shell, call, 'no-signal', option)
    signal = signalOf(shell, name)
    if (signal === undefined) return complain(shell, call, isSeparate ? 'bad-signal' : 'bad-signal-option', name)
    const skips = rest[0] === '--' ? shell.rules.killDashesAfterSignal : 'never'
    if (skips === 'always' || (skips === 'after-s' && isSeparate)) rest.shift()
  } else if (rest[0] === '--') rest.shift()
  if (!rest.length) return complain(shell, call, 'no-target')
  return worst(rest.map((target) => send(shell, call, target, signal)))
}
