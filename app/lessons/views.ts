// What mounts.tsx fetches.
export { OpenLesson } from './card.tsx'
export { LESSONS } from './catalogue.ts'
export { LessonList } from './list.tsx'
