// Commands in sequence: `;`, `&&`, `||`, a compound command's redirections, and zsh's `always`.

import { attempt, chain, ensure, go, type Pending, type Routine, settle, type Task } from '../../kernel/task.ts'
import type { AndOr, List, Redirected, TryAlways } from '../../syntax/tree.ts'
import { Abort } from '../control.ts'
import { markAsPieces } from '../jobs/debug-trap.ts'
import { compileRedirections } from '../redirection/redirect.ts'
import { SavedDescriptors } from '../redirection/saved.ts'
import type { Shell } from '../shell.ts'
import { compile } from './compile.ts'
import { whileRedirected } from './containment.ts'
import { afterCommand } from './failure.ts'
import { countsLinesAsKorn, locate } from './lines.ts'
import { endsWith } from './purpose.ts'
import { asCondition, closeSubstitutions, type Runner, setStatus } from './step.ts'

export function compileList({ commands }: List): Runner {
  const runners = commands.map(compile)
  const resume = (shell: Shell, task: Pending<number>, index: number): Task<number> =>
    task.next((status) => (shell.jump ? status : runFrom(shell, index)))

  function runFrom(shell: Shell, first: number): Task<number> {
    for (let index = first; index < runners.length && !shell.options.noexec; index++) {
      const task = runners[index](shell)
      if (typeof task !== 'number') return index === runners.length - 1 ? task : resume(shell, task, index + 1)
      if (shell.jump) break
    }
    return shell.status
  }

  return runners.length ? (shell) => runFrom(shell, 0) : (shell) => setStatus(shell, 0)
}

export function compileAndOr(list: AndOr): Runner {
  const { first, rest } = list
  const commands = [first, ...rest.map(({ command }) => command)]
  markAsPieces(commands)
  const runners = commands.map((command, index) =>
    index < rest.length ? asCondition(compile(command), command, rest[index].operator) : compile(command),
  )
  const resume = (shell: Shell, task: Pending<number>, index: number): Task<number> =>
    task.next(() => runFrom(shell, index))

  function runFrom(shell: Shell, from = 0): Task<number> {
    for (let index = from; index < runners.length && !shell.jump; index++) {
      if (index > 0 && (rest[index - 1].operator === '&&') !== (shell.status === 0)) {
        if (index === rest.length && shell.status) shell.excusedFailure = list
        shell.budget.work(1)
        continue
      }
      const task = runners[index](shell)
      if (typeof task !== 'number') return resume(shell, task, index + 1)
    }
    return shell.status
  }

  return runFrom
}

const staysForExitTrap = (shell: Shell, command: Redirected): boolean =>
  shell.purpose.kind === 'subshell' &&
  shell.traps.get('EXIT') !== undefined &&
  endsWith(shell, shell.purpose.remainder, command) &&
  shell.rules.lastRedirectionReachesExitTrap

/** `permanent` is for a process that ends with the command, and so has nothing to restore. */
export function compileRedirected(command: Redirected, body = compile(command.command), permanent = false): Runner {
  const redirect = compileRedirections(command.redirections)
  markAsPieces([command.command])

  function refuse(shell: Shell, error: unknown): Task<number> {
    if (!(error instanceof Abort) || error.reach !== 'command') throw error
    return setStatus(shell, error.status)
  }

  const isTest = command.command.type === 'arithmetic' || command.command.type === 'conditional'

  return (shell) => {
    const { exemptCommand } = shell
    const trapsOutside = isTest && shell.traps.error !== undefined && shell.rules.redirectedTestTrapsOutside
    if (trapsOutside) shell.exemptCommand = command.command
    const saved = permanent || staysForExitTrap(shell, command) ? undefined : new SavedDescriptors(shell)
    const descriptors = shell.substitutions.length
    let refusal: Task<number> | undefined
    const { line, command: previous } = shell
    shell.traps.hasReportedFailure = false
    locate(shell, command)
    if (countsLinesAsKorn(shell)) shell.line--
    const redirected = (): Task<number> =>
      chain(
        attempt(
          () => redirect(shell, saved, 'compound'),
          (error) => {
            refusal = refuse(shell, error)
          },
        ),
        () => refusal ?? whileRedirected(shell, () => body(shell)),
      )
    const restore = (): void => {
      saved?.restore()
      shell.exemptCommand = exemptCommand
      closeSubstitutions(shell, descriptors)
    }
    return chain(ensure(redirected, restore), (status) =>
      chain(saved?.waitForCopiers(), () => {
        if (trapsOutside) return afterCommand(shell, command, status)
        if (refusal === undefined || !shell.rules.errexitOnCompoundRedirection) return status
        // To bash's ERR trap, a command that never started is not yet the current one.
        if (shell.traps.error && shell.rules.trapLines === 'own') Object.assign(shell, { line, command: previous })
        return afterCommand(shell, command, status)
      }),
    )
  }
}

export function compileTryAlways(command: TryAlways): Runner {
  const body = compile(command.body)
  const always = compile(command.always)

  function* run(shell: Shell): Routine<number> {
    const { conditionDepth, loopDepth, variables } = shell
    let failure: Abort | undefined
    try {
      yield* settle(body(shell))
    } catch (error) {
      if (!(error instanceof Abort) || error.origin === 'final') throw error
      failure = error
      Object.assign(shell, { conditionDepth, loopDepth, status: error.status })
    }
    const { status, jump } = shell
    shell.jump = undefined
    variables.set('TRY_BLOCK_ERROR', failure ? '1' : '0')
    yield* settle(always(shell))
    const isStillFailing = variables.get('TRY_BLOCK_ERROR') !== '0'
    variables.set('TRY_BLOCK_ERROR', '-1')
    if (isStillFailing) throw failure ?? new Abort('shell', 1)
    shell.jump ??= jump
    return setStatus(shell, status)
  }

  return (shell) => go(run(shell))
}
