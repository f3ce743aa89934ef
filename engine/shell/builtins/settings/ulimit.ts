// `ulimit`. Limits are kept and inherited, but nothing enforces them.
import type { Process } from '../../../kernel/process.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { Abort } from '../../control.ts'
import type { Shell } from '../../shell.ts'
import { type BuiltinArguments, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { complain } from '../complain.ts'

interface Limit {
  readonly soft: number
  readonly hard: number
}

interface Resource {
  letter: string
  label: string
  /** bash's letter for it. */
  key: string
}

const KIBIBYTE = 1024
const MEBIBYTE = KIBIBYTE * KIBIBYTE
const both = (value: number): Limit => ({ soft: value, hard: value })

const DEFAULTS: ReadonlyMap<string, Limit> = new Map([
  ...[...'Rdmtx'].map((key): [string, Limit] => [key, both(Infinity)]),
  ['c', { soft: 0, hard: Infinity }],
  ['e', both(0)],
  ['f', both(256 * MEBIBYTE)],
  ['i', both(96356)],
  ['l', both(8 * MEBIBYTE)],
  ['n', both(20000)],
  ['p', both(4096)],
  ['q', both(819200)],
  ['r', both(0)],
  ['s', { soft: 8 * MEBIBYTE, hard: Infinity }],
  ['u', both(96356)],
  ['v', both(2048 * MEBIBYTE)],
])

/** The limits that a script can notice by running into them. */
const NOTICEABLE = 'dfnstuv'

const changed = new WeakMap<Process, ReadonlyMap<string, Limit>>()

function limitsOf(shell: Shell): ReadonlyMap<string, Limit> {
  let process: Process | undefined = shell.process
  while (process && !changed.has(process)) process = process.parent
  return (process && changed.get(process)) ?? DEFAULTS
}

function unitOf(shell: Shell, key: string): number {
  if (key === 'c' || key === 'f') return shell.rules.limitBlockSize
  return shell.messages.limitStyle.units?.[key] ?? ('dlmsv'.includes(key) ? KIBIBYTE : key === 'p' ? 512 : 1)
}

function resourcesOf(shell: Shell): Resource[] {
  const { resources, aliases } = shell.messages.limitStyle
  return resources
    .split(/,\s+/)
    .map((entry) => ({ letter: entry[0], label: entry.slice(2), key: aliases?.[entry[0]] ?? entry[0] }))
}

function shown(shell: Shell, { key }: Resource, kind: keyof Limit): Bytes {
  const value = limitsOf(shell).get(key)?.[kind]
  return value === undefined
    ? 'not supported'
    : value === Infinity
      ? 'unlimited'
      : `${Math.floor(value / unitOf(shell, key))}`
}

function change(
  shell: Shell,
  call: BuiltinCall,
  { key, label }: Resource,
  text: Bytes,
  options: BuiltinArguments['options'],
): void {
  const style = shell.messages.limitStyle
  const fail = (message: Bytes): never => {
    complain(shell, call, message)
    throw new Abort('command', style.status)
  }
  const old = limitsOf(shell).get(key) ?? both(0)
  const named = text === 'unlimited' ? Infinity : text === 'hard' ? old.hard : text === 'soft' ? old.soft : undefined
  const value = named ?? (/^\d+$/.test(text) ? Number(text) * unitOf(shell, key) : fail(style.badNumber(text, label)))
  const hard = options.has('-H') || !(options.has('-S') || style.softByDefault) ? value : old.hard
  const soft =
    options.has('-S') || !options.has('-H') ? value : style.softByDefault ? Math.min(old.soft, value) : old.soft
  if (key === 'p' || soft > hard) fail(style.refused(text, label, 'Invalid argument'))
  if (hard > old.hard) fail(style.refused(text, label, 'Operation not permitted'))
  if (soft < old.soft && NOTICEABLE.includes(key)) shell.process.unsupported(`enforcing ulimit -${key}`)
  changed.set(shell.process, new Map(limitsOf(shell)).set(key, { soft, hard }))
}

export const ulimit: Builtin = (shell, args, call) => {
  const style = shell.messages.limitStyle
  const resources = resourcesOf(shell)
  const letters = `SHa${resources.map(({ letter }) => letter).join('')}`
  const options: BuiltinArguments['options'] = new Map()
  const requests: { resource: Resource; value?: Bytes }[] = []
  const each = (option: string): void => {
    const resource = resources.find(({ letter }) => letter === option[1])
    if (resource) requests.push({ resource })
    else options.set(option, true)
  }
  // A value may follow each option, as in `-n 100 -c 0`.
  for (let rest = args; rest.length || !requests.length; ) {
    const { operands } = readOptions(shell, call, rest, letters, { each })
    if (!requests.length) each('-f')
    requests[requests.length - 1].value ??= operands[0]
    if (operands.length > 1 && style.showsOne) shell.fail('too many arguments', 'command', style.status, call.name)
    shell.budget.work(operands.length)
    rest = operands.slice(1)
  }
  const chosen = options.has('-a')
    ? resources.map((resource) => ({ resource, value: undefined }))
    : requests.slice(style.showsOne ? -1 : 0)
  for (const { resource, value } of chosen) {
    const heading = chosen.length > 1 ? style.heading(resource.letter, resource.label) : ''
    if (value === undefined)
      shell.print(`${heading}${shown(shell, resource, options.has('-H') && !options.has('-S') ? 'hard' : 'soft')}\n`)
    else change(shell, call, resource, value, options)
  }
  return 0
}
