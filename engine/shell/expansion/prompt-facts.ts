// What the prompts of both bash and zsh can show.
import type { Bytes } from '../../text/bytes.ts'
import { strftime } from '../../text/time.ts'
import type { Shell } from '../shell.ts'

export const currentDirectory = (shell: Shell): Bytes => shell.variables.get('PWD') ?? shell.builtinState.directory

export function abbreviateHome(shell: Shell, path: Bytes): Bytes {
  const home = shell.variables.get('HOME')
  let shortest = path
  for (const [name, directory] of [['', home ?? ''], ...shell.builtinState.namedDirectories.entries()]) {
    if (directory.length < 2 || !`${path}/`.startsWith(`${directory}/`)) continue
    const named = `~${name}${path.slice(directory.length)}`
    if (named.length < shortest.length) shortest = named
  }
  return shortest
}

export const formatNow = (shell: Shell, format: Bytes): Bytes =>
  strftime(format, shell.process.kernel.clock.now, shell.variables.get('TZ'), shell.budget)
