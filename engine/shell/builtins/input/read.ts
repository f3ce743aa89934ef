// What `read` does once its arguments are known.
import { SystemError } from '../../../kernel/errors.ts'
import { chain, Pending, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { fieldSeparators } from '../../expansion/index.ts'
import type { Shell } from '../../shell.ts'
import { assignArray, assignName } from '../../variables/index.ts'
import type { BuiltinCall } from '../builtin.ts'
import { FieldReader, quotedFields } from './fields.ts'
import { InputRecord, type RecordRequest } from './record.ts'

export interface ReadRequest extends RecordRequest {
  readonly names: readonly Bytes[]
  /** The one name is an array's. */
  readonly array?: boolean
  /** The first name gets all of the record. */
  readonly unsplit?: boolean
  readonly keepsNewlines?: boolean
  /** Fields may be in double quotes, as in CSV. */
  readonly quotedFields?: boolean
  /** A number names a positional parameter. */
  readonly positional?: boolean
  /** Lets a shell's own `read` change the record before it is assigned. */
  adjust?(record: InputRecord): void
}

export const TIMED_OUT = 142

function assignFrom(
  shell: Shell,
  call: BuiltinCall,
  names: readonly Bytes[],
  values: Bytes[],
  from: number,
): Task<boolean> {
  for (let index = from; index < names.length; index++) {
    const assigned = assignName(shell, names[index], values[index] ?? '', call.name)
    if (assigned instanceof Pending)
      return assigned.next((ok) => ok && assignFrom(shell, call, names, values, index + 1))
    if (!assigned) return false
  }
  return true
}

const isPosition = (name: Bytes): boolean => /^[1-9]\d{0,3}$/.test(name)

function assignWithPositions(shell: Shell, call: BuiltinCall, names: readonly Bytes[], values: Bytes[]): Task<boolean> {
  const positional = [...shell.positional]
  for (const [index, name] of names.entries()) if (isPosition(name)) positional[Number(name) - 1] = values[index]
  shell.setPositional(Array.from(positional, (value) => value ?? ''))
  const isNamed = (_: Bytes, index: number): boolean => !isPosition(names[index])
  return assignFrom(shell, call, names.filter(isNamed), values.filter(isNamed), 0)
}

function assign(shell: Shell, call: BuiltinCall, request: ReadRequest, record: InputRecord): Task<boolean> {
  const { names, array, unsplit } = request
  if (record.text.includes('\0') && shell.rules.readNulBytes === 'ends') record.text = record.text.split('\0')[0]
  if (unsplit)
    return array
      ? assignArray(shell, names[0], [record.text], call.name)
      : assignFrom(shell, call, names, [record.text], 0)
  if (request.quotedFields) {
    const values = quotedFields(shell, record.text)
    return array ? assignArray(shell, names[0], values, call.name) : assignFrom(shell, call, names, values, 0)
  }
  const fields = new FieldReader(shell, record, request.keepsNewlines)
  if (array) return assignArray(shell, names[0], fields.all(), call.name)
  const values: Bytes[] = []
  while (values.length < names.length - 1) values.push(fields.next())
  values.push(fields.rest())
  if (request.positional && names.some(isPosition)) return assignWithPositions(shell, call, names, values)
  return assignFrom(shell, call, names, values, 0)
}

function statusOf(shell: Shell, { outcome }: InputRecord): number {
  if (outcome === 'complete') return 0
  if (outcome === 'timeout' && shell.rules.readTimeoutIsSignal) return TIMED_OUT
  return outcome === 'interrupted' ? shell.messages.readInterruptedStatus(shell.process.signals.pending[0] ?? 0) : 1
}

function finish(shell: Shell, call: BuiltinCall, request: ReadRequest, record: InputRecord): Task<number> {
  request.adjust?.(record)
  const { outcome } = record
  if (outcome instanceof SystemError) {
    const message = shell.messages.readFailed(request.descriptor, outcome.message)
    if (message) shell.fail(message, 'command', shell.messages.readFailedStatus, call.name)
  }
  if (outcome === 'timeout' && !shell.rules.readTimeoutIsSignal) return 1
  return chain(assign(shell, call, request, record), (assigned) =>
    assigned ? statusOf(shell, record) : shell.messages.readFailedStatus,
  )
}

export function performRead(shell: Shell, call: BuiltinCall, request: ReadRequest): Task<number> {
  const isRaw = !request.raw && fieldSeparators(shell).includes('\\') && shell.rules.readSplitsAtBackslash
  const record = new InputRecord(shell, isRaw ? { ...request, raw: true } : request).read()
  if (record instanceof Pending) return record.next((whole) => finish(shell, call, request, whole))
  return finish(shell, call, request, record)
}

/** Whether a read would return at once. */
export const isReadable = ({ process }: Shell, descriptor: number): boolean =>
  !process.descriptors.find(descriptor) || process.io.canRead(descriptor)

/** The byte that `-d` names. */
export const delimiterOf = (argument: Bytes | undefined): Bytes =>
  argument === undefined ? '\n' : (argument[0] ?? '\0')
