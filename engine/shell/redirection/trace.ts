// The Korn shells' `set -x` shows redirections too.
import { chain, type Task } from '../../kernel/task.ts'
import type { Redirection } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { tracePrefix, traceWord, writeTrace } from '../execution/xtrace.ts'
import type { Shell } from '../shell.ts'
import type { SavedDescriptors } from './saved.ts'

export const descriptorOf = ({ descriptor, operator }: Redirection): number =>
  descriptor ?? (operator[0] === '<' ? 0 : 1)

const isDocument = ({ operator }: Redirection): boolean => operator === '<<' || operator === '<<-'
const delimiterOf = ({ target }: Redirection): Bytes => target.text.replace(/["'\\]/g, '')

/** All share a line, which is written piece by piece: the rest of it follows a redirected stderr. */
function kshText(redirection: Redirection, value: Bytes, isLast: boolean): Bytes {
  const { operator, variable } = redirection
  const head = variable === undefined ? descriptorOf(redirection) : `{${variable}}`
  if (isDocument(redirection)) return `${head}<< \\${delimiterOf(redirection)}\n${value}${delimiterOf(redirection)}\n`
  return `${head}${operator} ${value}${isLast || operator === '<<<' ? '\n' : ' '}`
}

function mkshText(shell: Shell, redirection: Redirection, value: Bytes): Bytes {
  const { descriptor = '', operator, target, document } = redirection
  const shown = operator.startsWith('<<') ? target.text : traceWord(shell, value)
  const body = isDocument(redirection) ? `${document?.text ?? ''}${delimiterOf(redirection)}\n\n` : ''
  return `${descriptor}${operator}${shown} \n${body}`
}

/** `value` is the expanded target, or the text of a document. */
export function traceRedirection(
  shell: Shell,
  saved: SavedDescriptors | undefined,
  all: readonly Redirection[],
  redirection: Redirection,
  value: Bytes,
): Task<void> {
  const style = shell.rules.xtraceStyle
  if (style === 'mksh')
    return chain(tracePrefix(shell), (prefix) => writeTrace(shell, prefix + mkshText(shell, redirection, value), saved))
  if (style !== 'ksh') return undefined
  const text = kshText(redirection, value, redirection === all.at(-1))
  return chain(redirection === all[0] ? tracePrefix(shell) : '', (prefix) => writeTrace(shell, prefix + text))
}
