// What a lesson is, and the document that each of its scripts opens as.
import type { ShellId } from '../../engine/index.ts'
import { BLANK_DOCUMENT, type Document, type Setup, setupOf, type Tab, type TextFile } from '../state/document.ts'

/** What a run shows to someone at a terminal. */
export interface Outcome {
  /** Of stdout. */
  lines: string[]
  /** Whether anything is written to stderr. */
  error: boolean
  status: number
}

export interface Claim {
  shells: ShellId[]
  outcome: Outcome
}

export interface Variant {
  title: string
  explanation: string
  script: string
  files: TextFile[]
  /** The script opens in the first shell of the first claim. */
  claims: Claim[]
  /** The ids of the notes that its run raises. */
  notes: string[]
  /** The step before which Ctrl-C is pressed. */
  ctrlC?: number
  /** The same, for an earlier run whose files this one starts with. */
  earlierCtrlC?: number
}

export interface Lesson {
  id: string
  title: string
  topic: string
  keywords: string
  introduction: string
  tab: Tab
  choices: Outcome[]
  rightChoice: number
  /** The script that the question is about, and then the others. */
  variants: Variant[]
}

export const shellsOf = ({ claims }: Variant): ShellId[] => claims.flatMap(({ shells }) => shells)

const interruption = (step: number | undefined): Setup['signals'] => (step ? [{ step, signal: 'INT' }] : [])

export function documentFor({ tab }: Lesson, variant: Variant): Document {
  const { script, files, ctrlC, earlierCtrlC } = variant
  const shells = shellsOf(variant)
  const document = { ...BLANK_DOCUMENT, script, files, shell: shells[0], tab }
  return {
    ...document,
    signals: interruption(ctrlC),
    earlierRuns: earlierCtrlC ? [{ ...setupOf(document), signals: interruption(earlierCtrlC) }] : [],
    chosenShells: tab === 'compare' ? shells : document.chosenShells,
  }
}
