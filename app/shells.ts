// What the page tells of each shell, beyond its name.
import type { ShellId } from '../engine/index.ts'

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
