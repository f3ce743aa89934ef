// The shells' names. The page needs them before the engine has loaded; the type keeps them equal to the engine's.
import type { SHELL_NAMES, ShellId } from '../engine/index.ts'

export const NAMES: typeof SHELL_NAMES = {
  bash: 'bash 5.2',
  'bash-posix': 'bash --posix',
  bash3: 'bash 3.2',
  dash: 'dash',
  ash: 'BusyBox ash',
  zsh: 'zsh',
  ksh: 'ksh93',
  mksh: 'mksh',
}

export const SHELLS = Object.keys(NAMES) as ShellId[]

/** Where people meet each shell. */
export const HOMES: Record<ShellId, string> = {
  bash: 'most Linux systems',
  'bash-posix': 'sh on Fedora and Arch',
  bash3: '/bin/bash on macOS',
  dash: 'sh on Debian and Ubuntu',
  ash: 'sh on Alpine',
  zsh: 'the macOS terminal',
  ksh: 'AIX, Solaris',
  mksh: 'sh on Android',
}

/** The shells that usually come with other programs than GNU's, and whose those are. */
export const OTHER_PROGRAMS: Partial<Record<ShellId, string>> = { bash3: 'macOS’s', ash: 'BusyBox’s' }

export const nameAll = (shells: readonly ShellId[]): string =>
  new Intl.ListFormat('en-GB').format(shells.map((shell) => NAMES[shell]))
