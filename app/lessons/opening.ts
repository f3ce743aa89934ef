// Opening a lesson and answering its question.
import { isConcealed, useStore, visitDocument } from '../state/store.ts'
import { documentFor, type Lesson } from './lesson.ts'

function visit(lesson: Lesson, variant: number, asking: boolean, choice?: number): void {
  const document = { ...documentFor(lesson, lesson.variants[variant]), lesson: { id: lesson.id, variant, asking } }
  visitDocument(document, { about: 'This is a lesson.', choice })
}

export function openLesson(lesson: Lesson): void {
  visit(lesson, 0, true)
  // In one column, the new script is above the card.
  scrollTo(0, 0)
}

export function openVariant(lesson: Lesson, variant: number): void {
  const state = useStore.getState()
  visit(lesson, variant, isConcealed(state), state.visit?.choice)
}

/** Lets the script run. Without a choice, the reader has just asked to see it. */
export function reveal(choice?: number): void {
  const { visit, lesson } = useStore.getState()
  if (lesson) useStore.setState({ visit: visit && { ...visit, choice }, lesson: { ...lesson, asking: false } })
}
