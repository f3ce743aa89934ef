// All that the user has made and chosen, as plain data that survives JSON.
import type { ShellId } from '../../engine/index.ts'
import { SHELLS } from '../shells.ts'

export const SCRIPT_NAME = 'script.sh'

export type Tab = 'trace' | 'compare' | 'races' | 'rules'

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

export interface Document extends Scenario {
  /** The shells to compare. */
  chosenShells: ShellId[]
  errorWording: boolean
  tab: Tab
  /** Absent at the end of the run. */
  step?: number
}

export const BLANK_DOCUMENT: Document = {
  script: '',
  shell: 'bash',
  files: [],
  args: [],
  stdin: '',
  env: [],
  seed: 0,
  signals: [],
  earlierRuns: [],
  chosenShells: SHELLS,
  errorWording: false,
  tab: 'trace',
  step: undefined,
}

export const FIRST_DOCUMENT: Document = {
  ...BLANK_DOCUMENT,
  script: `# It counts two lines. Why does it print 0?
count=0
printf 'banana\\nmango\\n' | while read -r name; do
  count=$((count + 1))
done
echo "lines: $count"
`,
}

const SETUP_FIELDS = ['script', 'shell', 'files', 'args', 'stdin', 'env', 'seed', 'signals'] as const
const SCENARIO_FIELDS = [...SETUP_FIELDS, 'earlierRuns'] as const
const DOCUMENT_FIELDS = [...SCENARIO_FIELDS, 'chosenShells', 'errorWording', 'tab', 'step'] as const

const pick = <Whole, Field extends keyof Whole>(whole: Whole, fields: readonly Field[]): Pick<Whole, Field> =>
  Object.fromEntries(fields.map((field) => [field, whole[field]])) as Pick<Whole, Field>

export const setupOf = (whole: Setup): Setup => pick(whole, SETUP_FIELDS)
export const scenarioOf = (whole: Scenario): Scenario => pick(whole, SCENARIO_FIELDS)
export const documentOf = (whole: Document): Document => pick(whole, DOCUMENT_FIELDS)

/** Fields are replaced and never changed, so comparing their identity is enough. */
export const sameScenario = (a: Scenario, b: Scenario): boolean =>
  SCENARIO_FIELDS.every((field) => a[field] === b[field])

export const contentOf = ({ script, files }: Setup, name: string): string | undefined =>
  name === SCRIPT_NAME ? script : files.find((file) => file.name === name)?.content
