// Every lesson, in the order of the files in topics/, and the search through them.
import type { Lesson } from './lesson.ts'
import { readTopic } from './read-topic.ts'

const TOPICS = import.meta.glob<string>('./topics/*.md', { query: '?raw', import: 'default', eager: true })

export const LESSONS: Lesson[] = Object.values(TOPICS).flatMap(readTopic)

const headingsOf = ({ title, keywords, variants }: Lesson): string[] => [
  title,
  keywords,
  ...variants.slice(1).map((variant) => variant.title),
]

const textOf = (lesson: Lesson): string[] => [
  ...headingsOf(lesson),
  lesson.topic,
  lesson.introduction,
  ...lesson.variants.flatMap(({ explanation, script }) => [explanation, script]),
]

/** The lessons that have every word of the query, starting with those that are about it. */
export function searchLessons(query: string): Lesson[] {
  const words = query.toLowerCase().trim().split(/\s+/)
  const hasAll = (texts: string[], wanted: string[]): boolean =>
    wanted.every((word) => texts.some((text) => text.toLowerCase().includes(word)))
  const phrase = [words.join(' ')]
  return [
    ...new Set([
      ...LESSONS.filter(({ title }) => hasAll([title], phrase)),
      ...LESSONS.filter((lesson) => hasAll(headingsOf(lesson), words)),
      ...LESSONS.filter((lesson) => hasAll(textOf(lesson), words)),
    ]),
  ]
}
