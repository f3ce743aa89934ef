// How each mode is started on the machine.
import type { ShellId } from './define.ts'

export const COMMANDS: Readonly<Record<ShellId, readonly string[]>> = {
  bash: ['bash'],
  'bash-posix': ['bash', '--posix'],
  bash3: ['bash'],
  dash: ['dash'],
  ash: ['ash'],
  zsh: ['zsh'],
  ksh: ['ksh'],
  mksh: ['mksh'],
}

/** The shells in /usr/bin, and the dialect that each starts with. */
export function shellsOnMachine(mode: ShellId): ReadonlyMap<string, ShellId> {
  const others = (['dash', 'ash', 'zsh', 'ksh', 'mksh'] as const).map((id): [string, ShellId] => [id, id])
  return new Map([['bash', mode === 'bash3' ? mode : 'bash'], ...others])
}
