// Defining and calling functions.
import { attempt, chain, ensure, type Task } from '../../kernel/task.ts'
import { isName } from '../../syntax/index.ts'
import type { AnonymousFunction, FunctionDefinition, Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { Abort } from '../control.ts'
import { compileWords } from '../expansion/index.ts'
import { withFunctionTraps } from '../jobs/run-traps.ts'
import type { Shell, ShellFunction } from '../shell.ts'
import { compileOnce } from './compile.ts'
import { inFrame } from './frames.ts'
import { asStep, countStep, type Runner } from './step.ts'

/** What `BASH_SOURCE` gives for a function that is defined here. */
function definingFile(shell: Shell): Bytes {
  const isInFile = shell.startup.input === 'file' || shell.innermost('source', 'function')
  return isInFile ? shell.file : shell.messages.unnamedSource(shell.startup.input, shell.name)
}

/** A bad name is reported once the whole definition has been read. */
const endLine = ({ source, start, end, line }: FunctionDefinition): number =>
  line + source.text.slice(start, end).split('\n').length - 1

function checkName(shell: Shell, word: Word): void {
  const { messages, rules } = shell
  const name = word.text
  const isPlain = word.parts.every((part) => part.type === 'literal') && !/^\d+$/.test(name)
  if (!isName(name) && (!isPlain || rules.functionNamesAreIdentifiers))
    shell.fail(
      messages.invalidCommandName(name),
      rules.functionNamesAreIdentifiers ? 'shell' : 'command',
      rules.functionNamesAreIdentifiers ? 2 : 1,
    )
}

function define(shell: Shell, name: Bytes, definition: FunctionDefinition): void {
  const { messages } = shell
  if (shell.dialect.builtins.get(name)?.special && shell.rules.functionOverSpecialBuiltin === 'refused') {
    shell.line = endLine(definition)
    shell.fail(messages.functionIsSpecialBuiltin(name), 'shell', messages.functionIsSpecialBuiltinStatus)
  }
  const old = shell.functions.get(name)
  if (old?.readonly) shell.fail(`${name}: readonly function`, 'command', 1)
  shell.setFunction(name, { ...old, definition, file: definingFile(shell) })
}

export function compileDefinition(command: FunctionDefinition): Runner {
  const expandNames = compileWords(command.names)
  const namesOf = (shell: Shell): Task<Bytes[]> => {
    const isLiteral = command.names.every(({ text }) => isName(text))
    if (!isLiteral && shell.rules.functionNamesExpand) return expandNames(shell)
    if (!isLiteral) shell.line = endLine(command)
    for (const word of command.names) checkName(shell, word)
    return command.names.map(({ text }) => text)
  }
  const run: Runner = (shell) =>
    chain(namesOf(shell), (names) =>
      chain(countStep(shell, 'definition', names), () => {
        for (const name of names) define(shell, name, command)
        return 0
      }),
    )
  return asStep(command, run, { debugged: false })
}

export function compileAnonymousFunction(command: AnonymousFunction): Runner {
  const expand = compileWords(command.words)
  const definition: FunctionDefinition = { ...command, type: 'function', names: [], keyword: false }
  const name = '(anon)'
  return asStep(command, (shell) =>
    chain(expand(shell), (args) =>
      chain(countStep(shell, 'function', [name, ...args]), () =>
        callFunction(shell, name, { definition, file: shell.file }, args),
      ),
    ),
  )
}

function checkNestingLevel(shell: Shell, name: Bytes): void {
  const limit = Number(shell.variables.get('FUNCNEST'))
  if (!(limit > 0) || shell.functionDepth < limit || !shell.rules.funcnestLimitsCalls) return
  shell.fail(shell.messages.functionNestingExceeded(name, limit), shell.messages.functionNestingReach, 1)
}

/** In the Korn shells a function that was defined with the keyword is almost a script of its own. */
function runAsKornFunction(shell: Shell, run: () => Task<number>): Task<number> {
  const { options } = shell
  shell.onReturn?.push(() => {
    if (shell.options === options || !shell.rules.keywordFunctionsRestoreOptions) return
    for (const name of Object.keys(shell.options)) shell.setOption(name, options[name] ?? false)
  })
  if (options.xtrace && shell.rules.keywordFunctionsRestoreOptions) shell.setOption('xtrace', false)
  return attempt(run, (error) => {
    if (!(error instanceof Abort) || !shell.rules.keywordFunctionsContainErrors) throw error
    shell.status = error.status
    return error.status
  })
}

export function callFunction(shell: Shell, name: Bytes, callee: ShellFunction, args: Bytes[]): Task<number> {
  const { definition, file } = callee
  const { positional, onReturn, variables } = shell
  const body = compileOnce(definition.body)
  checkNestingLevel(shell, name)

  const runBody = (): Task<number> => body(shell)
  const runScoped = definition.keyword ? () => runAsKornFunction(shell, runBody) : runBody
  const enter = (): Task<number> => {
    if (shell.loopDepth && !shell.rules.breakCrossesFunctions) shell.loopDepth = 0
    return withFunctionTraps(shell, callee, runScoped)
  }
  const leave = (): void => {
    const undoings = shell.onReturn ?? []
    while (undoings.length) undoings.pop()?.()
    if (!shell.keepsLocals) variables.closeScope()
    shell.functionDepth--
    shell.onReturn = onReturn
    shell.setPositional(positional)
  }

  shell.functionDepth++
  shell.onReturn = []
  variables.openScope('function', name, definition.keyword)
  shell.setPositional(args)
  return ensure(() => inFrame(shell, { kind: 'function', name, file, args, function: callee }, enter), leave)
}
