// `strftime`, of zsh's module zsh/datetime.
import { chain } from '../../../kernel/task.ts'
import { strftime as formatMoment } from '../../../text/time.ts'
import { assignName } from '../../variables/index.ts'
import { failOperands, optionValue, readOptions } from '../arguments.ts'
import type { Builtin } from '../builtin.ts'

export const strftime: Builtin = (shell, args, call) => {
  if (!shell.variables.modules.includes('zsh/datetime')) shell.fail(`command not found: ${call.name}`, 'command', 127)
  const { options, operands } = readOptions(shell, call, args, 'nqrs:')
  if (!operands.length) failOperands(shell, call)
  const [format, seconds] = operands
  if (options.has('-r') || operands.length > 2 || /%\d*[.fKL]/.test(format)) shell.unsupported('this form of strftime')
  if (seconds !== undefined && !/^-?\d+$/.test(seconds))
    shell.fail(`${seconds}: invalid argument`, 'command', 1, call.name)
  const moment = seconds === undefined ? shell.process.kernel.clock.now : Number(seconds) * 1000
  const text = formatMoment(format, moment, shell.variables.environment().get('TZ'), shell.budget)
  const target = optionValue(options, '-s')
  if (target !== undefined) return chain(assignName(shell, target, text, call.name), (assigned) => (assigned ? 0 : 1))
  shell.print(options.has('-n') ? text : `${text}\n`)
  return 0
}
