// Defining and calling functions.
import { attempt, chain, ensure, type Task } from '../../kernel/task.ts'
import { isName } from '../../syntax/index.ts'
import type { AnonymousFunction, Command, FunctionDefinition, Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { Abort } from '../control.ts'
import { compileWords } from '../expansion/index.ts'
import { exitShell } from '../jobs/exit-trap.ts'
import { withFunctionTraps } from '../jobs/function-traps.ts'
import type { Shell, ShellFunction } from '../shell.ts'
import { compileOnce } from './compile.ts'
import { inFrame } from './frames.ts'
import { countsLinesAsKorn } from './lines.ts'
import { isInOwnFunction } from './purpose.ts'
import { asStep, countStep, type Runner, setStatus } from './step.ts'

/** What `BASH_SOURCE` gives for a function that is defined here. */
function definingFile(shell: Shell): Bytes {
  const isInFile = shell.startup.input === 'file' || shell.innermost('source', 'function')
  return isInFile ? shell.file : shell.messages.unnamedSource(shell.startup.input, shell.name)
}

const DISCIPLINE = /^\w+(\.\w+)*\.(get|getn|set|append|unset)$/

function refuseName(shell: Shell, definition: FunctionDefinition, problem: 'invalid' | 'special', name: Bytes): never {
  const { message, status, isAtEnd } = shell.messages.badFunctionName(problem, name)
  const { source, start, end, line } = definition
  if (isAtEnd) shell.line = line + source.text.slice(start, end).split('\n').length - 1
  const isFatal = problem === 'special' || shell.rules.functionNames !== 'unquoted'
  return shell.fail(message, isFatal ? 'shell' : 'command', isFatal ? status : 1)
}

function nameOf(shell: Shell, definition: FunctionDefinition, { text, parts }: Word): Bytes {
  if (isName(text)) return text
  const allowed = shell.rules.functionNames
  const takesQuotes = allowed === 'disciplines' || allowed === 'constant'
  const name = takesQuotes ? text.replace(/["']/g, '') : text
  const isValid = {
    identifiers: false,
    disciplines: isName(name) || DISCIPLINE.test(name),
    constant: !/[$`]/.test(name),
    unquoted: parts.every((part) => part.type === 'literal'),
  }[allowed]
  return isValid ? name : refuseName(shell, definition, 'invalid', text)
}

function define(shell: Shell, name: Bytes, definition: FunctionDefinition): void {
  if (shell.dialect.builtins.get(name)?.special && shell.rules.functionOverSpecialBuiltin === 'refused')
    refuseName(shell, definition, 'special', name)
  const old = shell.functions.get(name)
  if (old?.readonly) shell.fail(`${name}: readonly function`, 'command', 1)
  shell.setFunction(name, { ...old, definition, file: definingFile(shell) })
}

export function compileDefinition(command: FunctionDefinition): Runner {
  const expandNames = compileWords(command.names)
  const namesOf = (shell: Shell): Task<Bytes[]> => {
    const isLiteral = command.names.every(({ text }) => isName(text))
    if (!isLiteral && shell.rules.functionNamesExpand) return expandNames(shell)
    return command.names.map((word) => nameOf(shell, command, word))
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

/** No shell has a limit of its own below this. */
const LOWEST_DEPTH_LIMIT = 1000

function checkNestingLevel(shell: Shell, name: Bytes): void {
  const { functionDepth } = shell
  const chosen = Number(shell.variables.get('FUNCNEST'))
  const isChosen = chosen > 0 && functionDepth >= chosen && shell.rules.funcnestLimitsCalls
  const limit = isChosen ? chosen : functionDepth >= LOWEST_DEPTH_LIMIT && shell.rules.functionDepthLimit
  if (!limit || functionDepth < limit) return
  const { message, reach, status } = shell.messages.functionNestingExceeded(name, limit)
  shell.fail(message, reach, status)
}

/** In the Korn shells a function that was defined with the keyword has options of its own. */
function localizeOptions(shell: Shell): void {
  const { options } = shell
  shell.onReturn?.push(() => {
    if (shell.options === options || !shell.rules.keywordFunctionsRestoreOptions) return
    for (const name of Object.keys(shell.options)) shell.setOption(name, options[name] ?? false)
  })
  if (options.xtrace && shell.rules.keywordFunctionsStopTracing) shell.setOption('xtrace', false)
}

function containError(shell: Shell, { keyword }: FunctionDefinition, error: unknown): number {
  if (!(error instanceof Abort) || error.origin === 'errexit') throw error
  const contained = shell.rules.functionsContainErrors
  if (contained === 'none' || (contained === 'keyword' && !keyword)) throw error
  shell.jump = undefined
  return setStatus(shell, error.status)
}

/** Ends the shell once zsh's `exit` has left the last function. */
function finishExit(shell: Shell, status: number): Task<number> {
  const { jump } = shell
  if (jump?.type !== 'return' || jump.exitStatus === undefined || isInOwnFunction(shell)) return status
  return exitShell(shell, jump.exitStatus, 'exit')
}

export function callFunction(
  shell: Shell,
  name: Bytes,
  callee: ShellFunction,
  args: Bytes[],
  command: Command = callee.definition.body,
): Task<number> {
  const { definition, file } = callee
  const { positional, onReturn, variables } = shell
  const body = compileOnce(command)
  checkNestingLevel(shell, name)

  const runBody = (): Task<number> =>
    attempt(
      () => body(shell),
      (error) => containError(shell, definition, error),
    )
  const enter = (): Task<number> => {
    if (shell.loopDepth && !shell.rules.breakCrossesFunctions) shell.loopDepth = 0
    if (countsLinesAsKorn(shell)) shell.line = 1
    if (definition.keyword) localizeOptions(shell)
    return withFunctionTraps(shell, callee, runBody)
  }
  const leave = (): void => {
    const undoings = shell.onReturn ?? []
    while (undoings.length) undoings.pop()?.()
    if (!shell.isExiting || shell.rules.exitTrapContext !== 'locals') variables.closeScope()
    shell.functionDepth--
    shell.onReturn = onReturn
    shell.setPositional(positional)
  }

  shell.functionDepth++
  shell.onReturn = []
  variables.openScope('function', name, definition.keyword)
  shell.setPositional(args)
  const task = ensure(() => inFrame(shell, { kind: 'function', name, file, args, function: callee }, enter), leave)
  return typeof task === 'number' && !shell.jump ? task : chain(task, (status) => finishExit(shell, status))
}
