// Reads a file of lessons. docs/lessons.md describes the format.
import { SHELL_IDS, type ShellId } from '../../engine/index.ts'
import type { TextFile } from '../state/document.ts'
import type { Claim, Lesson, Outcome, Variant } from './lesson.ts'

/** What stands under one heading. */
interface Section {
  title: string
  paragraphs: string[]
  /** The script is the one without a name. */
  blocks: TextFile[]
  choices: { outcome: Outcome; isRight: boolean }[]
  settings: Map<string, string>
}

const SETTINGS = ['shell', 'tab', 'notes', 'keywords', 'ctrl-c', 'earlier ctrl-c']
const CODE_BLOCK = /^```\w+ ?(.*)\n([\s\S]*?)^```$/gm
const CHOICE = /^- \[([ x])\] (.+)$/gm
const SETTING = /^- ([\w -]+): (.+)$/gm
const OUTCOME = /^(nothing|(?:`[^`]*` ?)+)(, error)?(?:, exit (\d+))?$/

function readOutcome(text: string): Outcome {
  const match = OUTCOME.exec(text)
  if (!match) throw new Error(`A lesson has “${text}” where an outcome should be.`)
  const [, printed, error, status = '0'] = match
  const lines = [...printed.matchAll(/`([^`]*)`/g)].map(([, line]) => line)
  return { lines, error: Boolean(error), status: Number(status) }
}

function readShell(name: string): ShellId {
  const shell = SHELL_IDS.find((id) => id === name)
  if (!shell) throw new Error(`A lesson has “${name}”, which is neither a shell nor a setting.`)
  return shell
}

function readSection(text: string): Section {
  const prose = text.replace(CODE_BLOCK, '')
  const [title, ...paragraphs] = prose.trim().split(/\n\n+/)
  return {
    title,
    paragraphs: paragraphs.filter((paragraph) => !paragraph.startsWith('- ')),
    blocks: [...text.matchAll(CODE_BLOCK)].map(([, name, content]) => ({ name, content })),
    choices: [...prose.matchAll(CHOICE)].map(([, mark, said]) => ({
      outcome: readOutcome(said),
      isRight: mark === 'x',
    })),
    settings: new Map([...prose.matchAll(SETTING)].map(([, name, value]) => [name, value])),
  }
}

const claimsIn = ({ settings }: Section): Claim[] =>
  [...settings]
    .filter(([name]) => !SETTINGS.includes(name))
    .map(([names, said]) => ({ shells: names.split(' ').map(readShell), outcome: readOutcome(said) }))

const filesIn = ({ blocks }: Section): TextFile[] => blocks.filter(({ name }) => name)

function variantOf(section: Section, inheritedFiles: TextFile[]): Variant {
  const { title, paragraphs, blocks, settings } = section
  const script = blocks.find(({ name }) => !name)?.content
  const explanation = paragraphs.at(-1)
  if (!script || !explanation) throw new Error(`“${title}” needs a script and an explanation.`)
  const files = filesIn(section)
  return {
    title,
    explanation,
    script,
    files: files.length ? files : inheritedFiles,
    claims: claimsIn(section),
    notes: settings.get('notes')?.split(' ') ?? [],
    ctrlC: Number(settings.get('ctrl-c')) || undefined,
    earlierCtrlC: Number(settings.get('earlier ctrl-c')) || undefined,
  }
}

function readLesson(text: string, topic: string): Lesson {
  const [question, ...others] = text.split(/^### /m).map(readSection)
  const { title, paragraphs, choices, settings } = question
  const rightChoice = choices.findIndex(({ isRight }) => isRight)
  if (rightChoice < 0 || paragraphs.length !== 2) throw new Error(`“${title}” needs two paragraphs and a right choice.`)
  const original = variantOf(question, [])
  const answer = { shells: [readShell(settings.get('shell') ?? 'bash')], outcome: choices[rightChoice].outcome }
  return {
    id: title.toLowerCase().replaceAll(' ', '-'),
    title,
    topic,
    keywords: settings.get('keywords') ?? '',
    introduction: paragraphs[0],
    tab: settings.get('tab') === 'compare' ? 'compare' : 'trace',
    choices: choices.map(({ outcome }) => outcome),
    rightChoice,
    variants: [
      { ...original, title: 'Original', claims: [answer, ...original.claims] },
      ...others.map((section) => variantOf(section, original.files)),
    ],
  }
}

export function readTopic(text: string): Lesson[] {
  const [heading, ...lessons] = text.replaceAll('\r\n', '\n').split(/^## /m)
  return lessons.map((lesson) => readLesson(lesson, heading.replace('#', '').trim()))
}
