// What the prompts of both bash and zsh can show.
import type { Bytes } from '../../text/bytes.ts'
import { strftime } from '../../text/time.ts'
import type { Shell } from '../shell.ts'

export const currentDirectory = (shell: Shell): Bytes => shell.variables.get('PWD') ?? shell.builtinState.directory

export function abbreviateHome(shell: Shell, path: Bytes): Bytes {
  const home = shell.variables.get('HOME')
  return home && home !== '/' && `${path}/`.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path
}

export const formatNow = (shell: Shell, format: Bytes): Bytes =>
  strftime(format, shell.process.kernel.clock.now, shell.variables.get('TZ'), shell.budget)
