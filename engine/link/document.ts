// All that a user has made and chosen: what a link, a draft and an exported file hold.
import { SHELL_IDS, type ShellId } from '../dialects/define.ts'

export const TABS = ['trace', 'compare', 'races', 'rules'] as const
export type Tab = (typeof TABS)[number]

export interface TextFile {
  /** Relative to /home/user, or absolute. */
  name: string
  content: string
}

/** What one run is given. */
export interface Setup {
  script: string
  shell: ShellId
  files: TextFile[]
  args: string[]
  stdin: string
  env: [name: string, value: string][]
  seed: number
  signals: { step: number; signal: string }[]
}

/** A run, after the earlier ones whose files it starts with, oldest first. */
export interface Scenario extends Setup {
  earlierRuns: Setup[]
}

/** Which of the playground's lessons a script is from. */
export interface LessonPlace {
  /** Its title in lower case, with hyphens for spaces. */
  id: string
  /** Which of its scripts, from 0. */
  variant: number
  /** Whether the reader has yet to predict the result. Until then nothing is run. */
  asking: boolean
}

export interface Document extends Scenario {
  /** The shells to compare. */
  chosenShells: ShellId[]
  errorWording: boolean
  /** The two that the user has picked to set against each other. */
  left?: ShellId
  right?: ShellId
  tab: Tab
  /** Absent at the end of the run. */
  step?: number
  lesson?: LessonPlace
}

// Stored documents leave out what equals these, so changing one needs a new format version.
export const BLANK_SETUP: Setup = {
  script: '',
  shell: 'bash',
  files: [],
  args: [],
  stdin: '',
  env: [],
  seed: 0,
  signals: [],
}

export const BLANK_DOCUMENT: Document = {
  ...BLANK_SETUP,
  earlierRuns: [],
  chosenShells: [...SHELL_IDS],
  errorWording: false,
  left: undefined,
  right: undefined,
  tab: 'trace',
  step: undefined,
  lesson: undefined,
}
