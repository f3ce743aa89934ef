// A document as JSON, for drafts, exported files and the inside of links.
import * as v from 'valibot'
import { SHELL_IDS } from '../dialects/define.ts'
import { BLANK_DOCUMENT, BLANK_SETUP, type Document, type Setup, TABS } from './document.ts'

export const FORMAT_VERSION = 1
export const MAX_STORED_BYTES = 4 << 20
/** Each is run again whenever the document opens. */
export const MAX_EARLIER_RUNS = 20

export type OpeningProblem = 'damaged' | 'cut-off' | 'oversized' | 'newer'

/** `message` is a sentence for the user that names the cause. */
export type Opening = { document: Document } | { problem: OpeningProblem; message: string }

const shell = v.picklist(SHELL_IDS)
const step = v.pipe(v.number(), v.safeInteger(), v.minValue(1))
const setupFields = {
  script: v.string(),
  shell,
  files: v.array(v.object({ name: v.string(), content: v.string() })),
  args: v.array(v.string()),
  stdin: v.string(),
  env: v.array(v.strictTuple([v.string(), v.string()])),
  seed: v.pipe(v.number(), v.safeInteger()),
  signals: v.array(v.object({ step, signal: v.string() })),
}
/** An unknown field is ignored, so a later release may add one that changes no result and keep the version. */
const schema = v.partial(
  v.object({
    ...setupFields,
    earlierRuns: v.pipe(v.array(v.partial(v.object(setupFields))), v.maxLength(MAX_EARLIER_RUNS)),
    chosenShells: v.pipe(v.array(shell), v.maxLength(SHELL_IDS.length)),
    errorWording: v.boolean(),
    left: shell,
    right: shell,
    tab: v.picklist(TABS),
    step,
    lesson: v.object({
      id: v.string(),
      variant: v.pipe(v.number(), v.safeInteger(), v.minValue(0)),
      asking: v.boolean(),
    }),
  }),
)

function withoutDefaults<Whole extends Setup>(whole: Partial<Whole>, blank: Whole): Partial<Whole> {
  const fields = Object.keys(blank) as (keyof Whole)[]
  const changed = fields.filter(
    (field) => field in whole && JSON.stringify(whole[field]) !== JSON.stringify(blank[field]),
  )
  return Object.fromEntries(changed.map((field) => [field, whole[field]])) as Partial<Whole>
}

/** Only what differs from a blank document. */
export function compact(document: Partial<Document>): object {
  const fields = withoutDefaults(document, BLANK_DOCUMENT)
  return { ...fields, earlierRuns: fields.earlierRuns?.map((run) => withoutDefaults(run, BLANK_SETUP)) }
}

export const refusal = (problem: OpeningProblem, message: string): Opening => ({ problem, message })

export const fromNewerVersion = (what: string, version: number): Opening =>
  refusal(
    'newer',
    `This ${what} was made by a newer Shellscope (format ${version}; this one reads format ${FORMAT_VERSION}). Reload the page to update, or open it where it was made.`,
  )

export const tooLarge = (what: string): Opening =>
  refusal('oversized', `This ${what} holds more than the ${MAX_STORED_BYTES >> 20} MiB that Shellscope opens.`)

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

/** Checks the fields of a compact document, and fills in the rest. */
export function expand(fields: unknown, what: string): Opening {
  const parsed = v.safeParse(schema, fields)
  if (!parsed.success) {
    const field = v.getDotPath(parsed.issues[0])
    return refusal(
      'damaged',
      `This ${what} is damaged: ${field ? `its field "${field}" is not valid` : 'it holds no script'}.`,
    )
  }
  const earlierRuns = (parsed.output.earlierRuns ?? []).map((run) => ({ ...BLANK_SETUP, ...run }))
  return { document: { ...BLANK_DOCUMENT, ...parsed.output, earlierRuns } }
}

export const exportDocument = (document: Partial<Document>): string =>
  `${JSON.stringify({ shellscope: FORMAT_VERSION, ...compact(document) }, null, 2)}\n`

/** Opens what `exportDocument` gave. `what` names it in a message. */
export function importDocument(text: string, what = 'file'): Opening {
  if (text.length > 2 * MAX_STORED_BYTES) return tooLarge(what)
  const fields = parseJson(text)
  const version = (fields as { shellscope?: unknown } | undefined)?.shellscope
  if (typeof version === 'number')
    return version > FORMAT_VERSION ? fromNewerVersion(what, version) : expand(fields, what)
  const isOurs = /^\s*\{\s*"shellscope"/.test(text)
  return refusal(
    'damaged',
    isOurs
      ? `This ${what} is damaged or cut off: it is not valid JSON.`
      : `This ${what} is not one that Shellscope exported.`,
  )
}
