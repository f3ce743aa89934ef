// A shell that reads its commands from stdin, which they then share with it.
import { systemError } from '../../kernel/errors.ts'
import { SIGQUIT, SIGTERM } from '../../kernel/signals.ts'
import { type Routine, settle } from '../../kernel/task.ts'
import { ParseError, Parser } from '../../syntax/index.ts'
import type { Source } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { parseHost, type Reading } from '../execution/reader.ts'
import { expandPrompt } from '../expansion/index.ts'
import type { Shell } from '../shell.ts'

const BLOCK_BYTES = 8192
/** A command that is longer than this is not parsed again for every line that it gains. */
const LONG_COMMAND_BYTES = 512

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

/** How many of the bytes that wait on stdin are sure to belong to the unfinished command. It takes none of them. */
function measureRest(shell: Shell, unfinished: Bytes): number {
  const file = shell.process.descriptors.find(0)
  const waiting = file?.inode.pipe?.data ?? file?.inode.data.slice(file.offset) ?? ''
  const text = unfinished + waiting.slice(0, waiting.lastIndexOf('\n') + 1)
  const silent = { ...parseHost(shell), warn: (): void => undefined }
  const parser = new Parser({ name: 'stdin', kind: 'stdin', text }, silent)
  try {
    return (parser.next(false) === 'incomplete' ? text.length : parser.offset) - unfinished.length
  } catch (error) {
    if (!(error instanceof ParseError)) throw error
    return error.start - unfinished.length
  }
}

/** Whole lines only: enough for `least` bytes, or as many as a block holds in a shell that reads ahead. */
function* readLines(shell: Shell, least: number): Routine<Bytes> {
  const { io } = shell.process
  let text = ''
  let piece = ''
  try {
    while (!piece.endsWith('\n') || text.length < least) {
      piece = yield* settle(shell.rules.stdinScriptReadAhead ? io.read(0, BLOCK_BYTES) : io.read(0, undefined, '\n'))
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

  function* more(unfinished: Bytes): Routine<boolean> {
    if (interactive)
      shell.printError(yield* settle(expandPrompt(shell, shell.variables.get(unfinished ? 'PS2' : 'PS1') ?? '')))
    const isLong = unfinished.length > LONG_COMMAND_BYTES && !interactive
    const text = yield* readLines(shell, isLong ? measureRest(shell, unfinished) : 0)
    if (interactive) shell.printError(!text ? farewell : echoes ? text.replace(/\n?$/, '\n') : '')
    source.text += text
    return text !== ''
  }

  return { source, more, forgiving: interactive }
}
