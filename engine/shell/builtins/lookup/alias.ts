// `alias` and `unalias`.
import { type Bytes, compareBytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import { type BuiltinArguments, failOperands, lastOf, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { wildcard } from '../wildcard.ts'
import { inAlmquistOrder, nameDirectories, trackAliases } from './hash.ts'

const ALMQUIST_BUCKETS = 39

export function initializeAliases(shell: Shell): void {
  for (const [name, text] of Object.entries(shell.messages.aliasStyle.predefined ?? {})) shell.aliases.set(name, text)
}

function aliasNames(shell: Shell): Bytes[] {
  const names = shell.aliases.entries().map(([name]) => name)
  return shell.messages.aliasStyle.options === undefined
    ? inAlmquistOrder(names, ALMQUIST_BUCKETS)
    : names.sort(compareBytes)
}

/** With zsh's `-m`, the operands are patterns. */
function selectedNames(shell: Shell, { options, operands }: BuiltinArguments): Bytes[] {
  if (!lastOf(options, '-m', '+m')) return operands
  return operands
    .map((text) => wildcard(shell, text))
    .flatMap((pattern) => aliasNames(shell).filter((name) => pattern.matches(name)))
}

function reportMissing(shell: Shell, call: BuiltinCall, name: Bytes): number {
  const { warning, error, output, status = 1 } = shell.messages.aliasStyle.missing(name, call.name)
  if (warning) shell.warn(warning, call.name)
  if (error) shell.printError(`${error}\n`)
  if (output) shell.print(`${output}\n`)
  return status
}

function define(shell: Shell, call: BuiltinCall, name: Bytes, text: Bytes, isGlobal: boolean): number {
  const complaint = shell.messages.aliasStyle.badName?.(name, text)
  if (complaint) shell.warn(complaint, call.name)
  else {
    shell.process.hold(name.length + text.length - (shell.aliases.get(name)?.length ?? 0))
    shell.aliases.set(name, text)
    if (isGlobal) shell.builtinState.globalAliases.set(name, true)
    else shell.builtinState.globalAliases.delete(name)
  }
  return complaint ? 1 : 0
}

/** What a command word such as `notes.txt` stands for after `alias -s txt=cat`. */
export function suffixAlias(shell: Shell, word: Bytes): Bytes | undefined {
  const { suffixAliases } = shell.builtinState
  const dot = suffixAliases.size ? word.lastIndexOf('.') : -1
  const command = dot > 0 ? suffixAliases.get(word.slice(dot + 1)) : undefined
  return command && `${command} ${word}`
}

function aliasSuffixes(shell: Shell, { options, operands }: BuiltinArguments): number {
  const { suffixAliases } = shell.builtinState
  const all = suffixAliases.entries().map(([suffix]) => suffix)
  let status = 0
  for (const word of operands.length ? operands : all.sort(compareBytes)) {
    const [, suffix, command] = /^([^=]*)(?:=(.*))?$/s.exec(word) ?? []
    const known = suffixAliases.get(suffix)
    if (command !== undefined) {
      shell.process.hold(word.length)
      suffixAliases.set(suffix, command)
    } else if (known === undefined) status = 1
    else shell.print(`${options.has('-L') ? 'alias -s ' : ''}${suffix}=${shell.messages.aliasStyle.quote(known)}\n`)
  }
  return status
}

export const alias: Builtin = (shell, args, call) => {
  const style = shell.messages.aliasStyle
  const parsed =
    style.options === undefined
      ? { options: new Map(), operands: args }
      : readOptions(shell, call, args, style.options, { plus: style.plus })
  const { options } = parsed
  const { globalAliases } = shell.builtinState
  const kind = lastOf(options, '-g', '+g', '-r', '+r')?.[1]
  if (options.has('-t')) return trackAliases(shell, call, parsed.operands, options.has('-r'))
  if (options.has('-d')) return nameDirectories(shell, parsed.operands)
  if (options.has('-s')) return aliasSuffixes(shell, parsed)
  if (options.has('-U')) shell.unsupported('alias -U')
  const namesOnly = args.some((word) => style.plus && /^\+\w*$/.test(word))
  const prefix = lastOf(options, '-p', '-L') || (style.listsAsCommands && !shell.options.posix) ? 'alias ' : ''
  const show = (name: Bytes): number => {
    const text = shell.aliases.get(name)
    if (text === undefined) return reportMissing(shell, call, name)
    shell.print(
      namesOnly
        ? `${name}\n`
        : `${prefix}${prefix && globalAliases.has(name) ? '-g ' : ''}${prefix && name[0] === '-' ? '-- ' : ''}${style.plus ? style.quote(name) : name}=${style.quote(text)}\n`,
    )
    return 0
  }
  const operands = parsed.operands.filter((word) => !(namesOnly && word === '+'))
  if (!operands.length || (options.has('-p') && style.listsAsCommands))
    aliasNames(shell)
      .filter((name) => !kind || globalAliases.has(name) === (kind === 'g'))
      .forEach(show)
  let status = 0
  for (const word of selectedNames(shell, { options, operands })) {
    const equals = word.indexOf('=', 1)
    const failure =
      equals < 0 ? show(word) : define(shell, call, word.slice(0, equals), word.slice(equals + 1), kind === 'g')
    status = style.countsFailures ? status + failure : failure || status
  }
  return status
}

export const unalias: Builtin = (shell, args, call) => {
  const style = shell.messages.aliasStyle
  const parsed = readOptions(shell, call, args, style.removalOptions ?? 'a')
  if (parsed.options.has('-t')) shell.unsupported('unalias -t')
  const { namedDirectories, suffixAliases } = shell.builtinState
  const table = parsed.options.has('-d') ? namedDirectories : parsed.options.has('-s') ? suffixAliases : shell.aliases
  if (parsed.options.has('-a')) {
    table.clear()
    return 0
  }
  if (!parsed.operands.length && style.removalNeedsName) failOperands(shell, call)
  let status = 0
  for (const name of selectedNames(shell, parsed))
    if (!table.delete(name)) status = reportMissing(shell, call, name) || status
  return status
}
