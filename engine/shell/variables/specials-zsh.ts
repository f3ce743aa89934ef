// The computed variables that are zsh's own, and its arrays that are tied to strings.

import { SIGNALS, SIGRTMIN, signalName } from '../../kernel/signals.ts'
import { Parser, printFunction, reservedWords } from '../../syntax/index.ts'
import type { Bytes } from '../../text/bytes.ts'
import { parseHost, WORK_PER_PARSED_BYTE } from '../execution/index.ts'
import { globPaths } from '../expansion/index.ts'
import { changeOption, findOption, holds, optionCatalogue } from '../options/index.ts'
import type { Shell, ShellFunction } from '../shell.ts'
import { IndexedArray } from './arrays.ts'
import { zshTypeOf } from './listing-zsh.ts'
import { parsedOrFail } from './parsing.ts'
import { COMMON_SPECIALS, callFrames, computed, computedList, computedTable } from './specials.ts'
import { type Special, UNIQUE } from './variable.ts'

/** The two halves of a pair such as `PATH` and `path`. The string holds the value, and the array is a view of it. */
export function tiedPair(scalar: Bytes, array: Bytes, separator: Bytes = ':'): [Special, Special] {
  const tie = { scalar, array, separator }
  const isUnique = ({ variables }: Shell): boolean =>
    [scalar, array].some((name) => (variables.find(name)?.attributes ?? 0) & UNIQUE)
  const write = (shell: Shell, values: Bytes[]): void => {
    const { variables } = shell
    const value = (isUnique(shell) ? [...new Set(values)] : values).join(separator)
    variables.update(variables.find(scalar) ?? variables.create(scalar), { value })
  }
  const ofScalar: Special = {
    tie,
    set: (shell, value) => typeof value === 'string' && isUnique(shell) && write(shell, value.split(separator)),
  }
  const ofArray: Special = {
    tie,
    get({ variables }) {
      const text = variables.get(scalar)
      return new IndexedArray(text ? text.split(separator) : [])
    },
    set: (shell, value) => write(shell, typeof value === 'object' ? value.values() : value ? [value] : []),
  }
  return [ofScalar, ofArray]
}

function commandsOnPath(shell: Shell): [Bytes, Bytes][] {
  const directories = (shell.variables.get('PATH') ?? '').split(':').filter((directory) => directory.startsWith('/'))
  const paths = directories.toReversed().flatMap((directory) => globPaths(shell, `${directory}/*`))
  return paths.map((path) => [path.slice(path.lastIndexOf('/') + 1), path])
}

const bodyOf = (name: Bytes, { definition }: ShellFunction): Bytes =>
  printFunction(name, definition, 'zsh').replace(/^.*\n/, '').replace(/\n\}$/, '')

/** Defines a function from the text of its body. */
export function defineFunction(shell: Shell, name: Bytes, body: Bytes, file = shell.file): ShellFunction {
  const source = {
    name: file,
    kind: 'eval' as const,
    text: `f() { ${body}
}`,
  }
  shell.budget.work(source.text.length * WORK_PER_PARSED_BYTE)
  const definition = parsedOrFail(shell, () => new Parser(source, parseHost(shell)).rest())
  if (definition.type !== 'function') shell.fail(shell.messages.badFunctionBody, 'command', 1)
  const defined = { definition, file }
  shell.setFunction(name, defined)
  return defined
}

/** Another name for one of the shell's variables. */
const synonymOf = (name: Bytes): Special => ({
  get: ({ variables }) => variables.get(name),
  set: ({ variables }, value) => typeof value === 'string' && variables.set(name, value),
})

function optionStates(shell: Shell): [Bytes, Bytes][] {
  return [...optionCatalogue(shell).byName].map(([name, setting]) => [name, holds(shell, setting) ? 'on' : 'off'])
}

function setOption(shell: Shell, name: Bytes, value: Bytes | undefined): void {
  const option = findOption(shell, name)
  if (option) changeOption(shell, option.name, option.on === (value === 'on'))
  else shell.warn(`no such option: ${name}`)
}

function evaluationContext(shell: Shell): Bytes[] {
  const words = { function: 'shfunc', source: 'file', eval: 'eval', trap: 'trap' }
  const frames = callFrames(shell, 'function', 'source', 'eval', 'trap').reverse()
  return [shell.startup.input === 'argument' ? 'cmdarg' : 'toplevel', ...frames.map(({ kind }) => words[kind])]
}

