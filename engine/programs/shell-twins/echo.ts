// GNU echo.
import type { Routine } from '../../kernel/task.ts'
import { ESCAPE_STYLES, expandEscapes } from '../../text/escapes.ts'
import type { Invocation } from '../support/invocation.ts'
import { answerLoneOption } from '../support/version.ts'

export function* echo(io: Invocation): Routine<number> {
  const { args } = io
  const isPosix = io.environment.has('POSIXLY_CORRECT')
  if (!isPosix) answerLoneOption(io)
  let count = 0
  if (!isPosix || args[0] === '-n') while (/^-[neE]+$/.test(args[count] ?? '')) count++
  const letters = args.slice(0, count).join('')
  const text = args.slice(count).join(' ')
  const escapes = isPosix || letters.lastIndexOf('e') > letters.lastIndexOf('E')
  const shown = escapes ? expandEscapes(text, ESCAPE_STYLES['gnu-echo']) : { text, dropsNewline: false }
  yield* io.flush(shown.dropsNewline || letters.includes('n') ? shown.text : `${shown.text}\n`)
  return 0
}
