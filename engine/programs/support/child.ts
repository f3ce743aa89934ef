// Running one program from another, as `env`, `xargs` and `find -exec` do.
import { type SystemError, systemError } from '../../kernel/errors.ts'
import { execFromPath } from '../../kernel/exec.ts'
import type { Environment, Process } from '../../kernel/process.ts'
import type { Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Invocation } from './invocation.ts'

/** The usual status when a command cannot be run. */
export const execFailureStatus = (error: SystemError): number => (error.code === 'ENOENT' ? 127 : 126)

/** Starts a command in a child. If that fails, `onFailure` runs in the child, and gives its status. */
export function startCommand(
  io: Invocation,
  argv: Bytes[],
  onFailure: (error: SystemError) => number,
  environment: Environment = io.environment,
): Process {
  return io.process.fork({ kind: 'program' }, (child): Task<number> => {
    try {
      return execFromPath(child, argv, environment)
    } catch (error) {
      return onFailure(systemError(error))
    }
  })
}
