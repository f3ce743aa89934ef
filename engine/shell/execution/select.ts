// `select`: a menu on stderr, and a loop over the answers.
import { systemError } from '../../kernel/errors.ts'
import { go, type Routine, settle } from '../../kernel/task.ts'
import type { For } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { adoptExpansions } from '../expansion/index.ts'
import type { Shell } from '../shell.ts'
import { assignName } from '../variables/index.ts'
import { compile } from './compile.ts'
import { END, GO_ON, runLoop, withLoopWords } from './loops.ts'
import { asStep, countStep, type Runner } from './step.ts'
import { traceHeader } from './xtrace.ts'

function* readAnswer(shell: Shell): Routine<Bytes | undefined> {
  let line = ''
  try {
    while (!line.endsWith('\n')) {
      const piece = yield* settle(shell.process.io.read(0, undefined, '\n'))
      if (!piece) return undefined
      line += piece
      shell.budget.checkSize(line.length)
    }
  } catch (error) {
    systemError(error)
    return undefined
  }
  return line.slice(0, -1)
}

/** Gives the answer, or `undefined` at the end of the input. An empty answer shows the menu again. */
function* ask(shell: Shell, choices: readonly Bytes[], withMenu: boolean): Routine<Bytes | undefined> {
  const { messages, variables } = shell
  for (let showMenu = withMenu; ; showMenu = true) {
    if (showMenu) shell.printError(messages.selectMenu(choices, Number(variables.get('COLUMNS')) || undefined))
    shell.printError(messages.selectPrompt(variables.get('PS3')))
    const answer = yield* readAnswer(shell)
    if (answer !== '') return answer
  }
}

export function compileSelect(command: For): Runner {
  const body = compile(command.body)
  return withLoopWords(command, (shell, choices) => {
    let isFirst = true
    function* choose(): Routine<number> {
      if (shell.process.recorder) adoptExpansions(shell)
      if (isFirst && shell.options.xtrace) yield* settle(traceHeader(shell, command))
      yield* settle(countStep(shell, 'for'))
      const answer = yield* ask(shell, choices, isFirst || !shell.variables.get('REPLY'))
      isFirst = false
      if (answer === undefined) {
        const { descriptor, status } = shell.messages.selectEnd
        if (descriptor) shell.print('\n', descriptor)
        return status || END
      }
      shell.variables.set('REPLY', answer)
      const choice = /^\s*\+?\d+\s*$/.test(answer) ? choices[Number(answer) - 1] : undefined
      return (yield* settle(assignName(shell, command.names[0], choice ?? ''))) ? GO_ON : 1
    }
    const turn = asStep(command, () => go(choose()), { span: command.header, hasStatus: false })
    return runLoop(shell, command, choices.length ? turn : () => END, body)
  })
}
