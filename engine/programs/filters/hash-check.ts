// md5sum -c and its kin: verifying files against a list of hashes.
import { systemError } from '../../kernel/errors.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from '../support/invocation.ts'
import type { ParsedOptions } from '../support/options.ts'
import type { Reader } from '../support/reader.ts'
import { type Hash, hashOf } from './digests.ts'
import { eachInput, plainComplaint } from './inputs.ts'
import { shownName } from './portion.ts'

const ESCAPES: Record<string, Bytes> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r' }
const WARNINGS = {
  malformed: ['line is', 'lines are', 'improperly formatted'],
  unreadable: ['listed file', 'listed files', 'could not be read'],
  mismatched: ['computed checksum', 'computed checksums', 'did NOT match'],
}

type Outcome = keyof typeof WARNINGS | 'matched' | 'missing'

export const escapeName = (name: Bytes): Bytes => name.replace(/[\\\n\r]/g, (byte) => ESCAPES[byte])

function parseEntry(line: Bytes, hash: Hash): { digest: Bytes; path: Bytes } | undefined {
  const [, backslash, rest] = /^[ \t]*(\\?)(.*)/s.exec(line) ?? []
  const match =
    /^(?<digest>[\da-fA-F]+)[ \t][ *]?(?<name>.+)$/s.exec(rest) ??
    /^(?<tag>\w+) ?\((?<name>.*)\)[ \t]*=[ \t]*(?<digest>[\da-fA-F]+)$/s.exec(rest)
  const { tag = hash.tag, digest = '', name } = match?.groups ?? {}
  if (tag !== hash.tag || digest.length !== 2 * hash.algorithm.outputLen) return undefined
  const unescaped = (sequence: Bytes): Bytes => Object.keys(ESCAPES).find((byte) => ESCAPES[byte] === sequence) ?? ''
  return { digest: digest.toLowerCase(), path: backslash ? name.replace(/\\[\\nr]/g, unescaped) : name }
}

function* verify(io: Invocation, options: ParsedOptions, hash: Hash, path: Bytes, digest: Bytes): Routine<Outcome> {
  let outcome: Outcome = 'unreadable'
  let reader: Reader | undefined
  try {
    reader = yield* io.open(path)
    outcome = (yield* hashOf(io, reader, hash)) === digest ? 'matched' : 'mismatched'
  } catch (error) {
    const { code, message } = systemError(error)
    if (code === 'ENOENT' && options.has('ignore-missing')) return 'missing'
    io.warn(plainComplaint(io, path, message))
  }
  reader?.close()
  const verbosity = options.last('quiet', 'status', 'w')
  const verdict = outcome === 'matched' ? 'OK' : outcome === 'mismatched' ? 'FAILED' : 'FAILED open or read'
  if (verbosity !== 'status' && (verbosity !== 'quiet' || outcome !== 'matched'))
    yield* io.flush(`${path.includes('\n') ? `\\${escapeName(path)}` : path}: ${verdict}\n`)
  return outcome
}

function* checkList(io: Invocation, options: ParsedOptions, hash: Hash, reader: Reader, name: Bytes): Routine<boolean> {
  const counts: Record<Outcome, number> = { malformed: 0, unreadable: 0, mismatched: 0, matched: 0, missing: 0 }
  const verbosity = options.last('quiet', 'status', 'w')
  let lineNumber = 0
  for (let line = yield* reader.line(); line; line = yield* reader.line()) {
    lineNumber++
    io.budget.step()
    const text = line.replace(/\r?\n$/, '')
    if (!text || text[0] === '#') continue
    const entry = parseEntry(text, hash)
    const isUsable = entry && !(entry.path === '-' && reader === io.stdin)
    counts[isUsable ? yield* verify(io, options, hash, entry.path, entry.digest) : 'malformed']++
    if (!isUsable && verbosity === 'w')
      io.warn(plainComplaint(io, name, `${lineNumber}: improperly formatted ${hash.tag} checksum line`))
  }
  if (!(counts.unreadable + counts.mismatched + counts.matched + counts.missing)) {
    io.warn(plainComplaint(io, name, 'no properly formatted checksum lines found'))
    return false
  }
  if (verbosity !== 'status') {
    for (const [outcome, [one, many, problem]] of Object.entries(WARNINGS)) {
      const count = counts[outcome as Outcome]
      if (count) io.warn(`WARNING: ${count} ${count === 1 ? one : many} ${problem}`)
    }
    if (options.has('ignore-missing') && !counts.matched) io.warn(plainComplaint(io, name, 'no file was verified'))
  }
  return counts.matched > 0 && !counts.unreadable && !counts.mismatched && !(counts.malformed && options.has('strict'))
}

export function* checkHashes(io: Invocation, options: ParsedOptions, hash: Hash): Routine<number> {
  let failed = 0
  const status = yield* eachInput(
    io,
    options.operands,
    function* (reader, path) {
      if (!(yield* checkList(io, options, hash, reader, shownName(path)))) failed = 1
    },
    (path, reason, stage) => plainComplaint(io, path, stage === 'open' ? reason : 'read error'),
  )
  return status | failed
}
