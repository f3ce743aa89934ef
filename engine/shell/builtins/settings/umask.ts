// `umask`.
import { applyMode, type ModeAction, type ModeError, parseMode } from '../../../common/mode.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import { readOptions } from '../arguments.ts'
import type { Builtin } from '../builtin.ts'

const ALL = 0o777

function symbolic(mask: number): Bytes {
  const allowed = (shift: number): string => [...'rwx'].filter((_, bit) => !((mask >> shift) & (4 >> bit))).join('')
  return `u=${allowed(6)},g=${allowed(3)},o=${allowed(0)}`
}

/** Each clause has one operator and only the letters `rwx`. */
function checkSimple(text: Bytes): ModeError | undefined {
  const { length } = /^(?:[ugoa]*[-+=][rwx]*,)*[ugoa]*/.exec(text)?.[0] ?? ''
  if (!/[-+=]/.test(text.charAt(length))) return { expected: 'operator', character: text.charAt(length) }
  const character = text.slice(length + 1).replace(/^[rwx]+/, '')[0]
  return character === undefined ? undefined : { expected: 'permission', character }
}

/** Resolves `X`, and the letters that copy from another class, against the bits in `source`. */
function lettersFor({ permissions }: ModeAction, source: number): string {
  const copied = (who: string): string => symbolic(~source).split(',')['ugo'.indexOf(who)].slice(2)
  return `${permissions}`.replace(/[ugo]/, copied).replaceAll('X', source & 0o111 ? 'x' : '')
}

function readMask(shell: Shell, text: Bytes): number | ModeError {
  const { umask } = shell.process.files
  if (/^\d/.test(text)) {
    const isValid = /^[0-7]+$/.test(text) && Number.parseInt(text, 8) <= shell.messages.umaskStyle.largest
    return isValid ? Number.parseInt(text.slice(-3), 8) : { expected: 'octal', character: '' }
  }
  const fault = checkSimple(text)
  if (fault && !shell.rules.umaskTakesChmodModes) return fault
  const { refused, copiesOriginal, emptyClause = '' } = shell.messages.umaskStyle
  const actions = text
    .split(',')
    .map((clause) => clause || emptyClause)
    .filter(Boolean)
    .map(parseMode)
  const error = actions.find((clause): clause is ModeError => !Array.isArray(clause))
  if (error || refused?.test(text)) return error ?? { expected: 'permission', character: '' }
  const original = ~umask & ALL
  let allowed = original
  for (const action of (actions as ModeAction[][]).flat()) {
    const cleared = action.operator === '=' ? allowed & ~(action.who || ALL) : allowed
    const permissions = lettersFor(action, copiesOriginal ? original : cleared)
    allowed = applyMode([{ ...action, permissions }], allowed) & ALL
  }
  return ~allowed & ALL
}

export const umask: Builtin = (shell, args, call) => {
  const style = shell.messages.umaskStyle
  const { files } = shell.process
  const { options, operands } = readOptions(shell, call, args, style.options)
  if (operands.length > 1 && style.oneOperand) shell.fail('too many arguments', 'command', 1, call.name)
  if (operands.length) {
    const mask = readMask(shell, operands[0])
    if (typeof mask !== 'number')
      return shell.fail(style.bad(operands[0], mask.expected, mask.character), 'command', style.status, call.name)
    files.umask = mask
    if (options.has('-S') && style.options.includes('p')) shell.print(`${symbolic(mask)}\n`)
    return 0
  }
  const command = options.has('-p') ? `umask ${options.has('-S') ? '-S ' : ''}` : ''
  const octal = `0${files.umask.toString(8).padStart(shell.rules.umaskShowsFourDigits ? 3 : 2, '0')}`
  shell.print(`${command}${options.has('-S') ? symbolic(files.umask) : octal}\n`)
  return 0
}
