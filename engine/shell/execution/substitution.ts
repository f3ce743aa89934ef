// Running the commands of `$( )` and `${ ; }`.
import { attempt, chain, ensure, go, type Routine, settle, type Task } from '../../kernel/task.ts'
import { ParseError, Parser } from '../../syntax/index.ts'
import type { Command, CommandSubstitution, Source, Span } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Origin } from '../../trace/types.ts'
import { Abort, Exit } from '../control.ts'
import { waitForForeground } from '../jobs/foreground.ts'
import { SavedDescriptors } from '../redirection/saved.ts'
import type { Shell } from '../shell.ts'
import { compileOnce } from './compile.ts'
import { takeReturn } from './frames.ts'
import { compileFileRead, isFileRead } from './nameless.ts'
import { parseHost, reportSyntaxError } from './reader.ts'
import { forkShell } from './subshell.ts'

export const originOf = (kind: Origin['kind'], source: Source | undefined, { start, end }: Span): Origin => ({
  kind,
  place: source && { source, start, end },
})

/** Parses a substitution that this shell leaves as text until it runs. */
function parseLate(shell: Shell, part: CommandSubstitution): Command {
  const source: Source = { name: 'command substitution', kind: 'expansion', text: part.text }
  try {
    return new Parser(source, parseHost(shell), part.line).rest()
  } catch (error) {
    if (!(error instanceof ParseError)) throw error
    reportSyntaxError(shell, error, source)
    const afterword = shell.messages.lateSyntaxAfterword
    if (afterword) shell.warn(afterword)
    throw new Abort('shell', shell.messages.nestedSyntaxErrorStatus || error.status)
  }
}

function runBody(child: Shell, body: Command): Task<number> {
  if (body.type === 'list' && !body.commands.length) return 0
  child.traceDepth++
  child.purpose.remainder = body
  if (child.options.errexit && !child.rules.substitutionInheritsErrexit) child.setOption('errexit', false)
  if (child.conditionDepth && child.rules.errexitInTestedSubstitution) {
    child.conditionDepth = 0
    child.purpose.isTested = true
  }
  if (child.options.verbose) child.setOption('verbose', false)
  return (isFileRead(body) && child.rules.substitutionReadsFile ? compileFileRead(body) : compileOnce(body))(child)
}

function asValue(shell: Shell, output: Bytes): Bytes {
  let value = output
  if (value.includes('\0')) {
    const treatment = shell.rules.nulInSubstitution
    if (treatment === 'warned') shell.warn('warning: command substitution: ignored null byte in input')
    if (treatment !== 'kept')
      value = treatment === 'ends' ? value.slice(0, value.indexOf('\0')) : value.replaceAll('\0', '')
  }
  let end = value.length
  while (value[end - 1] === '\n') end--
  return value.slice(0, end)
}

function noteStatus(shell: Shell, status: number): void {
  shell.substitutionStatus = status
  if (status !== shell.status && shell.rules.substitutionSetsStatusAtOnce) shell.status = status
}

/** Gives what `body` writes to stdout, through a file that has no name, so that no other process is needed. */
function* captureInFile(shell: Shell, body: () => Task<unknown>): Routine<Bytes> {
  const { descriptors, io } = shell.process
  const saved = new SavedDescriptors(shell)
  saved.save(1)
  descriptors.move(io.openContent('', 'file', { write: true }), 1)
  const { inode } = descriptors.get(1)
  try {
    yield* settle(body())
    return inode.data
  } finally {
    saved.restore()
  }
}

function withLocals(shell: Shell, run: () => Task<number>): Task<number> {
  if (!shell.rules.sharedSubstitutionHasLocals) return run()
  shell.variables.openScope('function', '${ }')
  return ensure(run, () => shell.variables.closeScope())
}

/** `${ cmd; }` and `${|cmd;}`, which run in the shell itself. */
function* substituteInShell(shell: Shell, part: CommandSubstitution): Routine<Bytes> {
  const { isExpanding, status, variables, line, command, conditionDepth, loopDepth } = shell
  const body = compileOnce(part.body ?? parseLate(shell, part))
  const run = (): Task<number> =>
    attempt(
      () => withLocals(shell, () => body(shell)),
      (error) => {
        if (error instanceof Exit || error instanceof Abort) return error.status
        throw error
      },
    )
  const runAndNote = (): Task<void> =>
    chain(run(), (ending) => {
      takeReturn(shell)
      Object.assign(shell, { status, isExpanding, line, command, conditionDepth, loopDepth, isExiting: false })
      noteStatus(shell, ending)
    })
  if (part.style === 'brace') return asValue(shell, yield* captureInFile(shell, runAndNote))
  const outer = variables.get('REPLY')
  variables.set('REPLY', '')
  yield* settle(runAndNote())
  const reply = variables.get('REPLY') ?? ''
  if (outer === undefined) variables.unset('REPLY')
  else variables.set('REPLY', outer)
  return reply
}

/** Gives the output without its trailing newlines, and sets `shell.substitutionStatus`. */
export function substituteCommand(shell: Shell, part: CommandSubstitution): Task<Bytes> {
  if (part.style === 'brace' || part.style === 'reply') return go(substituteInShell(shell, part))
  const { descriptors, io } = shell.process
  const body = part.body ?? (shell.rules.lateSyntaxErrorExits ? parseLate(shell, part) : undefined)
  const pipe = io.pipe(3)
  const origin = originOf('command-substitution', part.body?.source ?? shell.command?.source, part)
  const { process } = forkShell(shell, origin, (child) => runBody(child, body ?? parseLate(child, part)))
  process.descriptors.close(pipe.read)
  process.descriptors.move(pipe.write, 1)
  descriptors.close(pipe.write)
  const read = ensure(
    () => io.readAll(pipe.read),
    () => descriptors.close(pipe.read),
  )
  return chain(read, (output) =>
    chain(waitForForeground(shell, [process], [], shell.rules.substitutionReportsSignals), ([status]) => {
      noteStatus(shell, status)
      return asValue(shell, output)
    }),
  )
}
