// Command-line options as glibc's getopt_long reads them, with its messages.
import type { Bytes } from '../../text/bytes.ts'
import { type Invocation, ProgramExit } from './invocation.ts'
import { showVersion } from './version.ts'

export interface OptionSyntax {
  /**
   * Blank-separated options. Names for the same one are joined by `|`; a final `=` means that it takes a value, and
   * `=?` that a value may be attached: `n|lines= q|quiet|silent color=?`. A name of one character is a short option.
   */
  options: string
  /** The options that the real program has and this one does not, in the same form. */
  unsupported?: string
  /** Options end at the first operand, as for programs that run a command. */
  stopAtOperand?: boolean
  /** The status after a bad option. */
  usageStatus?: number
  /** What follows the complaint about a bad option, in place of the pointer to `--help`. */
  usage?: string
}

/** Each option is known by its first name. */
export class ParsedOptions {
  readonly given: { name: string; value?: Bytes }[] = []
  readonly operands: Bytes[] = []

  has(name: string): boolean {
    return this.given.some((option) => option.name === name)
  }

  /** The value that it was last given. */
  value(name: string): Bytes | undefined {
    return this.given.findLast((option) => option.name === name)?.value
  }

  values(name: string): Bytes[] {
    return this.given.filter((option) => option.name === name).map(({ value }) => value ?? '')
  }

  /** Which of several options that override each other came last. */
  last(...names: string[]): string | undefined {
    return this.given.findLast((option) => names.includes(option.name))?.name
  }
}

interface Option {
  name: string
  takes: 'nothing' | 'value' | 'attached'
  simulated: boolean
}

const tables = new Map<string, Map<string, Option>>()

function tableOf({ options, unsupported = '' }: OptionSyntax): Map<string, Option> {
  const key = `${options}\0${unsupported}`
  const known = tables.get(key)
  if (known) return known
  const table = new Map<string, Option>()
  const add = (list: string, simulated: boolean): void => {
    for (const entry of list.match(/\S+/g) ?? []) {
      const names = entry.replace(/=\??$/, '').split('|')
      const takes = entry.endsWith('=') ? 'value' : entry.endsWith('=?') ? 'attached' : 'nothing'
      const option: Option = { name: names[0], takes, simulated }
      for (const name of names) if (!table.has(name)) table.set(name, option)
    }
  }
  add(options, true)
  add(`${unsupported} help version`, false)
  tables.set(key, table)
  return table
}

export function parseOptions(io: Invocation, syntax: OptionSyntax, args: readonly Bytes[] = io.args): ParsedOptions {
  const table = tableOf(syntax)
  const parsed = new ParsedOptions()
  let next = 0

  function refuse(message: Bytes): never {
    io.warn(message)
    io.printError(`${syntax.usage ?? `Try '${io.name} --help' for more information.`}\n`)
    throw new ProgramExit(syntax.usageStatus ?? 1)
  }

  function accept(option: Option, written: Bytes, value: Bytes | undefined): void {
    if (written === '--version') showVersion(io)
    if (!option.simulated) io.unsupported(`the option ${written}`)
    parsed.given.push({ name: option.name, value })
  }

  function readLong(argument: Bytes): void {
    const [, written, value] = /^--([^=]*)(?:=(.*))?$/s.exec(argument) as (string | undefined)[]
    const candidates = [...table.keys()].filter((name) => name.length > 1 && name.startsWith(written ?? ''))
    const name = candidates.find((candidate) => candidate === written) ?? candidates[0]
    const option = table.get(name) ?? refuse(`unrecognized option '${argument}'`)
    if (name !== written && candidates.some((candidate) => table.get(candidate) !== option))
      refuse(`option '${argument}' is ambiguous; possibilities:${candidates.map((each) => ` '--${each}'`).join('')}`)
    if (option.takes === 'nothing' && value !== undefined) refuse(`option '--${name}' doesn't allow an argument`)
    const following = (): Bytes => args[next++] ?? refuse(`option '--${name}' requires an argument`)
    accept(option, `--${name}`, option.takes === 'value' ? (value ?? following()) : value)
  }

  function readShort(argument: Bytes): void {
    for (let at = 1; at < argument.length; at++) {
      const letter = argument[at]
      const option = table.get(letter) ?? refuse(`invalid option -- '${letter}'`)
      const attached = option.takes === 'nothing' ? undefined : argument.slice(at + 1) || undefined
      const following = (): Bytes => args[next++] ?? refuse(`option requires an argument -- '${letter}'`)
      accept(option, `-${letter}`, option.takes === 'value' ? (attached ?? following()) : attached)
      if (option.takes !== 'nothing') return
    }
  }

  while (next < args.length) {
    const argument = args[next++]
    if (argument === '--') break
    if (argument.startsWith('--')) readLong(argument)
    else if (argument.length > 1 && argument[0] === '-') readShort(argument)
    else {
      parsed.operands.push(argument)
      if (syntax.stopAtOperand) break
    }
  }
  for (const operand of args.slice(next)) parsed.operands.push(operand)
  return parsed
}
