// What the shells are called, and which one a script asks for.
import type { ShellId } from '../dialects/define.ts'

export const SHELL_NAMES = {
  bash: 'bash 5.2',
  'bash-posix': 'bash --posix',
  bash3: 'bash 3.2',
  dash: 'dash',
  ash: 'BusyBox ash',
  zsh: 'zsh',
  ksh: 'ksh93',
  mksh: 'mksh',
} as const satisfies Record<ShellId, string>

/** "a", "a and b", "a, b and c". */
export const listInWords = (items: readonly string[]): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`

export const nameShells = (shells: readonly ShellId[]): string => listInWords(shells.map((id) => SHELL_NAMES[id]))

/** The modes that a command may stand for, the one that it is on this machine first. */
const MODES_OF_COMMAND = new Map<string, ShellId[]>([
  ['bash', ['bash', 'bash3', 'bash-posix']],
  ['sh', ['dash', 'ash', 'bash-posix']],
  ['dash', ['dash']],
  ['ash', ['ash']],
  ['busybox', ['ash']],
  ['zsh', ['zsh']],
  ['ksh', ['ksh', 'mksh']],
  ['ksh93', ['ksh']],
  ['mksh', ['mksh']],
])

export interface ShebangHint {
  /** The `#!` line. */
  line: string
  shell: ShellId
}

/** The shell that a script's `#!` line names, where that is another than `chosen`. */
export function shebangHint(script: string, chosen: ShellId): ShebangHint | undefined {
  const line = /^#!.{0,200}/.exec(script)?.[0].trim()
  if (!line) return undefined
  const words = line.slice(2).trim().split(/\s+/)
  const commands = words.filter((word) => !/^-|=/.test(word)).map((word) => word.slice(word.lastIndexOf('/') + 1))
  const command = commands[0] === 'env' ? commands[1] : commands[0]
  const modes: ShellId[] | undefined =
    command === 'bash' && words.includes('--posix') ? ['bash-posix'] : MODES_OF_COMMAND.get(command)
  return modes && !modes.includes(chosen) ? { line, shell: modes[0] } : undefined
}
