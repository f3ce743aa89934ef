// The computed variables that are bash's own.
import { headerText, printCommand } from '../../syntax/index.ts'
import type { Command } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { enabledOptions } from '../options/index.ts'
import type { CallFrame, Shell } from '../shell.ts'
import { IndexedArray } from './arrays.ts'
import { callFrames, computed, computedList, computedTable } from './specials.ts'
import type { Special } from './variable.ts'

/** One entry for each call, and a last one for the script. */
function callStack(ofFrame: (frame: CallFrame) => Bytes | number, ofScript: (shell: Shell) => Bytes): Special {
  const lists = new WeakMap<CallFrame, IndexedArray>()
  return {
    get(shell) {
      const known = shell.frame && lists.get(shell.frame)
      if (known) return known
      const entries = callFrames(shell, 'function', 'source').map((frame) => `${ofFrame(frame)}`)
      const list = new IndexedArray(shell.startup.input === 'file' ? [...entries, ofScript(shell)] : entries)
      if (shell.frame && entries.length < 64) lists.set(shell.frame, list)
      return list
    },
    ignoresAssignment: true,
  }
}

const functionNames = callStack(
  ({ kind, name }) => (kind === 'source' ? 'source' : name),
  () => 'main',
)

/** The arguments of each call, which bash keeps only for a debugger. */
function argumentLists(shell: Shell): (readonly Bytes[])[] {
  const frames = callFrames(shell, 'function', 'source')
  const own = shell.process.argv.slice(shell.process.argv.indexOf(shell.startup.operand) + 1)
  if (!shell.options.extdebug)
    return frames.some(({ kind }) => kind === 'function') ? [] : [...frames.map(({ name }) => [name]), own]
  return [...frames.map(({ kind, name, args }) => (kind === 'source' && !args.length ? [name] : args)), own]
}

function commandText(command: Command): Bytes {
  const hasHeader = command.type === 'for' || command.type === 'select' || command.type === 'case'
  return hasHeader ? headerText(command) : printCommand(command, 'bash')
}

export const BASH_SPECIALS: Record<string, Special> = {
  'function-names': {
    ...functionNames,
    get: (shell) => (shell.innermost('function') ? functionNames.get?.(shell) : undefined),
  },
  sources: {
    ...callStack(
      ({ file }) => file,
      ({ startup }) => startup.operand,
    ),
    permanent: true,
  },
  'call-lines': {
    ...callStack(
      ({ callLine }) => callLine,
      () => '0',
    ),
    permanent: true,
  },
  'argument-counts': {
    ...computedList((shell) => argumentLists(shell).map(({ length }) => length)),
    permanent: true,
    ignoresAssignment: true,
    unlisted: true,
  },
  arguments: {
    ...computedList((shell) => argumentLists(shell).flatMap((list) => list.toReversed())),
    permanent: true,
    ignoresAssignment: true,
  },
  command: computed(({ command }) => (command && 'type' in command ? commandText(command as Command) : '')),
  name: {
    ...computed(({ name }) => name),
    set(shell, value) {
      if (typeof value === 'string') shell.name = value
    },
  },
  'set-options': { get: (shell) => enabledOptions(shell, 'set').join(':') },
  'shopt-options': { get: (shell) => enabledOptions(shell, 'shopt').join(':') },
  'secure-random': computed(({ process }) => process.kernel.random.next()),
  'history-number': computed(({ builtinState }) => builtinState.history.length),
  groups: { ...computedList(() => [1000]), ignoresAssignment: true, unlisted: true },
  directories: {
    ...computedList(({ builtinState }) => [builtinState.directory, ...builtinState.directoryStack]),
    setElement({ builtinState }, key, value) {
      builtinState.directoryStack = builtinState.directoryStack.map((old, index) =>
        index + 1 === key ? (value ?? old) : old,
      )
    },
    unlisted: true,
  },
  'hashed-commands': computedTable(
    ({ builtinState, variables }) =>
      builtinState.hashedFor === variables.pathVersion
        ? builtinState.hashed.entries().map(([name, { path }]) => [name, path])
        : [],
    ({ builtinState, variables }, name, path) => {
      if (builtinState.hashedFor !== variables.pathVersion) builtinState.hashed.clear()
      builtinState.hashedFor = variables.pathVersion
      if (path !== undefined) builtinState.hashed.set(name, { path, hits: 0 })
    },
  ),
}
