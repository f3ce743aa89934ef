// The document that the page opens on, and the parts of the store that make up a document.
import { BLANK_DOCUMENT, type Document, SCRIPT_NAME, type Scenario, type Setup } from '../../engine/index.ts'

export {
  BLANK_DOCUMENT,
  type Document,
  SCRIPT_NAME,
  type Scenario,
  type Setup,
  type Tab,
  type TextFile,
} from '../../engine/index.ts'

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
const DOCUMENT_FIELDS = [
  ...SCENARIO_FIELDS,
  'chosenShells',
  'errorWording',
  'left',
  'right',
  'tab',
  'step',
  'lesson',
] as const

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
