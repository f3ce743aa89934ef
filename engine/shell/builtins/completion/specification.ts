// A completion specification of bash, from the arguments of `complete` or `compgen` and back.
import type { Bytes } from '../../../text/bytes.ts'
import { bashSingleQuote } from '../../../text/quoting.ts'
import type { Shell } from '../../shell.ts'
import { type BuiltinArguments, optionValue, readOptions } from '../arguments.ts'
import type { BuiltinCall } from '../builtin.ts'

export interface Specification {
  readonly actions: ReadonlySet<string>
  /** Those of `-o`. */
  readonly settings: ReadonlySet<string>
  readonly options: BuiltinArguments['options']
}

export const SETTINGS = ['bashdefault', 'default', 'dirnames', 'filenames', 'noquote', 'nosort', 'nospace', 'plusdirs']

const BY_LETTER = new Map(
  Object.entries({
    a: 'alias',
    b: 'builtin',
    c: 'command',
    d: 'directory',
    e: 'export',
    f: 'file',
    g: 'group',
    j: 'job',
    k: 'keyword',
    s: 'service',
    u: 'user',
    v: 'variable',
  }),
)
const LONG_ACTIONS =
  'arrayvar binding disabled enabled function helptopic hostname running setopt shopt signal stopped'.split(' ')

export function checkSetting(shell: Shell, call: BuiltinCall, name: Bytes): Bytes {
  return SETTINGS.includes(name) ? name : shell.fail(`${name}: invalid option name`, 'command', 2, call.name)
}

export function readSpecification(
  shell: Shell,
  call: BuiltinCall,
  args: Bytes[],
  more = '',
): Specification & BuiltinArguments {
  const actions = new Set<string>()
  const settings = new Set<string>()
  const each = (option: string, value: Bytes | true): void => {
    const action = option === '-A' ? `${value}` : BY_LETTER.get(option[1])
    if (option === '-o') settings.add(checkSetting(shell, call, `${value}`))
    if (action === undefined) return
    if (![...BY_LETTER.values(), ...LONG_ACTIONS].includes(action))
      shell.fail(`${action}: invalid action name`, 'command', 2, call.name)
    actions.add(action)
  }
  return { actions, settings, ...readOptions(shell, call, args, `abcdefgjksuvo:A:G:W:P:S:X:F:C:${more}`, { each }) }
}

export function specificationWords({ actions, settings, options }: Specification): Bytes[] {
  const withValue = (letter: string): Bytes[] => {
    const value = optionValue(options, `-${letter}`)
    return value === undefined ? [] : [`-${letter} ${letter === 'F' ? value : bashSingleQuote(value)}`]
  }
  return [
    ...SETTINGS.filter((name) => settings.has(name)).map((name) => `-o ${name}`),
    ...[...BY_LETTER].filter(([, action]) => actions.has(action)).map(([letter]) => `-${letter}`),
    ...LONG_ACTIONS.filter((action) => actions.has(action)).map((action) => `-A ${action}`),
    ...[...'GWPSXCF'].flatMap(withValue),
  ]
}
