// `getopts`.
import { chain, type Task } from '../../../kernel/task.ts'
import { isName } from '../../../syntax/index.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import { assignName } from '../../variables/index.ts'
import { failOperands, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { findLongOption, type OptionString, readOptionString } from './getopts-long.ts'
import { type Cursor, startingPoint } from './getopts-position.ts'

interface Found {
  /** With its sign. */
  option: Bytes
  argument?: Bytes
  /** What OPTARG holds in place of an argument. */
  shown?: Bytes
  fault?: 'unknown' | 'missing-argument' | 'not-a-number'
}

/** Finds the next option and moves the cursor past it. */
function nextOption(shell: Shell, letters: Bytes, args: readonly Bytes[], cursor: Cursor): Found | undefined {
  const word = args[cursor.index - 1] ?? ''
  if (!cursor.offset) {
    if (word.length < 2 || !(word[0] === '-' || (word[0] === '+' && takesPlus(shell, letters)))) return undefined
    if (word === '--') {
      cursor.index++
      return undefined
    }
    cursor.offset = 1
  }
  const letter = word[cursor.offset++]
  const option = word[0] + letter
  const position = letter === ':' ? -1 : letters.indexOf(letter)
  const takesArgument =
    position >= 0 &&
    (letters[position + 1] === ':' || (letters[position + 1] === '#' && shell.messages.getoptsStyle.numbers))
  const rest = word.slice(cursor.offset)
  if (!rest || takesArgument) {
    cursor.index++
    cursor.offset = 0
  }
  if (!takesArgument) return position < 0 ? { option, fault: 'unknown' } : { option }
  if (!rest && cursor.index > args.length) return { option, fault: 'missing-argument' }
  const argument = rest || args[cursor.index++ - 1]
  if (letters[position + 1] === '#' && !/^-?\d+$/.test(argument))
    return /^[-+]?(\d|$)/.test(argument)
      ? shell.unsupported('this number in getopts')
      : { option, fault: 'not-a-number' }
  return { option, argument }
}

function nextWithLongNames(
  shell: Shell,
  known: OptionString,
  args: readonly Bytes[],
  cursor: Cursor,
): Found | undefined {
  const word = args[cursor.index - 1] ?? ''
  if (!/^--./.test(word)) {
    const found = nextOption(shell, known.letters, args, cursor)
    return found && !found.fault && known.switches.includes(found.option[1]) ? { ...found, shown: '1' } : found
  }
  cursor.index++
  const match = findLongOption(known, word)
  if (!match)
    return known.letters.startsWith(':') ? shell.unsupported(`${word} in getopts`) : { option: word, fault: 'unknown' }
  const { letter, on, value } = match
  const option = `-${letter}`
  const takesArgument = /[:#]/.test(known.letters.charAt(known.letters.indexOf(letter) + 1))
  if (!takesArgument && value === undefined)
    return { option, shown: known.switches.includes(letter) ? `${Number(on)}` : undefined }
  const argument = takesArgument && on ? (value ?? args[cursor.index++ - 1]) : undefined
  return { option, argument: argument ?? shell.unsupported(`${word} in getopts`) }
}

const takesPlus = (shell: Shell, letters: Bytes): boolean =>
  shell.rules.getoptsTakesPlus || (Boolean(shell.messages.getoptsStyle.numbers) && /^:?\+/.test(letters))

function shownIndex(shell: Shell, { index, offset }: Cursor, found: Found | undefined): number {
  if (!found || found.argument !== undefined) return index
  const advances = shell.rules.optindAdvances
  if (offset) return advances === 'on-entering' ? index + 1 : index
  return advances === 'on-next-call' ? index - 1 : index
}

function complain(shell: Shell, { option, fault }: Found): void {
  const style = shell.messages.getoptsStyle
  const message =
    fault === 'not-a-number'
      ? `${option}: numeric argument expected`
      : (fault === 'unknown' ? style.unknown : style.missingArgument)(option)
  const frame = style.namesFunction ? shell.innermost('function') : undefined
  if (frame && style.prefix === 'name')
    shell.printError(`${shell.name}[${frame.callLine}]: ${frame.name}: ${message}\n`)
  else if (style.prefix === 'line') shell.warn(message)
  else shell.printError(`${style.prefix === 'name' ? `${shell.name}: ` : ''}${message}\n`)
}

function setArgument(shell: Shell, call: BuiltinCall, found: Found | undefined, isSilent: boolean): Task<unknown> {
  const style = shell.messages.getoptsStyle
  if (!found && style.keepsArgumentAtEnd) return
  const sign = found?.option[0] === '+' ? '+' : ''
  let value = found?.fault && isSilent ? sign + found.option[1] : (found?.argument ?? found?.shown)
  if (
    value === undefined &&
    found &&
    (!found.fault || style.emptiesArgumentOnError) &&
    shell.rules.getoptsEmptiesArgument
  )
    value = ''
  if (value !== undefined) return assignName(shell, 'OPTARG', value, call.name)
  shell.variables.unset('OPTARG')
}

function resultOf(found: Found | undefined, isSilent: boolean): Bytes {
  if (found && !found.fault) return found.option.replace(/^-/, '')
  return isSilent && found && found.fault !== 'unknown' ? ':' : '?'
}

export const getopts: Builtin = (shell, words, call) => {
  const { variables, builtinState, messages } = shell
  const style = messages.getoptsStyle
  const { operands } =
    style.options === undefined ? { operands: words } : readOptions(shell, call, words, style.options)
  if (operands.length < 2) failOperands(shell, call)
  const [text, name] = operands
  const long = style.numbers && /[[(]/.test(text) ? readOptionString(shell, text) : undefined
  const letters = long?.letters ?? text
  const args = operands.length > 2 ? operands.slice(2) : shell.positional
  const cursor = startingPoint(shell, args)
  const asksForUsage = long || letters.includes('-') ? /^-(\?|-(help|man|version))$/ : /^-(\?|-.)/
  if (style.numbers && asksForUsage.test(args[cursor.index - 1] ?? '')) shell.unsupported('the usage text of getopts')
  const found = long ? nextWithLongNames(shell, long, args, cursor) : nextOption(shell, letters, args, cursor)
  if (!found && style.clampsIndex) cursor.index = Math.min(cursor.index, args.length + 1)
  const shown = shownIndex(shell, cursor, found)
  variables.set('OPTIND', `${shown}`)
  builtinState.getopts = { ...cursor, shown, version: variables.optionIndexVersion, positional: shell.positional }
  const withoutOpterr = found?.fault && /^0+$/.test(variables.get('OPTERR') ?? '') ? style.withoutOpterr : undefined
  const isSilent = /^\+?:/.test(letters) || withoutOpterr === 'silent'
  if (found?.fault && !isSilent && !withoutOpterr) complain(shell, found)
  if (!found && style.keepsNameAtEnd) return 1
  return chain(setArgument(shell, call, found, isSilent), () =>
    chain(assignName(shell, name, resultOf(found, isSilent), call.name), (assigned) =>
      assigned ? Number(!found) : isName(name) ? 2 : style.badNameStatus,
    ),
  )
}
