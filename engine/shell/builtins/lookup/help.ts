// `help`, as far as it lists names and synopses. The manual's prose is not simulated.
import { BASH_SYNOPSES } from '../../../dialects/messages/builtins-usage.ts'
import { readOptions } from '../arguments.ts'
import type { Builtin } from '../builtin.ts'
import { wildcard } from '../wildcard.ts'
import { builtinNames } from './enable.ts'

const ASH_LINE_WIDTH = 60

export const bashHelp: Builtin = (shell, args, call) => {
  const { options, operands } = readOptions(shell, call, args, 'dms')
  if (!operands.length) shell.unsupported('the text of help')
  if (/[*?[]/.test(operands[0]))
    shell.print(`Shell commands matching keyword${operands.length > 1 ? 's' : ''} \`${operands.join(', ')}'\n\n`)
  const all = [...BASH_SYNOPSES.keys()]
  const topics = operands.flatMap((operand) => {
    const pattern = wildcard(shell, operand)
    const exact = all.filter((topic) => topic === operand || pattern.matches(topic))
    return exact.length ? exact : all.filter((topic) => topic.startsWith(operand))
  })
  const last = operands.at(-1)
  if (!topics.length)
    shell.fail(
      `no help topics match \`${last}'.  Try \`help help' or \`man -k ${last}' or \`info ${last}'.`,
      'command',
      1,
      call.name,
    )
  if (options.size !== 1 || !options.has('-s')) shell.unsupported('the text of help')
  for (const topic of topics) shell.print(`${topic}: ${BASH_SYNOPSES.get(topic)}\n`)
  return 0
}

export const ashHelp: Builtin = (shell) => {
  const lines = ['']
  for (const name of builtinNames(shell)) {
    if (lines[lines.length - 1].length > ASH_LINE_WIDTH) lines.push('')
    lines[lines.length - 1] += (lines[lines.length - 1] ? ' ' : '\t') + name
  }
  shell.print(`Built-in commands:\n------------------\n${lines.join('\n')}\n`)
  return 0
}
