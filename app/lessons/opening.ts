// Opening a lesson and answering its question. Both are kept on the visit, so that Back returns to them.
import { useStore, type Visit, visitDocument } from '../state/store.ts'
import { documentFor, type Lesson } from './lesson.ts'

function visitOf({ id, title }: Lesson, variant: number, choice?: number): Omit<Visit, 'draft'> {
  return { about: 'This is a lesson.', lesson: { id, title, variant, choice } }
}

export function openLesson(lesson: Lesson): void {
  visitDocument(documentFor(lesson, lesson.variants[0]), { ...visitOf(lesson, 0), concealed: true })
  // In one column, the new script is above the card.
  scrollTo(0, 0)
}

export function openVariant(lesson: Lesson, variant: number): void {
  const { visit } = useStore.getState()
  visitDocument(documentFor(lesson, lesson.variants[variant]), {
    ...visitOf(lesson, variant, visit?.lesson?.choice),
    concealed: visit?.concealed,
  })
}

/** Lets the script run. Without a choice, the reader has just asked to see it. */
export function reveal(choice?: number): void {
  const { visit } = useStore.getState()
  if (visit?.lesson) useStore.setState({ visit: { ...visit, concealed: false, lesson: { ...visit.lesson, choice } } })
}
