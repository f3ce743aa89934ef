// Defining functions.
import { chain, type Task } from '../../kernel/task.ts'
import { isName } from '../../syntax/index.ts'
import type { AnonymousFunction, FunctionDefinition, Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { compileWords } from '../expansion/index.ts'
import { markAsPieces } from '../jobs/debug-trap.ts'
import type { Shell } from '../shell.ts'
import { callFunction } from './functions.ts'
import { asStep, countStep, type Runner } from './step.ts'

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
  shell.setFunction(name, {
    ...old,
    definition,
    file: definingFile(shell),
    emulation: shell.builtinState.stickyEmulation,
  })
}

export function compileDefinition(command: FunctionDefinition): Runner {
  markAsPieces([command.body])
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
  markAsPieces([command.body])
  const name = '(anon)'
  return asStep(command, (shell) =>
    chain(expand(shell), (args) =>
      chain(countStep(shell, 'function', [name, ...args]), () =>
        callFunction(shell, name, { definition, file: shell.file }, args),
      ),
    ),
  )
}
