// The dialog in which a lesson is found and chosen.
import { type KeyboardEvent, type ReactElement, useEffect, useId, useRef, useState } from 'react'
import { Dialog } from '../share/dialog.tsx'
import { useStore } from '../state/store.ts'
import { count } from '../ui/parts.tsx'
import { LESSONS, searchLessons } from './catalogue.ts'
import type { Lesson } from './lesson.ts'
import { openLesson } from './opening.ts'
import './list.css'

const MOVES: Record<string, number | undefined> = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 }

function groupsOf(found: Lesson[], query: string): [title: string, lessons: Lesson[]][] {
  if (query.trim()) return found.length ? [['Best matches first', found]] : []
  const topics = new Set(found.map(({ topic }) => topic))
  return [...topics].map((title) => [title, found.filter(({ topic }) => topic === title)])
}

export function LessonList({ onClose }: { onClose(): void }): ReactElement {
  const listId = useId()
  const field = useRef<HTMLInputElement>(null)
  const openId = useStore((state) => state.lesson?.id)
  const [query, setQuery] = useState('')
  const [activeId, setActiveId] = useState(openId)
  const found = searchLessons(query)
  const active: Lesson | undefined = found.find(({ id }) => id === activeId) ?? found[0]
  const optionId = (lesson: Lesson): string => `${listId}-${LESSONS.indexOf(lesson)}`
  const activeOptionId = active && optionId(active)
  useEffect(() => {
    if (activeOptionId) document.getElementById(activeOptionId)?.scrollIntoView({ block: 'nearest' })
  }, [activeOptionId])

  function choose(lesson: Lesson): void {
    field.current?.closest('dialog')?.close()
    openLesson(lesson)
  }

  function onKeyDown(event: KeyboardEvent): void {
    const move = MOVES[event.key]
    if (!active || event.nativeEvent.isComposing || !(move || event.key === 'Enter')) return
    event.preventDefault()
    if (move) setActiveId(found[Math.max(0, Math.min(found.length - 1, found.indexOf(active) + move))].id)
    else choose(active)
  }

  return (
    <Dialog title="Lessons" onClose={onClose}>
      <input
        ref={field}
        className="field lesson-search"
        role="combobox"
        aria-label="Search the lessons"
        aria-expanded={found.length > 0}
        aria-controls={listId}
        aria-activedescendant={activeOptionId}
        placeholder="Search: set -e, subshell, zsh, 2>&1…"
        autoCapitalize="off"
        spellCheck={false}
        value={query}
        onChange={(event) => {
          setQuery(event.target.value)
          setActiveId(undefined)
        }}
        onKeyDown={onKeyDown}
      />
      <div id={listId} className="lesson-list" role="listbox" aria-label="Lessons" tabIndex={-1} hidden={!active}>
        {groupsOf(found, query).map(([title, lessons]) => (
          <fieldset key={title} aria-label={title}>
            <p aria-hidden>{title}</p>
            {lessons.map((lesson) => (
              <button
                key={lesson.id}
                id={optionId(lesson)}
                type="button"
                role="option"
                tabIndex={-1}
                aria-selected={lesson === active}
                onClick={() => choose(lesson)}
              >
                {lesson.title}
                {lesson.id === openId && <span className="chip changed">open</span>}
                {query.trim() && <span className="muted">{lesson.topic}</span>}
              </button>
            ))}
          </fieldset>
        ))}
      </div>
      <p className="muted" aria-live="polite">
        {active ? `${count(found.length, 'lesson')}. Opening one keeps your own script.` : 'No lesson has those words.'}
      </p>
    </Dialog>
  )
}
