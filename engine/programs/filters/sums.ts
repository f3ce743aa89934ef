// sum, cksum, md5sum and sha256sum.
import type { Routine } from '../../kernel/task.ts'
import { choose } from '../files/choice.ts'
import type { Invocation, Program } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { CHECKSUMS, type Checksum, checksumOf, HASHES, type Hash, hashOf } from './digests.ts'
import { checkHashes, escapeName } from './hash-check.ts'
import { eachInput, lineDelimiter } from './inputs.ts'

const HASH_OPTIONS = 'b|binary c|check t|text tag z|zero ignore-missing quiet status strict w|warn'
const ALGORITHMS = 'bsd sysv crc md5 sha1 sha224 sha256 sha384 sha512 blake2b sm3'

function printChecksums(io: Invocation, { operands }: ParsedOptions, checksum: Checksum): Routine<number> {
  return eachInput(io, operands, function* (reader, path) {
    yield* io.flush(`${yield* checksumOf(io, reader, checksum)}${operands.length ? ` ${path}` : ''}\n`)
  })
}

function printHashes(io: Invocation, options: ParsedOptions, hash: Hash, isTagged: boolean): Routine<number> {
  const mark = options.last('b', 't') === 'b' ? '*' : ' '
  return eachInput(io, options.operands, function* (reader, path) {
    const digest = yield* hashOf(io, reader, hash)
    const name = options.has('z') ? path : escapeName(path)
    const entry = isTagged ? `${hash.tag} (${name}) = ${digest}` : `${digest} ${mark}${name}`
    yield* io.flush((name === path ? '' : '\\') + entry + lineDelimiter(options))
  })
}

export function sum(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: 'r s|sysv' })
  return printChecksums(io, options, options.last('r', 's') === 's' ? CHECKSUMS.sysv : CHECKSUMS.bsd)
}

export function cksum(io: Invocation): Routine<number> {
  const options = parseOptions(io, {
    options: 'a|algorithm= untagged tag',
    unsupported: 'c|check l|length= z|zero ignore-missing quiet status strict w|warn debug',
  })
  const name = choose(io, '--algorithm', options.value('a') ?? 'crc', ALGORITHMS)
  if (name in CHECKSUMS) return printChecksums(io, options, CHECKSUMS[name])
  const hash = HASHES[name] ?? io.unsupported(`the algorithm ${name}`)
  return printHashes(io, options, hash, options.last('tag', 'untagged') !== 'untagged')
}

function checkCombination(io: Invocation, options: ParsedOptions): void {
  if (!options.has('c')) {
    const option = options.last('ignore-missing', 'quiet', 'status', 'strict', 'w')?.replace(/^w$/, 'warn')
    if (option) io.failUsage(`the --${option} option is meaningful only when verifying checksums`)
  } else if (options.has('z')) io.failUsage('the --zero option is not supported when verifying checksums')
  else if (options.has('tag')) io.failUsage('the --tag option is meaningless when verifying checksums')
  else if (options.last('b', 't'))
    io.failUsage('the --binary and --text options are meaningless when verifying checksums')
}

const hashProgram =
  (hash: Hash, elsewhere: string): Program =>
  (io) => {
    const options = parseOptions(io, { options: HASH_OPTIONS })
    checkCombination(io, options)
    const name = `${hash.tag.toLowerCase()}sum`
    io.caveat(name, `Older versions of macOS have no ${name}; there, use \`${elsewhere}\`.`)
    return options.has('c') ? checkHashes(io, options, hash) : printHashes(io, options, hash, options.has('tag'))
  }

export const md5sum = hashProgram(HASHES.md5, 'md5 -r')
export const sha256sum = hashProgram(HASHES.sha256, 'shasum -a 256')
