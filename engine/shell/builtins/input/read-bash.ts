// The arguments of `read` in bash, dash and ash.
import { isName } from '../../../syntax/index.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import { type BuiltinArguments, optionValue, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { duration, naturalNumber } from '../numbers.ts'
import { isTarget } from '../targets.ts'
import { delimiterOf, isReadable, performRead } from './read.ts'

type Options = BuiltinArguments['options']

function numberOption(
  options: Options,
  option: string,
  parse: (text: Bytes) => number | undefined,
  refuse: (text: Bytes) => never,
): number | undefined {
  const text = optionValue(options, option)
  return text === undefined ? undefined : (parse(text) ?? refuse(text))
}

/** The descriptor of bash's `-u`. */
export function bashDescriptor(shell: Shell, call: BuiltinCall, options: Options): number {
  const fail = (message: Bytes): never => shell.fail(message, 'command', 1, call.name)
  const descriptor = numberOption(options, '-u', naturalNumber, (text) =>
    fail(`${text}: invalid file descriptor specification`),
  )
  if (descriptor !== undefined && !shell.process.descriptors.find(descriptor))
    fail(`${descriptor}: invalid file descriptor: Bad file descriptor`)
  return descriptor ?? 0
}

function bashTimeout(shell: Shell, call: BuiltinCall, options: Options): number | undefined {
  const parse = (text: Bytes): number | undefined =>
    text.includes('.') && !shell.rules.readFractionalTimeout ? undefined : duration(text.replace(/^-(?=0*(\.|$))/, ''))
  const refuse = (text: Bytes): never => shell.fail(`${text}: invalid timeout specification`, 'command', 1, call.name)
  return numberOption(options, '-t', parse, refuse)
}

export const bashRead: Builtin = (shell, args, call) => {
  const start = args[0] === '-r' ? 1 : 0
  const seconds = shell.variables.get('TMOUT')
  const defaultTimeout = (seconds && duration(seconds)) || undefined
  if (args.length > start && isName(args[start])) {
    const names = args.slice(start)
    return performRead(shell, call, { descriptor: 0, delimiter: '\n', raw: start > 0, names, timeout: defaultTimeout })
  }
  const isOld = args.some((word) => /^-\w*[Ni]/.test(word)) && !shell.rules.readExactCount
  const { options, operands } = readOptions(shell, call, args, `ersa:d:n:p:t:u:${isOld ? '' : 'i:N:'}`)
  const fail = (message: Bytes): never => shell.fail(message, 'command', 1, call.name)
  const exact = options.has('-N')
  const count = numberOption(options, exact ? '-N' : '-n', naturalNumber, (text) => fail(`${text}: invalid number`))
  const timeout = bashTimeout(shell, call, options) ?? defaultTimeout
  const descriptor = bashDescriptor(shell, call, options)
  if (timeout === 0) return shell.rules.readZeroTimeoutPolls && isReadable(shell, descriptor) ? 0 : 1
  if (operands.length && !isTarget(operands[0])) fail(`\`${operands[0]}': not a valid identifier`)
  const array = optionValue(options, '-a')
  return performRead(shell, call, {
    descriptor,
    delimiter: exact ? undefined : delimiterOf(optionValue(options, '-d')),
    raw: options.has('-r'),
    count: count === 0 && !shell.rules.readZeroCountReadsNothing ? undefined : count,
    timeout,
    names: array !== undefined ? [array] : operands.length ? operands : ['REPLY'],
    array: array !== undefined,
    unsplit: exact || (array === undefined && !operands.length && !shell.rules.readTrimsReply),
  })
}

export const dashRead: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'rp:')
  if (!operands.length && shell.rules.readNeedsName) shell.fail('arg count', 'command', 2, call.name)
  const names = operands.length ? operands : ['REPLY']
  return performRead(shell, call, { descriptor: 0, delimiter: '\n', raw: options.has('-r'), names })
}

export const ashRead: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'rsp:u:t:n:d:')
  const refuse = (what: string) => (): never => shell.fail(`invalid ${what}`, 'command', 2, call.name)
  const invalid = operands.find((name) => !isName(name))
  if (invalid !== undefined) {
    shell.printError(`${shell.messages.appletPrefix}read: '${invalid}': bad variable name\n`)
    return 1
  }
  const count = numberOption(options, '-n', naturalNumber, refuse('count')) || undefined
  const timeout = numberOption(options, '-t', duration, refuse('timeout'))
  const descriptor = numberOption(options, '-u', naturalNumber, refuse('file descriptor')) ?? 0
  if (timeout === 0) return isReadable(shell, descriptor) ? 0 : 1
  return performRead(shell, call, {
    descriptor,
    delimiter: delimiterOf(optionValue(options, '-d')),
    raw: options.has('-r'),
    count,
    timeout,
    names: operands.length ? operands : ['REPLY'],
    unsplit: !operands.length && !shell.rules.readTrimsReply,
  })
}
