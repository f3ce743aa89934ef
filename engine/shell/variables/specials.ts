// The computed variables that several shells have.
import type { Bytes } from '../../text/bytes.ts'
import { lineNumber } from '../error-prefix.ts'
import type { CallFrame, Shell } from '../shell.ts'
import { type AssociativeArray, IndexedArray } from './arrays.ts'
import { nextRandom, seedRandom } from './random.ts'
import { FLOAT, type Special, type Value } from './variable.ts'

const MICROSECONDS = 1_000_000
const LAST_ARGUMENTS = {
  'after-command': 'lastArgument',
  'before-command': 'startedArgument',
  'at-top-level': 'topLevelArgument',
} as const

export const computed = (get: (shell: Shell) => Bytes | number | undefined): Special => ({
  get: (shell) => get(shell)?.toString(),
  unlisted: true,
})

export const computedList = (get: (shell: Shell) => readonly (Bytes | number)[]): Special => ({
  get: (shell) => new IndexedArray(get(shell).map(String)),
})

const WORK_PER_ENTRY = 24

export function tableOf(shell: Shell, entries: (readonly [Bytes, Bytes])[]): AssociativeArray {
  const table = shell.variables.newAssociativeArray()
  shell.budget.work(entries.length * WORK_PER_ENTRY)
  for (const [key, value] of entries) table.set(key, value)
  return table
}

/** An associative array that is a view of one of the shell's tables. Assigning a list adds to the table. */
export function computedTable(
  entries: (shell: Shell) => (readonly [Bytes, Bytes])[],
  setElement?: (shell: Shell, key: Bytes, value: Bytes | undefined) => void,
): Special {
  return {
    get: (shell) => tableOf(shell, entries(shell)),
    setElement: (shell, key, value) => setElement?.(shell, `${key}`, value),
  }
}

/** The calls of functions and sourced files under way, innermost first. */
export function callFrames(shell: Shell, ...kinds: CallFrame['kind'][]): CallFrame[] {
  const frames: CallFrame[] = []
  for (let { frame } = shell; frame; frame = frame.caller) if (kinds.includes(frame.kind)) frames.push(frame)
  shell.budget.work(frames.length)
  return frames
}

const numberOf = (value: Value): number => (typeof value === 'string' ? Number.parseFloat(value) || 0 : 0)

const seconds: Special = {
  get({ process, variables }) {
    const elapsed = (process.kernel.clock.elapsed - variables.secondsOrigin) / MICROSECONDS
    const variable = variables.find('SECONDS')
    if (!variable || !(variable.attributes & FLOAT)) return `${Math.floor(elapsed)}`
    return elapsed.toFixed(Math.min(100, variable.format?.precision ?? 10))
  },
  set({ process, variables }, value) {
    variables.secondsOrigin = process.kernel.clock.elapsed - numberOf(value) * MICROSECONDS
  },
  unlisted: true,
}

export const COMMON_SPECIALS: Record<string, Special> = {
  seconds,
  random: { ...computed(nextRandom), set: (shell, value) => seedRandom(shell, numberOf(value)) },
  line: computed(lineNumber),
  'movable-line': { ...computed(lineNumber), set: ({ process }) => process.unsupported('assigning to LINENO') },
  pid: computed(({ process }) => process.pid),
  'subshell-level': {
    ...computed(({ subshellLevel }) => subshellLevel),
    set(shell, value) {
      shell.subshellLevel = Math.trunc(numberOf(value))
    },
  },
  'epoch-seconds': computed(({ process }) => Math.floor(process.kernel.clock.now / 1000)),
  'epoch-time': computed(({ process }) => (process.kernel.clock.now / 1000).toFixed(6)),
  'pipe-status': computedList(({ pipeStatus }) => (typeof pipeStatus === 'number' ? [pipeStatus] : pipeStatus)),
  'last-argument': {
    get: (shell) => shell[LAST_ARGUMENTS[shell.rules.lastArgumentIsSet]],
    set(shell, value) {
      if (typeof value === 'string') shell.lastArgument = shell.topLevelArgument = value
    },
  },
  function: computed((shell) => shell.innermost('function')?.name ?? ''),
  file: computed(({ file, builtinState }) =>
    file.startsWith('/') ? file : `${builtinState.directory}/${file.replace(/^\.\//, '')}`,
  ),
  'call-depth': computed((shell) => callFrames(shell, 'function', 'source').length),
  aliases: computedTable(
    ({ aliases }) => aliases.entries(),
    ({ aliases }, name, text) => (text === undefined ? aliases.delete(name) : aliases.set(name, text)),
  ),
}
