// awk, as gawk behaves: its command line, and the variables that a program starts with.
import { systemError } from '../../../kernel/errors.ts'
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { type Invocation, ProgramExit } from '../../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../../support/options.ts'
import { DEFAULT_TIME_FORMAT } from './builtins.ts'
import { compileProgram } from './compile-program.ts'
import { Diagnostics, FATAL_STATUS } from './diagnostics.ts'
import { COMMAND_LINE, type Source } from './lexer.ts'
import { Machine } from './machine.ts'
import { assignFromOutside } from './main-input.ts'
import { parseProgram } from './parse-program.ts'
import { Runtime } from './runtime.ts'
import { keyOfText } from './storage.ts'
import { SEARCH_PATHS } from './streams.ts'
import { Input } from './values.ts'

const OPTIONS =
  'F|field-separator= v|assign= f|file= e|source= b|characters-as-bytes r|re-interval O|optimize s|no-optimize'
const UNSUPPORTED = `c|traditional C|copyright d|dump-variables=? D|debug=? E|exec= g|gen-pot h i|include= I|trace l|load=
  L|lint=? M|bignum N|use-lc-numeric n|non-decimal-data o|pretty-print=? p|profile=? P|posix S|sandbox t|lint-old V W=`
const USER_ID = 1000

/** gawk goes on to list its options, which is left out here. */
function usage({ name }: Invocation): Bytes {
  const start = `Usage: ${name} [POSIX or GNU style options]`
  return `${start} -f progfile [--] file ...\n${start} [--] 'program' file ...`
}

function failUsage(io: Invocation): never {
  io.printError(`${usage(io)}\n`)
  throw new ProgramExit(1)
}

function* readSource(diagnostics: Diagnostics, path: Bytes): Routine<Source> {
  const { io } = diagnostics
  try {
    const reader = yield* io.open(!io.files.find(path) && io.files.find(`${path}.awk`) ? `${path}.awk` : path)
    const text = yield* reader.all()
    reader.close()
    if (text.length > io.budget.limits.scriptBytes) io.budget.exceed('scriptBytes')
    return { name: path, text }
  } catch (error) {
    return diagnostics.fatal(`cannot open source file \`${path}' for reading: ${systemError(error).message}`)
  }
}

function* readSources(diagnostics: Diagnostics, { given, operands }: ParsedOptions): Routine<Source[]> {
  const sources: Source[] = []
  for (const { name, value = '' } of given) {
    if (name === 'e') sources.push({ name: COMMAND_LINE, text: value })
    if (name === 'f') sources.push(yield* readSource(diagnostics, value))
  }
  return sources.length ? sources : [{ name: COMMAND_LINE, text: operands.shift() ?? failUsage(diagnostics.io) }]
}

function setBuiltInVariables(runtime: Runtime, operands: Bytes[]): void {
  const { process, environment, name } = runtime.io
  const argv = [name, ...operands].map((argument) => new Input(argument))
  runtime.array(runtime.global('ARGV')).fill(argv, 0)
  runtime.specials.ARGC.value = argv.length
  const variables = runtime.array(runtime.global('ENVIRON'))
  for (const [key, value] of environment) variables.set(keyOfText(key), new Input(value))
  for (const [key, value] of SEARCH_PATHS) if (!environment.has(key)) variables.set(key, value)
  const identity = { uid: USER_ID, euid: USER_ID, gid: USER_ID, egid: USER_ID }
  const ids = { pid: process.pid, ppid: process.parent?.pid ?? 1, pgrpid: process.group }
  const facts = { ...identity, ...ids, version: '5.2.1', platform: 'posix', FS: 'FS', strftime: DEFAULT_TIME_FORMAT }
  for (const [key, value] of Object.entries(facts)) runtime.array(runtime.global('PROCINFO')).set(key, value)
}

function applyAssignments(runtime: Runtime, { given }: ParsedOptions): void {
  for (const { name: option, value = '' } of given) {
    if (option === 'F') assignFromOutside(runtime, 'FS', value)
    if (option !== 'v') continue
    const [, name, text] = /^([^=]*)=(.*)$/s.exec(value) ?? []
    if (text === undefined) {
      runtime.io.warn(`\`${value}' argument to \`-v' not in \`var=value' form\n`)
      failUsage(runtime.io)
    }
    if (!/^[A-Za-z_]\w*$/.test(name)) runtime.fatal(`\`${name}' is not a legal variable name`)
    assignFromOutside(runtime, name, text)
  }
}

export function* awk(io: Invocation): Routine<number> {
  io.name = io.name.slice(io.name.lastIndexOf('/') + 1)
  io.writeErrorStatus = FATAL_STATUS
  const options = parseOptions(io, {
    options: OPTIONS,
    unsupported: UNSUPPORTED,
    stopAtOperand: true,
    usage: usage(io),
  })
  const diagnostics = new Diagnostics(io)
  const program = parseProgram(yield* readSources(diagnostics, options), diagnostics)
  const runtime = new Runtime(diagnostics, io.utf8 && !options.has('b'), new Set(program.functions.keys()))
  setBuiltInVariables(runtime, options.operands)
  applyAssignments(runtime, options)
  const machine = new Machine(runtime)
  try {
    yield* machine.run(compileProgram(machine, program))
  } catch (error) {
    if (!(error instanceof ProgramExit)) throw error
    machine.status = error.status
  }
  diagnostics.place = undefined
  yield* machine.streams.closeAll()
  return machine.status
}
