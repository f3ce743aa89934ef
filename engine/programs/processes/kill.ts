// kill, as procps has it. The shells have their own.

import { SIGTERM, signalName } from '../../kernel/signals.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { complain, forEachOperand, outcome } from '../files/outcome.ts'
import { type Invocation, ProgramExit } from '../support/invocation.ts'
import { showVersion } from '../support/version.ts'
import { parseSignal } from './launch.ts'

const USAGE = `
Usage:
 kill [options] <pid> [...]

Options:
 <pid> [...]            send signal to every <pid> listed
 -<signal>, -s, --signal <signal>
                        specify the <signal> to be sent
 -q, --queue <value>    integer value to be sent with the signal
 -l, --list=[<signal>]  list all signal names, or convert one to a name
 -L, --table            list all signal names in a nice table

 -h, --help     display this help and exit
 -V, --version  output version information and exit

For more details see kill(1).
`

const NAMES = Array.from({ length: 31 }, (_, index) => signalName(index + 1)?.replace(/^IO$/, 'POLL') ?? '')

function failWithUsage(io: Invocation): never {
  io.printError(USAGE)
  throw new ProgramExit(1)
}

function table(): Bytes {
  const cell = (name: string, index: number): Bytes =>
    `${String(index + 1).padStart(2)} ${index % 7 === 6 ? `${name}\n` : name.padEnd(8)}`
  return `${NAMES.map(cell).join('')}\n`
}

function list(io: Invocation, signal: Bytes | undefined): Bytes {
  if (signal === undefined) return `${NAMES.slice(0, 16).join(' ')}\n${NAMES.slice(16).join(' ')}\n`
  const number = NAMES.indexOf(signal.toUpperCase().replace(/^SIG/, '')) + 1
  const answer = /^\d+$/.test(signal) ? NAMES[Number(signal) - 1] : number
  if (!answer) io.warn(`unknown signal name ${signal}`)
  return answer ? `${answer}\n` : ''
}

export function* kill(io: Invocation): Routine<number> {
  const args = [...io.args]
  const named = args.findIndex((argument) => argument[0] === '-' && parseSignal(argument.slice(1)) !== undefined)
  let signal: number | undefined = named < 0 ? SIGTERM : parseSignal(args.splice(named, 1)[0].slice(1))
  const targets: Bytes[] = []
  for (let argument = args.shift(); argument !== undefined; argument = args.shift()) {
    const [, option, attached] = /^(-[^-\d]|--[a-z]+)=?(.+)?$/s.exec(argument) ?? []
    if (argument === '--') targets.push(...args.splice(0))
    else if (!option) targets.push(argument)
    else if (option === '-s' || option === '--signal')
      signal = parseSignal(attached ?? args.shift() ?? failWithUsage(io))
    else if (/^(-l|--list|-L|--table)$/.test(option)) {
      io.print(/^(-L|--table)$/.test(option) ? table() : list(io, attached ?? args.find((next) => next[0] !== '-')))
      return 0
    } else if (option === '-V' || option === '--version') showVersion(io)
    else if (/^(-[qh]|--queue|--help)$/.test(option)) io.unsupported(`the option ${option}`)
    else {
      io.warn(`invalid argument ${option[1]}`)
      failWithUsage(io)
    }
  }
  if (!targets.length) failWithUsage(io)
  return yield* forEachOperand(io, targets, (target) => {
    if (!/^\s*[+-]?\d+$/.test(target)) io.fail(`failed to parse argument: '${target}'`)
    const error = outcome(() => io.process.kernel.kill(io.process, Number(target), signal ?? 0))
    if (!error && signal !== undefined) return true
    return complain(io, `(${Number(target)}): ${error ? error.message : 'Invalid argument'}`)
  })
}