const calls = (shell: Shell): ReturnType<typeof callFrames> => callFrames(shell, 'function', 'source', 'eval')
const hidden = (special: Special): Special => ({ ...special, unlisted: true })

function fromDatetime(special: Special): Special {
  return hidden({
    get: (shell) => (shell.variables.modules.includes('zsh/datetime') ? special.get?.(shell) : undefined),
  })
}

/** Assigning to one of these asks the system to change who the shell runs as, which it refuses. */
const identity = (own: Bytes, what: string): Special => ({
  get: () => own,
  set(shell, value) {
    if (value !== own && (own !== 'user' || value === 'root'))
      shell.fail(`failed to change ${what} ID: invalid argument`, 'shell', 1)
  },
})

export const ZSH_SPECIALS: Record<string, Special> = {
  UID: identity('1000', 'user'),
  EUID: identity('1000', 'effective user'),
  GID: identity('1000', 'group'),
  EGID: identity('1000', 'effective group'),
  'user-name': identity('user', 'group'),
  ...Object.fromEntries(['PS1', 'PS2', 'PS3', 'PS4'].map((name) => [name, synonymOf(name)])),
  'module-time-parts': fromDatetime(
    computedList(({ process: { kernel } }) => [
      Math.floor(kernel.clock.now / 1000),
      (kernel.clock.elapsed % 1e6) * 1000,
    ]),
  ),
  status: computed(({ status }) => status),
  'argument-count': computed(({ positional }) => positional.length),
  positional: {
    ...computedList(({ positional }) => positional),
    set: (shell, value) =>
      shell.setPositional(typeof value === 'object' ? value.values() : value === undefined ? [] : [value]),
  },
  'signal-names': computedList(() => [
    'EXIT',
    ...SIGNALS.filter((signal) => signal < SIGRTMIN).map((signal) => signalName(signal) ?? ''),
    'ZERR',
    'DEBUG',
  ]),
  'call-names': hidden(
    computedList((shell) => calls(shell).map(({ kind, name }) => (kind === 'eval' ? '(eval)' : name))),
  ),
  'call-files': hidden(
    computedList((shell) =>
      calls(shell).map(({ caller, callLine }) => `${caller?.file ?? shell.startup.operand}:${callLine}`),
    ),
  ),
  'call-places': hidden(
    computedList((shell) =>
      calls(shell).map((frame) => {
        // A trap function is called from wherever the trap went off.
        const { caller, callLine } = frame.caller?.kind === 'trap' ? frame.caller : frame
        return `${caller?.name ?? shell.name}:${callLine - (caller?.function?.definition.line ?? 0)}`
      }),
    ),
  ),
  'call-definitions': hidden(
    computedList((shell) => calls(shell).map((frame) => `${frame.file}:${frame.function?.definition.line ?? 0}`)),
  ),
  context: computed((shell) => evaluationContext(shell).join(':')),
  contexts: hidden(computedList(evaluationContext)),
  commands: hidden(computedTable(commandsOnPath)),
  functions: hidden(
    computedTable(
      ({ functions }) => functions.entries().map(([name, found]) => [name, bodyOf(name, found)]),
      (shell, name, body) =>
        body === undefined ? shell.setFunction(name, undefined) : defineFunction(shell, name, body),
    ),
  ),
  'function-files': hidden(
    computedTable(({ functions }) => functions.entries().map(([name, { file }]) => [name, file])),
  ),
  options: hidden(computedTable(optionStates, setOption)),
  builtins: hidden(computedTable(({ dialect }) => [...dialect.builtins.keys()].map((name) => [name, 'defined']))),
  parameters: hidden(
    computedTable(({ variables }) =>
      variables
        .visible()
        .filter(({ value, special }) => value !== undefined || special)
        .map((variable) => [variable.name, zshTypeOf(variable)]),
    ),
  ),
  'reserved-words': hidden(computedList(({ rules }) => reservedWords(rules))),
  'directory-stack': hidden({
    ...computedList(({ builtinState }) => builtinState.directoryStack),
    set({ builtinState }, value) {
      builtinState.directoryStack = typeof value === 'object' ? value.values() : []
    },
  }),
  'module-seconds': fromDatetime(COMMON_SPECIALS['epoch-seconds']),
  'module-time': fromDatetime(computed(({ process }) => (process.kernel.clock.now / 1000).toFixed(10))),
}
