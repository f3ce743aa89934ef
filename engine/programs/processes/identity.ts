// id, whoami, hostname and uname: who and where the script is.
import { SystemError } from '../../kernel/errors.ts'
import { findAccount, HOSTNAME, USER } from '../../kernel/machine.ts'
import type { Routine } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { complain, forEachOperand } from '../files/outcome.ts'
import { baseName } from '../files/paths.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { quote } from '../support/quote.ts'

function withoutOperands(io: Invocation, options: string): ParsedOptions {
  const parsed = parseOptions(io, { options })
  if (parsed.operands.length) io.failUsage(`extra operand ${quote(io, parsed.operands[0])}`)
  return parsed
}

export function* id(io: Invocation): Routine<number> {
  const options = parseOptions(io, { options: 'a g|group G|groups n|name r|real u|user z|zero Z|context' })
  const choices = ['u', 'g', 'G'].filter((name) => options.has(name)).length
  if (options.has('Z')) io.fail('--context (-Z) works only on an SELinux-enabled kernel')
  if (choices > 1) io.fail('cannot print "only" of more than one choice')
  if (!choices && options.last('n', 'r')) io.fail('cannot print only names or real IDs in default format')
  if (!choices && options.has('z')) io.fail('option --zero not permitted in default format')
  return yield* forEachOperand(io, options.operands.length ? options.operands : [USER.name], (operand) => {
    const account = findAccount(operand)
    if (!account)
      return complain(io, `${quote(io, operand)}: no such user`, operand ? undefined : new SystemError('ENOENT'))
    const both = `${account.id}(${account.name})`
    const text = choices ? (options.has('n') ? account.name : account.id) : `uid=${both} gid=${both} groups=${both}`
    io.print(text + (options.has('z') ? '\0' : '\n'))
    return true
  })
}

export function* whoami(io: Invocation): Routine<number> {
  withoutOperands(io, '')
  yield* io.flush(`${USER.name}\n`)
  return 0
}

export function* hostname(io: Invocation): Routine<number> {
  const options = parseOptions(io, {
    options: 's|short a|alias d|domain f|fqdn|long i|ip-address A|all-fqdns I|all-ip-addresses',
    unsupported: 'b|boot F|file= y|yp|nis h V v',
    usageStatus: 255,
  })
  io.name = baseName(io.name)
  if (options.operands.length) io.fail('you must be root to change the host name')
  const choice = options.given.at(-1)?.name ?? 's'
  // The machine has no network, and no /etc/hosts.
  if ('adfi'.includes(choice)) io.fail('Temporary failure in name resolution')
  yield* io.flush(`${choice === 's' ? HOSTNAME : ''}\n`)
  return 0
}

const SYSTEM: [option: string, value: Bytes][] = [
  ['s', 'Linux'],
  ['n', HOSTNAME],
  ['r', '6.1.0'],
  ['v', '#1 SMP PREEMPT_DYNAMIC'],
  ['m', 'x86_64'],
  ['p', 'unknown'],
  ['i', 'unknown'],
  ['o', 'GNU/Linux'],
]

export function* uname(io: Invocation): Routine<number> {
  const options = withoutOperands(
    io,
    `a|all s|kernel-name|sysname n|nodename r|kernel-release|release v|kernel-version m|machine p|processor
    i|hardware-platform o|operating-system`,
  )
  const fields = SYSTEM.filter(([option, value]) => (options.has('a') ? value !== 'unknown' : options.has(option)))
  yield* io.flush(`${(fields.length ? fields : [SYSTEM[0]]).map(([, value]) => value).join(' ')}\n`)
  return 0
}
