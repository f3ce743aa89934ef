// Reads the options of a builtin, and complains about them as each shell does.
import type { Bytes } from '../../text/bytes.ts'
import { Abort } from '../control.ts'
import type { Shell } from '../shell.ts'
import type { BuiltinCall } from './builtin.ts'
import { complain } from './complain.ts'

const WORK_PER_OPTION = 128

export interface BuiltinArguments {
  /** By sign and letter, such as `-r` or `+x`, in the order in which each was last given. */
  options: Map<string, Bytes | true>
  operands: Bytes[]
}

export interface OptionSettings {
  /** Whether `+x` is an option too. */
  plus?: boolean
  /** Whether a word such as `-1` is an operand. */
  numbers?: boolean
  /** Hears each option in turn, for those that may be repeated. */
  each?(option: string, value: Bytes | true): void
}

/** Ends a builtin that was called wrongly: with `message`, if there is one, and then this shell's usage lines. */
export function failUsage(shell: Shell, call: BuiltinCall, message?: Bytes, isBrief = false): never {
  if (message !== undefined) shell.warn(message, call.usageOf ?? call.name)
  const usage = shell.messages.builtinUsage(call.usageOf ?? call.name)
  shell.printError(isBrief ? usage.replace(/( \[-[^\]]*\])+/, ' [ options ]') : usage)
  const reach =
    shell.dialect.builtins.get(call.name)?.special && shell.rules.badOptionIsSpecialError ? 'special' : 'command'
  throw new Abort(reach, shell.messages.builtinUsageStatus(call.name))
}

/** Ends a builtin that was given too few operands. */
export function failOperands(shell: Shell, call: BuiltinCall): never {
  const complaint = shell.messages.tooFewOperands(call.name)
  if (!complaint?.startsWith('usage:')) failUsage(shell, call, complaint)
  if (call.name === 'printf') complain(shell, call, complaint)
  else shell.warn(complaint, call.name)
  throw new Abort('command', 2)
}

/** The argument of an option that takes one. */
export function optionValue(options: BuiltinArguments['options'], option: string): Bytes | undefined {
  const value = options.get(option)
  return value === true ? undefined : value
}

/** Which of some options that exclude each other was given last. */
export const lastOf = (options: BuiltinArguments['options'], ...choices: string[]): string | undefined =>
  [...options.keys()].reverse().find((option) => choices.includes(option))

/** For a shell whose version of the builtin takes every word as an operand. */
export const withoutOptions = (operands: Bytes[]): BuiltinArguments => ({ options: new Map(), operands })

/** As `readOptions`, where a rule gives the letters, or says that there are `none` or that options are `ignored`. */
export function readRuledOptions(shell: Shell, call: BuiltinCall, args: Bytes[], letters: string): BuiltinArguments {
  if (letters === 'ignored') return withoutOptions(args[0] === '--' ? args.slice(1) : args)
  return readOptions(shell, call, args, letters === 'none' ? '' : letters)
}

/** Deals with a word that starts with `--`, and gives the offset of its first letter. */
function startOfLongOption(shell: Shell, call: BuiltinCall, word: Bytes): number {
  const style = shell.messages.builtinLongOptions
  if ((style === 'help' && word === '--help') || (style === 'whole' && /^--(help|man|version)$/.test(word)))
    shell.unsupported(`the text of ${call.name} ${word}`)
  if (style === 'whole') failUsage(shell, call, shell.messages.unknownBuiltinOption(word), true)
  return style === 'letters-after-dashes' ? 2 : 1
}

/**
 * `letters` is as for `getopts`: `rd:` takes `-r` and `-d ARGUMENT`. After `#` the argument is a number that may be
 * left out, as in `-L5`, `-L 5` or `-L`. After `;` it is the rest of the word, if there is any.
 */
export function readOptions(
  shell: Shell,
  call: BuiltinCall,
  args: Bytes[],
  letters: string,
  settings?: OptionSettings,
): BuiltinArguments {
  const options = new Map<string, Bytes | true>()
  let failed = false
  let index = 0
  while (index < args.length) {
    const word = args[index]
    const sign = word[0]
    if (sign !== '-' && !(sign === '+' && settings?.plus)) break
    if (word.length === 1) {
      if (sign === '-' && shell.rules.loneDashEndsOptions) index++
      break
    }
    if (settings?.numbers && /^.\d/.test(word)) break
    if (word.startsWith('---') && shell.messages.builtinLongOptions === 'whole') break
    index++
    if (word === '--') break
    for (let at = word[1] === '-' ? startOfLongOption(shell, call, word) : 1; at < word.length; ) {
      const letter = word[at++]
      if (letter === '-' && !settings?.plus && shell.messages.builtinLongOptions === 'letters-after-dashes') continue
      const option = sign + letter
      const position = ':#;'.includes(letter) ? -1 : letters.indexOf(letter)
      if (position < 0) {
        shell.warn(shell.messages.unknownBuiltinOption(option), call.usageOf ?? call.name)
        if (!shell.messages.builtinReportsAllOptions) failUsage(shell, call)
        failed = true
        continue
      }
      let value: Bytes | true = true
      if (letters[position + 1] === ':') {
        value = word.slice(at) || args[index++]
        if (value === undefined) failUsage(shell, call, shell.messages.builtinOptionNeedsArgument(option))
        at = word.length
      } else if (letters[position + 1] === ';') {
        value = word.slice(at) || true
        at = word.length
      } else if (letters[position + 1] === '#') {
        const attached = /^[\d.]*/.exec(word.slice(at))?.[0] ?? ''
        value = attached || (at === word.length && /^\.?\d/.test(args[index] ?? '') ? args[index++] : true)
        at += attached.length
      }
      shell.budget.work(WORK_PER_OPTION)
      options.delete(option)
      options.set(option, value)
      settings?.each?.(option, value)
    }
  }
  if (failed) failUsage(shell, call)
  return { options, operands: index ? args.slice(index) : args }
}
