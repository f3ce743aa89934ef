// Everything that the page shows, and the user's ways to change it.
import { create } from 'zustand'
import {
  type FileLine,
  type RunSummary,
  SHELL_IDS,
  type ShebangHint,
  type ShellId,
  type Snapshot,
  type Topic,
} from '../../engine/index.ts'
import type { OutcomeView, PairView } from '../worker/comparer.ts'
import type { RemoteTrace } from '../worker/job.ts'
import type { RaceOutcome } from '../worker/race-tally.ts'
import {
  BLANK_DOCUMENT,
  type Document,
  documentOf,
  FIRST_DOCUMENT,
  SCRIPT_NAME,
  type Scenario,
  sameScenario,
  type Tab,
  type TextFile,
} from './document.ts'

export interface Run {
  scenario: Scenario
  summary: RunSummary
  hint?: ShebangHint
  trace: RemoteTrace
}

export interface Explanation extends PairView {
  scenario: Scenario
  pair: [ShellId, ShellId]
  traces: [RemoteTrace, RemoteTrace]
}

export interface Races {
  scenario: Scenario
  outcomes: RaceOutcome[]
  /** How many seeds have run. */
  tried: number
  failure?: string
}

interface Progress {
  busy: boolean
  /** Why the worker could not finish. */
  failure?: string
}

/** A document that is open in place of the user's own: a rule's example, a lesson or a link. */
export interface Visit {
  /** What it is, as a sentence with code in backticks. */
  about: string
  /** The answer that the reader gave to a lesson's question. A link does not hold it. */
  choice?: number
  /** The user's own document, kept to go back to. */
  draft: Document
}

export interface State extends Document {
  visit?: Visit
  /** Set once, before the page is drawn, where the reader may look but not edit. */
  readOnly: boolean
  /** Counts the documents that have been opened. */
  opened: number
  /** The name of the file in the editor. */
  openFile: string
  /** Kept so that deleting it can be undone. */
  deletedFile?: TextFile

  run?: Run
  running: Progress
  snapshot?: Snapshot
  breakpoints: FileLine[]
  /** Text that the trace's rows must have. */
  filter: string
  races?: Races

  comparison?: { outcomes: OutcomeView[]; pair?: [ShellId, ShellId] }
  comparing: Progress
  explanation?: Explanation
  /** Which of the explanation's causes the traces show. */
  causeIndex: number

  /** `against` keeps the rules on which that shell and the main one differ. */
  ruleFilter: { search: string; against?: ShellId }
}

export const useStore = create<State>(() => ({
  ...FIRST_DOCUMENT,
  readOnly: false,
  opened: 0,
  breakpoints: [],
  filter: '',
  openFile: SCRIPT_NAME,
  running: { busy: true },
  comparing: { busy: true },
  causeIndex: 0,
  ruleFilter: { search: '' },
}))

const { getState, setState } = useStore

/** The user's own document, whether or not it is the one that is open. */
export const draftOf = (state: State): Document => state.visit?.draft ?? documentOf(state)

/** The chosen shells, and the main one. */
export const comparedShellsOf = ({ chosenShells, shell }: Document): ShellId[] =>
  SHELL_IDS.filter((id) => chosenShells.includes(id) || id === shell)

/** Nothing is run or shown while the reader of a lesson has yet to predict the result. */
export const isConcealed = ({ lesson }: State): boolean => lesson?.asking ?? false

/** The run of the scenario as it is now, once there is one. */
export const freshRunOf = (state: State): Run | undefined =>
  state.run && sameScenario(state.run.scenario, state) ? state.run : undefined

function open(document: Partial<Document>, visit: Visit | undefined): void {
  const view = { openFile: SCRIPT_NAME, breakpoints: [], filter: '' }
  setState({ ...BLANK_DOCUMENT, ...document, ...view, visit, opened: getState().opened + 1 })
}

/** Opens a document, and keeps the user's own aside. */
export const visitDocument = (document: Partial<Document>, visit: Omit<Visit, 'draft'>): void =>
  open(document, { ...visit, draft: draftOf(getState()) })

/** Opens a document as the user's own, in place of the one that was. */
export const replaceDraft = (document: Partial<Document>): void => open(document, undefined)

export const returnToDraft = (): void => replaceDraft(draftOf(getState()))

/** Changes what is run. The steps are then other steps, so the selection goes. */
export const changeScenario = (change: Partial<Scenario>): void => setState({ ...change, step: undefined })

export function editFile(name: string, content: string): void {
  if (name === SCRIPT_NAME) changeScenario({ script: content })
  else changeScenario({ files: getState().files.map((file) => (file.name === name ? { name, content } : file)) })
}

export const chooseShell = (shell: ShellId): void => setState({ shell, step: undefined, left: undefined })

export const showTab = (tab: Tab): void => setState({ tab })

export const selectStep = (step: number | undefined): void => setState({ step })

export function includeShell(shell: ShellId, included: boolean): void {
  const { chosenShells } = getState()
  setState({ chosenShells: SHELL_IDS.filter((id) => (id === shell ? included : chosenShells.includes(id))) })
}

export const countErrorWording = (errorWording: boolean): void => setState({ errorWording })

export const pickShell = (side: 'left' | 'right', shell: ShellId): void => setState({ [side]: shell })

export const showCause = (causeIndex: number): void => setState({ causeIndex })

export const filterRules = (change: Partial<State['ruleFilter']>): void =>
  setState({ ruleFilter: { ...getState().ruleFilter, ...change } })

export function openWitness({ title, witness: script, behaviours }: Topic): void {
  const { shell, chosenShells, errorWording } = getState()
  const right = behaviours.find(({ shells }) => !shells.includes(shell))?.shells[0]
  const compared = SHELL_IDS.filter((id) => chosenShells.includes(id) || id === right)
  visitDocument(
    { script, shell, chosenShells: compared, errorWording, right, tab: 'compare' },
    { about: `This example shows ${title}.` },
  )
}
