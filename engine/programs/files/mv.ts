// mv.
import { SystemError } from '../../kernel/errors.ts'
import { stripTrailingSlashes } from '../../kernel/file-system.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import { parseOptions } from '../support/options.ts'
import { quoteName } from '../support/quote.ts'
import { Copier, type CopySettings } from './copier.ts'
import { DESTINATION_OPTIONS, forEachSource, readDestinations } from './destinations.ts'
import { complain, outcome } from './outcome.ts'
import { describeTransfer, OVERWRITE_OPTIONS, Overwriter, readOverwriteSettings } from './overwrite.ts'
import { removePath } from './remove.ts'

/** Between volumes, a move is a copy and a removal. */
function* moveAcross(io: Invocation, source: Bytes, destination: Bytes, verbose: boolean): Routine<boolean> {
  const isDirectory = io.files.find(destination, false)?.entries
  const error = outcome(() => (isDirectory ? io.files.removeDirectory(destination) : io.files.unlink(destination)))
  if (error && error.code !== 'ENOENT') {
    const pair = `${quoteName(io, source)} to ${quoteName(io, destination)}`
    return complain(io, `inter-device move failed: ${pair}; unable to remove target`, error)
  }
  const settings: CopySettings = {
    recursive: true,
    follows: 'never',
    preserves: new Set(['mode', 'timestamps', 'links']),
  }
  if (verbose)
    settings.announce = (from, to, inode) =>
      io.print(inode.entries ? `created directory ${quoteName(io, to)}\n` : `copied ${describeTransfer(io, from, to)}`)
  if (!(yield* new Copier(io, settings).copy(source, destination))) return false
  return (yield* removePath(io, source, { recursive: true, verbose })) === 'removed'
}

function* move(
  io: Invocation,
  overwriter: Overwriter,
  source: Bytes,
  destination: Bytes,
  verbose: boolean,
): Routine<boolean> {
  const [from, to] = [quoteName(io, source), quoteName(io, destination)]
  const inode = outcome(() => io.files.lstat(source))
  if (inode instanceof SystemError) return complain(io, `cannot stat ${from}`, inode)
  const existing = outcome(() => io.files.lstat(destination))
  if (existing instanceof SystemError && existing.code !== 'ENOENT') return complain(io, `cannot stat ${to}`, existing)
  const verdict =
    existing instanceof SystemError ? {} : yield* overwriter.clear({ source, destination, inode, existing })
  if (typeof verdict === 'boolean') return verdict
  const error = outcome(() => io.files.rename(source, destination))
  if (error?.code === 'EINVAL') return complain(io, `cannot move ${from} to a subdirectory of itself, ${to}`)
  if (error && error.code !== 'EXDEV') return complain(io, `cannot move ${from} to ${to}`, error)
  overwriter.noteMade(destination)
  if (error) return yield* moveAcross(io, source, destination, verbose)
  if (verbose) io.print(`renamed ${describeTransfer(io, source, destination, verdict.backup)}`)
  return true
}

export function* mv(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: `${DESTINATION_OPTIONS} ${OVERWRITE_OPTIONS} Z|context` })
  const destinations = readDestinations(io, options)
  const overwriter = new Overwriter(io, readOverwriteSettings(io, options, true))
  return yield* forEachSource(io, destinations, (written, destination) => {
    const source = options.has('strip-trailing-slashes') ? stripTrailingSlashes(written) : written
    return move(io, overwriter, source, destination, options.has('v'))
  })
}
