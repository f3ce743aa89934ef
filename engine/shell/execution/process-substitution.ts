// Running the commands of `<( )`, `>( )` and zsh's `=( )`.
import { chain, type Task } from '../../kernel/task.ts'
import type { ProcessSubstitution } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { LOWEST_PRIVATE_DESCRIPTOR } from '../redirection/saved.ts'
import type { Shell } from '../shell.ts'
import { compileOnce } from './compile.ts'
import { compileFileRead, isFileRead } from './nameless.ts'
import { forkShell } from './subshell.ts'
import { originOf } from './substitution.ts'

/** From here bash counts down, where other shells count up. */
const HIGHEST_DESCRIPTOR = 63
const NAME_CHARACTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789'

/** Moves a descriptor out of the script's way, as this shell does for a substitution or a coprocess. */
export function moveToHighDescriptor(shell: Shell, descriptor: number, closeOnExec: boolean): number {
  const { descriptors } = shell.process
  const file = descriptors.get(descriptor).retain()
  descriptors.close(descriptor)
  let lowest = Math.max(shell.rules.substitutionDescriptor, closeOnExec ? LOWEST_PRIVATE_DESCRIPTOR : 0)
  if (lowest === HIGHEST_DESCRIPTOR) while (lowest > 3 && descriptors.find(lowest)) lowest--
  const moved = descriptors.add(file, lowest, closeOnExec)
  file.release()
  return moved
}

function start(shell: Shell, part: ProcessSubstitution): Shell {
  const { body } = part
  return forkShell(shell, originOf('process-substitution', body.source, part), (child) => {
    child.traceDepth++
    if (!child.rules.processSubstitutionCountsAsSubshell) child.subshellLevel--
    if (child.options.errexit && !child.rules.processSubstitutionInheritsErrexit) child.setOption('errexit', false)
    child.purpose.remainder = body
    const readsFile = isFileRead(body) && child.rules.processSubstitutionReadsFile
    return (readsFile ? compileFileRead(body) : compileOnce(body))(child)
  })
}

function substituteFile(shell: Shell, part: ProcessSubstitution): Task<Bytes> {
  const { descriptors, files, kernel } = shell.process
  const letter = (): string => NAME_CHARACTERS[kernel.random.below(NAME_CHARACTERS.length)]
  const file = `/tmp/zsh${Array.from({ length: 6 }, letter).join('')}`
  const opened = files.openFile(file, { write: true, create: true })
  const descriptor = descriptors.add(opened, HIGHEST_DESCRIPTOR, true)
  shell.substitutions.push({ descriptor, file })
  const { process } = start(shell, part)
  process.descriptors.move(descriptor, 1)
  return chain(shell.process.waitFor(process), () => file)
}

/** Gives the path through which the command's output can be read, or its input written. */
export function substituteProcess(shell: Shell, part: ProcessSubstitution): Task<Bytes> {
  if (part.direction === '=') return substituteFile(shell, part)
  const { descriptors, io } = shell.process
  const pipe = io.pipe(3)
  const [ours, theirs] = part.direction === '<' ? [pipe.read, pipe.write] : [pipe.write, pipe.read]
  const { process } = start(shell, part)
  process.descriptors.close(ours)
  process.descriptors.move(theirs, part.direction === '<' ? 1 : 0)
  descriptors.close(theirs)
  if (shell.rules.processSubstitutionSetsLastPid) shell.jobs.addUnlisted(process)
  const descriptor = moveToHighDescriptor(shell, ours, false)
  shell.substitutions.push({ descriptor })
  return shell.messages.descriptorPath(descriptor)
}
