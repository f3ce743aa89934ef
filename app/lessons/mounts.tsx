// The lessons' places on the page. All else in this folder is fetched when one of them is first used.
import { BookOpen, ChevronDown } from 'lucide-react'
import { type ReactElement, useEffect, useState } from 'react'
import { showAlert } from '../share/alerts.tsx'
import { useStore } from '../state/store.ts'
import { Pane } from '../ui/parts.tsx'
import './mounts.css'

type Views = typeof import('./views.ts')

const CANNOT_LOAD = 'The lessons could not be loaded. Check your connection, and reload the page.'

let loadedViews: Views | undefined

function useViews(isWanted: boolean): Views | undefined {
  const [views, setViews] = useState(loadedViews)
  useEffect(() => {
    if (!isWanted) return
    import('./views.ts').then(
      (loaded) => {
        loadedViews = loaded
        setViews(loaded)
      },
      () => showAlert('loading', CANNOT_LOAD),
    )
  }, [isWanted])
  return isWanted ? (views ?? loadedViews) : undefined
}

export function LessonPicker(): ReactElement {
  const openId = useStore((state) => state.lesson?.id)
  const [isOpen, setIsOpen] = useState(false)
  const views = useViews(isOpen || openId !== undefined)
  const title = views?.LESSONS.find(({ id }) => id === openId)?.title
  return (
    <>
      <button
        type="button"
        className="button lesson-picker"
        aria-haspopup="dialog"
        title="Lessons"
        onClick={() => setIsOpen(true)}
      >
        <BookOpen size={15} />
        <span>{title ? `Lessons: ${title}` : 'Lessons'}</span>
        <ChevronDown size={14} />
      </button>
      {views && isOpen && <views.LessonList onClose={() => setIsOpen(false)} />}
    </>
  )
}

export function LessonCard(): ReactElement | undefined {
  const views = useViews(useStore((state) => Boolean(state.lesson)))
  return views && <views.OpenLesson />
}

export const WithheldOutput = (): ReactElement => (
  <Pane title="Output">
    <p className="muted">The script runs once you have made your prediction.</p>
  </Pane>
)
