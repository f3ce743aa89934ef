// Tells the trace of the redirections that notes may have to explain.
import type { Redirection } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { placeOf } from '../place.ts'
import type { Shell } from '../shell.ts'

/** Call before a file is truncated. */
export function noteEmptying({ process, command }: Shell, path: Bytes): void {
  const inode = process.recorder && process.kernel.budget.unmetered(() => process.files.find(path))
  if (inode?.kind !== 'file' || !inode.data) return
  const place = command && placeOf(command)
  process.recorder?.change({ type: 'emptied', inode: inode.number, path, size: inode.data.length, place })
}

/** Call once the redirections have been performed. */
export function noteOrder({ process, command, traps }: Shell, redirections: readonly Redirection[]): void {
  if (!process.recorder || !command || traps.running) return
  const errors = redirections.findLast(({ descriptor, operator }) => descriptor === 2 || operator[0] === '&')
  if (errors?.operator !== '>&' || errors.target.text !== '1') return
  const movesOutput = ({ descriptor = 1, operator, variable }: Redirection): boolean =>
    descriptor === 1 && !variable && operator[0] === '>' && operator !== '>&'
  const output = redirections.slice(redirections.indexOf(errors)).find(movesOutput)
  if (!output) return
  const place = { source: command.source, start: errors.start, end: output.end }
  process.recorder.change({ type: 'errors-before-output', place })
}
