// Everything that the page shows, and the user's ways to change it.
import { create } from 'zustand'
import type { RunSummary, ShebangHint, ShellId, Snapshot, Topic } from '../../engine/index.ts'
import { SHELLS } from '../shells.ts'
import type { OutcomeView, PairView } from '../worker/comparer.ts'
import type { RemoteTrace } from '../worker/job.ts'

export type Tab = 'trace' | 'compare' | 'rules'

export interface Run {
  script: string
  shell: ShellId
  summary: RunSummary
  hint?: ShebangHint
  trace: RemoteTrace
}

export interface Explanation extends PairView {
  script: string
  pair: [ShellId, ShellId]
  traces: [RemoteTrace, RemoteTrace]
}

export interface Progress {
  busy: boolean
  /** Why the worker could not finish. */
  failure?: string
}

export interface State {
  /** The user's own script. */
  draft: string
  /** A rule's witness, open in its place, and a shell that differs on it. */
  witness?: { topic: Topic; script: string; against?: ShellId }
  shell: ShellId
  tab: Tab

  run?: Run
  running: Progress
  /** Absent at the end of the run. */
  step?: number
  snapshot?: Snapshot

  chosenShells: ShellId[]
  errorWording: boolean
  /** The shells that the user has picked to set against each other. */
  left?: ShellId
  right?: ShellId
  comparison?: { outcomes: OutcomeView[]; pair?: [ShellId, ShellId] }
  comparing: Progress
  explanation?: Explanation
  /** Which of the explanation's causes the traces show. */
  causeIndex: number

  /** `against` keeps the rules on which that shell and the main one differ. */
  ruleFilter: { search: string; against?: ShellId }
}

const FIRST_EXAMPLE = `# It counts two lines. Why does it print 0?
count=0
printf 'banana\\nmango\\n' | while read -r name; do
  count=$((count + 1))
done
echo "lines: $count"
`

export const useStore = create<State>(() => ({
  draft: FIRST_EXAMPLE,
  shell: 'bash',
  tab: 'trace',
  running: { busy: true },
  chosenShells: SHELLS,
  errorWording: false,
  comparing: { busy: true },
  causeIndex: 0,
  ruleFilter: { search: '' },
}))

const { getState, setState } = useStore

export const scriptOf = ({ witness, draft }: State): string => witness?.script ?? draft

/** The chosen shells, and those without which the comparison would miss its point. */
export const comparedShellsOf = ({ chosenShells, shell, witness }: State): ShellId[] =>
  SHELLS.filter((id) => chosenShells.includes(id) || id === shell || id === witness?.against)

export function editScript(script: string): void {
  const { witness } = getState()
  setState({ step: undefined, ...(witness ? { witness: { ...witness, script } } : { draft: script }) })
}

export const chooseShell = (shell: ShellId): void => setState({ shell, step: undefined, left: undefined })

export const showTab = (tab: Tab): void => setState({ tab })

export const selectStep = (step: number | undefined): void => setState({ step })

/** The end of the run comes after the last step, and from there the next step is the first again. */
export function moveStep(by: 1 | -1): void {
  const { step, run } = getState()
  const count = run?.summary.stepCount
  if (!count) return
  if (step === undefined) selectStep(by > 0 ? 1 : count)
  else selectStep(step + by > count ? undefined : Math.max(1, step + by))
}

export function includeShell(shell: ShellId, included: boolean): void {
  const { chosenShells } = getState()
  setState({ chosenShells: SHELLS.filter((id) => (id === shell ? included : chosenShells.includes(id))) })
}

export const countErrorWording = (errorWording: boolean): void => setState({ errorWording })

export const pickShell = (side: 'left' | 'right', shell: ShellId): void => setState({ [side]: shell })

export const showCause = (causeIndex: number): void => setState({ causeIndex })

export const filterRules = (change: Partial<State['ruleFilter']>): void =>
  setState({ ruleFilter: { ...getState().ruleFilter, ...change } })

export function openWitness(topic: Topic): void {
  const { shell } = getState()
  const against = topic.behaviours.find(({ shells }) => !shells.includes(shell))?.shells[0]
  // The copy makes each opening a new document, so that opening an edited witness again restores it.
  const witness = { topic: { ...topic }, script: topic.witness ?? '', against }
  setState({ witness, tab: 'compare', step: undefined, left: undefined, right: against })
}

export const closeWitness = (): void => setState({ witness: undefined, step: undefined, right: undefined })
