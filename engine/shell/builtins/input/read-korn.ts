// The arguments of `read` in ksh, mksh and zsh.
import { chain, go, type Routine, settle } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import { type BuiltinArguments, optionValue, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { duration, evaluateNumber, naturalNumber } from '../numbers.ts'
import { delimiterOf, isReadable, performRead, type ReadRequest } from './read.ts'
import { InputRecord } from './record.ts'

type Options = BuiltinArguments['options']

/** The descriptor that `-u` or `-p` chooses, for `read` and `print`. */
export function chosenDescriptor(shell: Shell, call: BuiltinCall, options: Options, end: 'read' | 'write'): number {
  const { messages } = shell
  const fail = (message: Bytes): never =>
    shell.fail(message, 'command', end === 'read' ? messages.readFailedStatus : 1, call.name)
  const text = optionValue(options, '-u')
  if (options.has('-p') || text === 'p') return shell.jobs.coprocess?.[end] ?? fail(messages.noCoprocess)
  if (text === undefined) return end === 'read' ? 0 : 1
  const descriptor = naturalNumber(text) ?? fail(messages.descriptorNotNumber(text))
  const file = shell.process.descriptors.find(descriptor)
  const complaint =
    !(end === 'read' ? file?.readable : file?.writable) && messages.descriptorUnusable(descriptor, end, Boolean(file))
  return complaint ? fail(complaint) : descriptor
}

function commonRequest(
  shell: Shell,
  call: BuiltinCall,
  { options, operands }: BuiltinArguments,
  arrayName: Bytes,
): ReadRequest {
  const array = options.has('-A') || options.has('-a')
  // The prompt of `name?prompt` is shown only on a terminal.
  const first = operands[0]?.replace(/\?.*/s, '') || (array ? arrayName : 'REPLY')
  return {
    descriptor: chosenDescriptor(shell, call, options, 'read'),
    delimiter: delimiterOf(optionValue(options, '-d')),
    raw: options.has('-r'),
    names: [first, ...operands.slice(1)],
    array,
    unsplit: !operands.length && !array && !shell.rules.readTrimsReply,
  }
}

function* kshRequest(shell: Shell, call: BuiltinCall, parsed: BuiltinArguments): Routine<number> {
  const { options } = parsed
  for (const option of ['-C', '-S']) if (options.has(option)) shell.unsupported(`read ${option}`)
  const request = commonRequest(shell, call, parsed, 'REPLY')
  const exact = options.has('-N')
  const [countText, timeoutText] = [optionValue(options, exact ? '-N' : '-n'), optionValue(options, '-t')]
  const count = countText === undefined ? undefined : Number(yield* settle(evaluateNumber(shell, countText)))
  const seconds = timeoutText === undefined ? undefined : Number(yield* settle(evaluateNumber(shell, timeoutText)))
  const counted = count === undefined ? {} : { count: Math.max(Math.trunc(count), 0), raw: true, unsplit: true }
  const delimiter = exact ? undefined : request.delimiter
  const timeout = seconds === undefined ? undefined : seconds * 1e6
  return yield* settle(performRead(shell, call, { ...request, ...counted, delimiter, timeout }))
}

export const kshRead: Builtin = (shell, args, call) =>
  go(kshRequest(shell, call, readOptions(shell, call, args, 'AaCprsSvd:n:N:u:t:')))

export const mkshRead: Builtin = (shell, args, call) => {
  const parsed = readOptions(shell, call, args, 'Aaprsd:n:N:t:u;')
  const { options } = parsed
  const fail = (message: Bytes): never => shell.fail(message, 'command', 2, call.name)
  if (options.has('-a')) shell.unsupported('read -a')
  const request = commonRequest(shell, call, parsed, 'REPLY')
  const exact = options.has('-N')
  const [countText, timeoutText] = [optionValue(options, exact ? '-N' : '-n'), optionValue(options, '-t')]
  const count =
    countText === undefined || countText === '-1'
      ? undefined
      : (naturalNumber(countText) ?? fail(`bad number: ${countText}`))
  const timeout =
    timeoutText === undefined
      ? undefined
      : (duration(timeoutText) ?? fail(`syntax error: Invalid argument '${timeoutText}'`))
  const task = performRead(shell, call, {
    ...request,
    count,
    timeout,
    delimiter: exact ? undefined : request.delimiter,
  })
  return chain(task, (status) => (count === 0 ? 1 : exact && countText === '-1' && status === 1 ? 0 : status))
}

function* zshRequest(shell: Shell, call: BuiltinCall, parsed: BuiltinArguments): Routine<number> {
  const { options, operands } = parsed
  for (const option of ['-c', '-l', '-z', '-q']) if (options.has(option)) shell.unsupported(`read ${option}`)
  if (options.has('-A') && operands.length > 1) shell.fail('only one array argument allowed', 'command', 1, call.name)
  if (options.has('-k') && !options.has('-u') && !options.has('-p')) {
    shell.printError("not interactive and can't open terminal\n")
    return 1
  }
  const common = commonRequest(shell, call, parsed, 'reply')
  const count = Number(optionValue(options, '-k') ?? 1) || 1
  const request = options.has('-k') ? { ...common, count, delimiter: undefined, raw: true, unsplit: true } : common
  if (options.has('-t')) {
    const { process } = shell
    const deadline = process.kernel.clock.elapsed + (duration(optionValue(options, '-t') ?? '0') ?? 0)
    const isDone = (): true | undefined =>
      isReadable(shell, request.descriptor) || process.kernel.clock.elapsed >= deadline || undefined
    const queue = process.descriptors.find(request.descriptor)?.inode.pipe?.waiting
    yield* settle(process.waitUntil(isDone, 'for input', queue, { deadline }))
    if (!isReadable(shell, request.descriptor)) return 1
  }
  if (options.has('-e')) {
    const record = yield* settle(new InputRecord(shell, request).read())
    shell.print(`${record.text}\n`)
    return record.outcome === 'complete' ? 0 : 1
  }
  const status = yield* settle(performRead(shell, call, request))
  if (options.has('-E')) for (const name of request.names) shell.print(`${shell.variables.get(name) ?? ''}\n`)
  return status
}

export const zshRead: Builtin = (shell, args, call) =>
  go(zshRequest(shell, call, readOptions(shell, call, args, 'cd:ek#lnpqrst#zu:AE')))
