// What a run marks in the editor: the current command, the code that ran in other processes, and errors.
import { type Extension, type Range, StateEffect, StateField, type Text } from '@codemirror/state'
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view'
import type { FilePlace, Problem, RunSummary } from '../../engine/index.ts'

interface Layer {
  field: Extension
  replace(decorations: Range<Decoration>[]): StateEffect<DecorationSet>
}

/** Decorations that move with the text as it is edited, until they are replaced. */
function layer(): Layer {
  const replacement = StateEffect.define<DecorationSet>()
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (decorations, { effects, changes }) =>
      effects.find((effect) => effect.is(replacement))?.value ?? decorations.map(changes),
    provide: (self) => EditorView.decorations.from(self),
  })
  return { field, replace: (decorations) => replacement.of(Decoration.set(decorations, true)) }
}

const [currentLayer, runLayer] = [layer(), layer()]

export const runMarks: Extension = [currentLayer.field, runLayer.field]

/** Never empty if it can be helped: an error at the end of the script marks its last character. */
function rangeIn(text: Text, { line, range }: Omit<FilePlace, 'file'>): { from: number; to: number } {
  if (!range) return text.line(Math.min(Math.max(line, 1), text.lines))
  const to = Math.min(range.to, text.length)
  if (range.from < to) return { from: range.from, to }
  const end = text.sliceString(0, to + 1).trimEnd().length
  return { from: Math.max(0, end - 1), to: end }
}

/** The style sheet draws them under their lines. Typing beside a block widget can lose or add a line break. */
function messagesIn(text: Text, problems: Problem[]): Range<Decoration>[] {
  const starts = problems.map((problem) => text.lineAt(rangeIn(text, problem).from).from)
  return [...new Set(starts)].map((start) => {
    const own = problems.filter((_, index) => starts[index] === start)
    const severity = own.some((problem) => problem.severity === 'error') ? 'error' : 'warning'
    const attributes = { 'data-message': own.map(({ message }) => message.trimEnd()).join('\n') }
    return Decoration.line({ class: `problem ${severity}`, attributes }).range(start)
  })
}

export function markRun(
  view: EditorView,
  { problems, regions, notes }: Pick<RunSummary, 'problems' | 'regions' | 'notes'>,
): void {
  const { doc } = view.state
  const underline = (place: Omit<FilePlace, 'file'>, kind: string, title: string): Range<Decoration>[] => {
    const { from, to } = rangeIn(doc, place)
    return from < to ? [Decoration.mark({ class: `flagged-${kind}`, attributes: { title } }).range(from, to)] : []
  }
  const flagged = problems.flatMap((problem) => underline(problem, problem.severity, problem.message))
  const noted = notes.flatMap((note) => (note.range ? underline(note, 'warning', note.title.replaceAll('`', '')) : []))
  const shades = regions
    .filter(({ range: { from, to } }) => from < to && to <= doc.length)
    .map(({ range: { from, to }, kind, label }) =>
      Decoration.mark({ class: 'region', attributes: { 'data-kind': kind, title: label } }).range(from, to),
    )
  view.dispatch({ effects: runLayer.replace([...messagesIn(doc, problems), ...flagged, ...noted, ...shades]) })
}

/** Scrolls the editor alone: on a narrow screen, scrolling the page would take the trace from under the user. */
function reveal(view: EditorView, position: number): void {
  const { top, bottom } = view.lineBlockAt(position)
  const { scrollTop, clientHeight } = view.scrollDOM
  if (top < scrollTop || bottom + view.defaultLineHeight > scrollTop + clientHeight)
    view.scrollDOM.scrollTop = top - clientHeight / 3
}

export function markCurrent(view: EditorView, place: Omit<FilePlace, 'file'> | undefined): void {
  const { doc } = view.state
  const marks: Range<Decoration>[] = []
  if (place) {
    const { from, to } = rangeIn(doc, place)
    marks.push(Decoration.line({ class: 'current-line' }).range(doc.lineAt(from).from))
    if (place.range && from < to) marks.push(Decoration.mark({ class: 'current-command' }).range(from, to))
    if (!view.hasFocus) reveal(view, from)
  }
  view.dispatch({ effects: currentLayer.replace(marks) })
}
