// lost-change, for a `cd` that moved only a subshell.
import type { Step } from '../../trace/types.ts'
import { fateOfProcess } from './fate.ts'
import { fixesFor } from './lost-change.ts'
import type { Finding } from './note.ts'
import { code, numbersOf, stepLink, subshellReason } from './prose.ts'
import { commandOf, type TracedRun, textOf } from './traced-run.ts'

/** Whether a step does the same in any directory. */
const ignoresDirectory = (step: Step): boolean =>
  step.kind === 'assignment' || ['echo', 'printf', ':', 'true', 'return', 'read'].includes(commandOf(step))
    ? !/[*?<>`]|\$\(|PWD/.test(textOf(step))
    : false

const showsDirectory = (run: TracedRun, step: Step): boolean =>
  /\bpwd\b/i.test(textOf(step)) || /No such file|not found|annot open/.test(run.complaints.get(step.number)?.text ?? '')

/** A subshell that did nothing in the directory can only have meant it for the shell above. */
export function* lostDirectories(run: TracedRun): Generator<Finding> {
  for (const [{ pid, path, step: number }, position] of run.events('directory')) {
    const [move, subshell] = [run.step(number), run.process(pid)]
    const maker = run.step(subshell.step)
    if (move?.pid !== pid || !maker || subshell.argv || commandOf(move) === 'popd') continue
    if (!run.stepsAfter(move).every(ignoresDirectory) || fateOfProcess(run, subshell) === 'tested') continue
    const later = run.stepsAfter(maker)
    const use = later.find((step) => ['cd', 'pushd'].includes(commandOf(step)) || showsDirectory(run, step))
    if (!use || ['cd', 'pushd'].includes(commandOf(use))) continue
    const { dialect } = run.settings.at(pid, position)
    yield {
      id: 'lost-change',
      place: use,
      at: use,
      title: 'The directory was changed only in a subshell',
      message: `${subshellReason(subshell)} The copy moved to ${code(path)} at ${stepLink(move)}, but the original stayed where it was, and that is where ${stepLink(use)} ran.`,
      steps: numbersOf(use, move),
      fixes: [
        { advice: 'Change directory in the shell itself.', code: 'cd … || exit' },
        ...(subshell.kind === 'pipeline' ? fixesFor(subshell, dialect, 'directory') : []),
      ],
    }
  }
}
