// env and printenv.
import { SIGNALS } from '../../kernel/signals.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { outcome } from '../files/outcome.ts'
import { execFailureStatus } from '../support/child.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quote, quoteName } from '../support/quote.ts'
import { splitString } from './env-split.ts'
import { becomeCommand, LAUNCH_FAILURE, parseSignal } from './launch.ts'

const WORK_PER_ARGUMENT = 32

const SYNTAX = {
  options: 'i|ignore-environment 0|null u|unset= C|chdir= S|split-string= default-signal=? ignore-signal=?',
  unsupported: 'v|debug block-signal=? list-signal-handling',
  stopAtOperand: true,
  usageStatus: LAUNCH_FAILURE,
}

/** The words of `-S` take its place among the arguments, where they may be options themselves. */
function readArguments(io: Invocation): ParsedOptions {
  let args = io.args
  for (let depth = 0; ; depth++) {
    io.budget.work(WORK_PER_ARGUMENT * args.length)
    const at = args.findIndex((argument) => /^(-[i0]*S|--split-string)/.test(argument))
    const end = at + (/^(-[i0]*S|--split-string)$/.test(args[at]) ? 2 : 1)
    const head = parseOptions(io, SYNTAX, at < 0 ? args : args.slice(0, end))
    const text = head.value('S')
    if (text === undefined) return parseOptions(io, SYNTAX, args)
    io.budget.checkNesting(depth)
    const earlier = head.given.filter(({ name }) => name !== 'S')
    const written = earlier.flatMap(({ name, value }) =>
      name.length > 1
        ? `--${name}${value === undefined ? '' : `=${value}`}`
        : [`-${name}`, ...(value === undefined ? [] : [value])],
    )
    args = [...written, ...splitString(io, text), ...(at < 0 ? head.operands : args.slice(end))]
  }
}

function setSignals(io: Invocation, options: ParsedOptions): void {
  for (const { name, value } of options.given) {
    if (!name.endsWith('-signal')) continue
    const read = (word: Bytes): number =>
      parseSignal(word) || io.failUsage(`${quote(io, word)}: invalid signal`, LAUNCH_FAILURE)
    for (const signal of value?.split(',').filter(Boolean).map(read) ?? SIGNALS)
      io.process.signals.set(signal, name === 'ignore-signal' ? 'ignore' : 'default')
  }
}

function printVariables(io: Invocation, variables: Iterable<[Bytes, Bytes]>, end: Bytes): void {
  for (const [name, value] of variables) io.print(`${name}=${value}${end}`)
}

export function* env(io: Invocation): Routine<number> {
  const fail = (message: Bytes): never => io.fail(message, LAUNCH_FAILURE)
  const options = readArguments(io)
  const words = options.operands[0] === '-' ? options.operands.slice(1) : options.operands
  const environment = new Map(options.has('i') || words !== options.operands ? [] : io.environment)
  for (const name of options.values('u')) {
    if (!name || name.includes('=')) fail(`cannot unset ${quote(io, name)}: Invalid argument`)
    environment.delete(name)
  }
  let next = 0
  for (; words[next]?.includes('='); next++) {
    const equals = words[next].indexOf('=')
    environment.set(words[next].slice(0, equals), words[next].slice(equals + 1))
  }
  const command = words.slice(next)
  const directory = options.value('C')
  setSignals(io, options)
  if (!command.length) {
    if (directory !== undefined) io.failUsage('must specify command with --chdir (-C)', LAUNCH_FAILURE)
    printVariables(io, environment, options.has('0') ? '\0' : '\n')
    return 0
  }
  if (options.has('0')) io.failUsage('cannot specify --null (-0) with command', LAUNCH_FAILURE)
  if (directory !== undefined) {
    const refusal = outcome(() => io.files.changeDirectory(directory))
    if (refusal) fail(`cannot change directory to ${quoteName(io, directory)}: ${refusal.message}`)
  }
  const error = yield* becomeCommand(io, command, environment)
  io.warn(`${quote(io, command[0])}: ${error.message}`)
  if (error.code === 'ENOENT' && /[ \t-\r]/.test(command[0])) io.warn('use -[v]S to pass options in shebang lines')
  return execFailureStatus(error)
}

export function* printenv(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: '0|null', stopAtOperand: true, usageStatus: 2 })
  const end = options.has('0') ? '\0' : '\n'
  const values = options.operands.map((name) => io.environment.get(name))
  if (!values.length) printVariables(io, io.environment, end)
  for (const value of values) if (value !== undefined) io.print(value + end)
  yield* io.flush()
  return values.includes(undefined) ? 1 : 0
}
