// bash's `complete` and `compopt`. Without a terminal they only keep specifications and show them.
import type { Bytes } from '../../../text/bytes.ts'
import { bashTraceQuote } from '../../../text/quoting.ts'
import type { Shell } from '../../shell.ts'
import { orderKeys } from '../../variables/hash-order.ts'
import { type BuiltinArguments, failUsage, lastOf, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { checkSetting, readSpecification, SETTINGS, type Specification, specificationWords } from './specification.ts'

const BUCKETS = 512
const SPECIAL_NAMES = new Map(Object.entries({ '-D': '_DefaultCmD_', '-E': '_EmptycmD_', '-I': '_InitialWorD_' }))

function namesOf({ options, operands }: BuiltinArguments): Bytes[] {
  const special = SPECIAL_NAMES.get(lastOf(options, ...SPECIAL_NAMES.keys()) ?? '')
  return special ? [special] : operands
}

const shownName = (name: Bytes): Bytes =>
  [...SPECIAL_NAMES].find(([, key]) => key === name)?.[0] ?? bashTraceQuote(name)

function forEachKnown(
  shell: Shell,
  call: BuiltinCall,
  names: Bytes[],
  action: (name: Bytes, found: Specification) => void,
): number {
  let status = 0
  for (const name of names) {
    const found = shell.builtinState.completions.get(name)
    if (found) action(name, found)
    else {
      shell.warn(`${name}: no completion specification`, call.name)
      status = 1
    }
  }
  return status
}

export const complete: Builtin = (shell, args, call) => {
  const { completions } = shell.builtinState
  const parsed = readSpecification(shell, call, args, 'prDEI')
  const named = namesOf(parsed)
  const names = named.length
    ? named
    : orderKeys(
        completions.entries().map(([name]) => name),
        'fnv-hash',
        undefined,
        BUCKETS,
      )
  if (parsed.options.has('-p') || !(parsed.options.size || named.length))
    return forEachKnown(shell, call, names, (name, found) =>
      shell.print(`${['complete', ...specificationWords(found), shownName(name)].join(' ')}\n`),
    )
  if (parsed.options.has('-r')) return forEachKnown(shell, call, names, (name) => completions.delete(name))
  if (!named.length) failUsage(shell, call)
  shell.process.hold(args.join('').length)
  for (const name of named) completions.set(name, parsed)
  return 0
}

export const compopt: Builtin = (shell, args, call) => {
  const changes = new Map<string, boolean>()
  const each = (option: string, value: Bytes | true): void => {
    if (value !== true) changes.set(checkSetting(shell, call, value), option === '-o')
  }
  const names = namesOf(readOptions(shell, call, args, 'o:DEI', { plus: true, each }))
  if (!names.length) shell.fail('not currently executing completion function', 'command', 1, call.name)
  return forEachKnown(shell, call, names, (name, found) => {
    const settings = new Set(SETTINGS.filter((setting) => changes.get(setting) ?? found.settings.has(setting)))
    if (changes.size) shell.builtinState.completions.set(name, { ...found, settings })
    else
      shell.print(
        `compopt ${SETTINGS.map((setting) => `${settings.has(setting) ? '-' : '+'}o ${setting}`).join(' ')} ${shownName(name)}\n`,
      )
  })
}
