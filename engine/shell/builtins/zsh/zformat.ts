// zsh's `zformat`.
import { chain } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import { assignArray, assignName } from '../../variables/index.ts'
import type { Builtin } from '../builtin.ts'

function substitute(shell: Shell, format: Bytes, specifications: Bytes[]): Bytes {
  const values = new Map([['%', '%'], [')', ')'], ...specifications.map((each) => [each[0], each.slice(2)] as const)])
  let size = 0
  return format.replace(/%(-?)(\d*)(?:\.(\d*))?(.)/gs, (written, sign, least, most, letter) => {
    if (letter === '(') shell.unsupported('a condition in the format of zformat')
    const value = values.get(letter)?.slice(0, most ? Number(most) : undefined)
    if (value === undefined) return written
    size += value.length + Number(least)
    shell.budget.checkSize(size)
    return sign ? value.padStart(Number(least)) : value.padEnd(Number(least))
  })
}

/** Lines up the separators that replace each line's first colon. */
function align(shell: Shell, separator: Bytes, lines: Bytes[]): Bytes[] {
  const pairs = lines.map((line) => {
    const colon = line.search(/(?<!\\):|$/)
    return { left: line.slice(0, colon).replaceAll('\\:', ':'), right: line.slice(colon + 1) }
  })
  const width = pairs.reduce((widest, { left, right }) => (right ? Math.max(widest, left.length) : widest), 0)
  shell.budget.checkSize(lines.length * (width + separator.length))
  return pairs.map(({ left, right }) => (right ? left.padEnd(width) + separator + right : left))
}

export const zformat: Builtin = (shell, args, call) => {
  const fail = (message: Bytes): never => shell.fail(message, 'command', 1, call.name)
  if (args.length < 3) fail('not enough arguments')
  const [option, name, format, ...specifications] = args
  if (!/^-[afF]$/.test(option)) fail(`invalid ${/^-.$/.test(option) ? 'option' : 'argument'}: ${option}`)
  const invalid = option === '-a' ? undefined : specifications.find((each) => !/^[^-.\d]:/.test(each))
  if (invalid !== undefined) fail(`invalid argument: ${invalid}`)
  const assignment =
    option === '-a'
      ? assignArray(shell, name, align(shell, format, specifications))
      : assignName(shell, name, substitute(shell, format, specifications))
  return chain(assignment, (assigned) => (assigned ? 0 : 1))
}
