// bash's `mapfile` and `readarray`.
import { systemError } from '../../../kernel/errors.ts'
import { attempt, go, type Routine, settle } from '../../../kernel/task.ts'
import { isName } from '../../../syntax/index.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { singleQuote } from '../../../text/quoting.ts'
import { evaluate } from '../../execution/index.ts'
import type { Shell } from '../../shell.ts'
import { ASSOCIATIVE, assignArray, assignName, lookUp } from '../../variables/index.ts'
import { optionValue, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { naturalNumber } from '../numbers.ts'
import { delimiterOf } from './read.ts'
import { bashDescriptor } from './read-bash.ts'

interface MapfileRequest {
  name: Bytes
  descriptor: number
  delimiter: Bytes
  trims: boolean
  skip: number
  count: number
  /** Without it, the array is emptied first. */
  origin: number | undefined
  callback: Bytes | undefined
  quantum: number
}

const DEFAULT_QUANTUM = 5000
const WORK_PER_LINE = 64
/** What an element costs beyond its text. */
const BYTES_PER_LINE = 32

function readArguments(shell: Shell, call: BuiltinCall, args: Bytes[]): MapfileRequest {
  const { options, operands } = readOptions(shell, call, args, 'td:u:n:O:s:C:c:')
  const fail = (message: Bytes, status = 1): never => shell.fail(message, 'command', status, call.name)
  const number = (option: string, what: string, least = 0): number | undefined => {
    const text = optionValue(options, option)
    const value = text === undefined ? undefined : (naturalNumber(text) ?? -1)
    return value !== undefined && value < least ? fail(`${text}: invalid ${what}`) : value
  }
  const request = {
    name: operands[0] ?? 'MAPFILE',
    descriptor: bashDescriptor(shell, call, options),
    delimiter: delimiterOf(optionValue(options, '-d')),
    trims: options.has('-t'),
    skip: number('-s', 'line count') ?? 0,
    count: number('-n', 'line count') || Infinity,
    origin: number('-O', 'array origin'),
    callback: optionValue(options, '-C'),
    quantum: number('-c', 'callback quantum', 1) ?? DEFAULT_QUANTUM,
  }
  if (request.name === '') fail('empty array variable name', 2)
  if (!isName(request.name)) fail(`\`${request.name}': not a valid identifier`)
  if ((lookUp(shell, request.name)?.attributes ?? 0) & ASSOCIATIVE) fail(`${request.name}: not an indexed array`)
  return request
}

function* nextLine(shell: Shell, { descriptor, delimiter }: MapfileRequest): Routine<Bytes> {
  shell.budget.work(WORK_PER_LINE)
  for (let line = ''; ; ) {
    const chunk = yield* settle(
      attempt(
        () => shell.process.io.read(descriptor, undefined, delimiter),
        (error) => systemError(error) && '',
      ),
    )
    shell.budget.checkSize(line.length + chunk.length)
    line += chunk
    if (!chunk || chunk.endsWith(delimiter)) return line
  }
}

function* fill(shell: Shell, call: BuiltinCall, request: MapfileRequest): Routine<number> {
  const { name, origin, callback, delimiter } = request
  if (origin === undefined && !(yield* settle(assignArray(shell, name, [], call.name)))) return 1
  const assignsEach = origin !== undefined || callback !== undefined
  const lines: Bytes[] = []
  let size = 0
  for (let taken = -request.skip; taken < request.count; taken++) {
    const line = yield* nextLine(shell, request)
    if (!line) break
    if (taken < 0) continue
    const value = (request.trims && line.endsWith(delimiter) ? line.slice(0, -1) : line).split('\0', 1)[0]
    const index = (origin ?? 0) + taken
    if (callback !== undefined && (taken + 1) % request.quantum === 0)
      yield* settle(evaluate(shell, `${callback} ${index} ${singleQuote(value)}`))
    size += line.length + BYTES_PER_LINE
    shell.budget.checkSize(size)
    if (!assignsEach) lines.push(value)
    else if (!(yield* settle(assignName(shell, `${name}[${index}]`, value, call.name)))) return 1
  }
  return assignsEach || (yield* settle(assignArray(shell, name, lines, call.name))) ? 0 : 1
}

export const mapfile: Builtin = (shell, args, call) => go(fill(shell, call, readArguments(shell, call, args)))
