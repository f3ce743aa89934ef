// A shell that reads its commands from stdin, which they then share with it.
import { systemError } from '../../kernel/errors.ts'
import { SIGQUIT, SIGTERM } from '../../kernel/signals.ts'
import { type Routine, settle } from '../../kernel/task.ts'
import type { Source } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Reading } from '../execution/reader.ts'
import { expandPrompt } from '../expansion/index.ts'
import type { Shell } from '../shell.ts'

const BLOCK_BYTES = 8192

/** `-i` on a machine that has no terminal. */
export function startInteractive(shell: Shell): void {
  const { messages, process, variables } = shell
  const { greeting, prompt, options } = messages.interactive(process.argv[0], process.group)
  shell.printError(greeting)
  if (variables.get('PS1') === undefined) variables.set('PS1', prompt)
  if (variables.get('PS2') === undefined) variables.set('PS2', '> ')
  for (const name of options) shell.setOption(name, true)
  for (const signal of [SIGQUIT, SIGTERM]) process.signals.set(signal, 'ignore')
}

/** Whole lines only: one, or as many as a block holds in a shell that reads ahead. */
function* readLines(shell: Shell): Routine<Bytes> {
  const { io } = shell.process
  let text = ''
  try {
    while (!text.endsWith('\n')) {
      const piece = yield* settle(
        shell.rules.stdinScriptReadAhead ? io.read(0, BLOCK_BYTES) : io.read(0, undefined, '\n'),
      )
      if (!piece) break
      text += piece
      shell.budget.checkSize(text.length)
    }
  } catch (error) {
    systemError(error)
  }
  return text
}

export function readingFromStdin(shell: Shell): Reading {
  const source: Source = { name: 'stdin', kind: 'stdin', text: '' }
  const { interactive } = shell.options
  const { echoes, farewell } = shell.messages.interactive('', 0)

  function* more(isContinuation: boolean): Routine<boolean> {
    if (interactive)
      shell.printError(yield* settle(expandPrompt(shell, shell.variables.get(isContinuation ? 'PS2' : 'PS1') ?? '')))
    const text = yield* readLines(shell)
    if (interactive) shell.printError(!text ? farewell : echoes ? text.replace(/\n?$/, '\n') : '')
    source.text += text
    return text !== ''
  }

  return { source, more, forgiving: interactive }
}
