// The arguments of `read` in ksh, mksh and zsh.
import { chain, go, type Routine, settle, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { characters, codePointAt } from '../../../text/utf8.ts'
import type { Shell } from '../../shell.ts'
import { assignArray } from '../../variables/index.ts'
import { type BuiltinArguments, failUsage, lastOf, optionValue, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { duration, evaluateNumber, naturalNumber } from '../numbers.ts'
import { isTarget } from '../targets.ts'
import { delimiterOf, isReadable, performRead, type ReadRequest, TIMED_OUT } from './read.ts'
import { InputRecord } from './record.ts'

/** Long enough for a pipeline's other stages to start, in microseconds. */
const SHORTEST_WAIT = 1000

type Options = BuiltinArguments['options']

/** The descriptor that `-u` or `-p` chooses, for `read` and `print`. */
export function chosenDescriptor(shell: Shell, call: BuiltinCall, options: Options, end: 'read' | 'write'): number {
  const { messages } = shell
  const fail = (message: Bytes): never =>
    shell.fail(message, 'command', end === 'read' ? messages.readFailedStatus : 1, call.name)
  const text = optionValue(options, '-u')
  if (options.has('-p') || text === 'p') return shell.jobs.coprocess?.[end] ?? fail(messages.noCoprocess(end))
  if (text === undefined) return end === 'read' ? 0 : 1
  const descriptor = /^(-?\d{1,9})?$/.test(text) ? Number(text) : fail(messages.descriptorNotNumber(text))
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
  const first = operands[0] === '' ? '' : operands[0]?.replace(/\?.*/s, '') || (array ? arrayName : 'REPLY')
  return {
    descriptor: chosenDescriptor(shell, call, options, 'read'),
    delimiter: delimiterOf(optionValue(options, '-d')),
    raw: options.has('-r'),
    names: [first, ...operands.slice(1)],
    array,
    unsplit: !operands.length && !array && !shell.rules.readTrimsReply,
  }
}

/** In the Korn shells, `-n` is content with less than it asked for. */
function acceptShort(record: InputRecord): void {
  if (record.outcome === 'end' && record.text) record.outcome = 'complete'
}

function discardShort(record: InputRecord): void {
  if (record.outcome !== 'complete') record.text = ''
}

function kshCount(shell: Shell, call: BuiltinCall, options: Options): Partial<ReadRequest> {
  const option = lastOf(options, '-n', '-N')
  if (!option) return {}
  const text = optionValue(options, option) ?? ''
  if (!/^-?\d+$/.test(text)) failUsage(shell, call, shell.messages.builtinOptionNeedsArgument(option))
  const counted = { count: Number(text) < 0 ? undefined : Number(text), raw: true, unsplit: true }
  return option === '-n'
    ? { ...counted, delimiter: '\n', adjust: acceptShort }
    : { ...counted, delimiter: undefined, adjust: discardShort }
}

export const kshRead: Builtin = (shell, args, call) => {
  const parsed = readOptions(shell, call, args, 'AaCprsSvd:n:N:u:t:')
  const { options } = parsed
  if (options.has('-C')) shell.unsupported('read -C')
  const counted = kshCount(shell, call, options)
  const common = {
    ...commonRequest(shell, call, parsed, 'REPLY'),
    keepsNewlines: options.has('-d'),
    quotedFields: options.has('-S'),
    ...counted,
  }
  if (!shell.process.descriptors.find(common.descriptor)) shell.fail('bad file unit number', 'command', 1, call.name)
  const request = common.unsplit ? { ...common, names: common.names.slice(0, 1) } : common
  const seconds = optionValue(options, '-t')
  if (seconds === undefined) return performRead(shell, call, request)
  return chain(evaluateNumber(shell, seconds), (value) =>
    performRead(shell, call, { ...request, timeout: Math.max(Number(value) * 1e6, SHORTEST_WAIT) }),
  )
}

function assignCharacterCodes(shell: Shell, call: BuiltinCall, request: ReadRequest): Task<number> {
  return chain(new InputRecord(shell, request).read(), ({ text, outcome }) => {
    const codes = characters(text, shell.variables.utf8).map((character) => `${codePointAt(character, 0)}`)
    return chain(assignArray(shell, request.names[0], codes, call.name), (assigned) =>
      assigned ? Number(outcome !== 'complete') : 2,
    )
  })
}

export const mkshRead: Builtin = (shell, args, call) => {
  const parsed = readOptions(shell, call, args, 'Aaprsd:n:N:t:u;')
  const { options } = parsed
  const fail = (message: Bytes): never => shell.fail(message, 'command', 2, call.name)
  const counting = lastOf(options, '-n', '-N')
  const [countText = '-1', timeoutText] = [counting && optionValue(options, counting), optionValue(options, '-t')]
  const count = countText === '-1' ? undefined : (naturalNumber(countText) ?? fail(`bad number: ${countText}`))
  const timeout =
    timeoutText === undefined
      ? undefined
      : (duration(timeoutText) ?? fail(`syntax error: Invalid argument '${timeoutText}'`))
  const common = commonRequest(shell, call, parsed, 'REPLY')
  const invalid = common.names.find((name) => !isTarget(name))
  if (invalid !== undefined) fail(`read-only: ${invalid}`)
  if (timeout === 0) return TIMED_OUT
  const adjust = counting === '-n' || (counting && count === undefined) ? acceptShort : undefined
  const request = { ...common, count, timeout, delimiter: counting ? undefined : common.delimiter, adjust }
  if (options.has('-a')) return assignCharacterCodes(shell, call, { ...request, keepsNul: true })
  return chain(performRead(shell, call, request), (status) => (count === 0 ? 1 : status))
}

/** For `read -q`. */
function toAnswer(record: InputRecord): void {
  record.text = /^y$/i.test(record.text) ? 'y' : 'n'
  if (record.text === 'n') record.outcome = 'end'
}

function* zshRequest(shell: Shell, call: BuiltinCall, parsed: BuiltinArguments): Routine<number> {
  const { options, operands } = parsed
  for (const option of ['-c', '-l', '-z']) if (options.has(option)) shell.unsupported(`read ${option}`)
  if (options.has('-A') && operands.length > 1) shell.fail('only one array argument allowed', 'command', 1, call.name)
  const readsKeys = lastOf(options, '-k', '-q')
  if (readsKeys && !options.has('-u') && !options.has('-p')) {
    shell.printError("not interactive and can't open terminal\n")
    return 1
  }
  const common = commonRequest(shell, call, parsed, 'reply')
  const count = Number(optionValue(options, '-k') ?? 1) || 1
  const keys = {
    count,
    delimiter: undefined,
    raw: true,
    unsplit: true,
    adjust: options.has('-q') ? toAnswer : undefined,
  }
  const request = { ...common, positional: true, ...(readsKeys && keys) }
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
  go(zshRequest(shell, call, readOptions(shell, call, args, 'cd:ek#lnpqrst#zu:AE', { numbers: true })))
