// What mounts.tsx fetches.
export { OpenLesson } from './card.tsx'
export { LessonList } from './list.tsx'
