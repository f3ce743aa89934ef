// The open lesson: first its question, and then the answer with the scripts to switch between.
import { ArrowRight, Check, X } from 'lucide-react'
import { type ReactElement, useEffect, useRef } from 'react'
import { SHELL_NAMES } from '../../engine/index.ts'
import { setupOf } from '../state/document.ts'
import { useStore } from '../state/store.ts'
import { LinkButton, Notice, Prose, Scroller } from '../ui/parts.tsx'
import { LESSONS } from './catalogue.ts'
import { documentFor, type Lesson, shellsOf } from './lesson.ts'
import { openLesson, openVariant, reveal } from './opening.ts'
import { OutcomeText } from './outcome.tsx'
import './card.css'

function Changed({ lesson, variant }: { lesson: Lesson; variant: number }): ReactElement | undefined {
  const written = documentFor(lesson, lesson.variants[variant])
  const isChanged = useStore(
    (state) => JSON.stringify(setupOf({ ...state, shell: written.shell })) !== JSON.stringify(setupOf(written)),
  )
  const otherShell = useStore((state) => (state.shell === written.shell ? undefined : SHELL_NAMES[state.shell]))
  if (!isChanged && !otherShell) return undefined
  return (
    <Notice>
      {isChanged
        ? 'The lesson speaks of the script as it was before your changes.'
        : `The lesson speaks of ${SHELL_NAMES[written.shell]}, and you have chosen ${otherShell}.`}{' '}
      <LinkButton onClick={() => openVariant(lesson, variant)}>Restore the lesson</LinkButton>
    </Notice>
  )
}

function Question({ lesson }: { lesson: Lesson }): ReactElement {
  const question = `What does the script print in ${SHELL_NAMES[shellsOf(lesson.variants[0])[0]]}?`
  return (
    <div className="lesson-question stack">
      <p>
        <Prose>{lesson.introduction}</Prose>
      </p>
      <Changed lesson={lesson} variant={0} />
      <h3>{question}</h3>
      <ul className="stack" aria-label="Choices">
        {lesson.choices.map((outcome, choice) => (
          <li key={JSON.stringify(outcome)}>
            <button type="button" className="lesson-choice" onClick={() => reveal(choice)}>
              <OutcomeText outcome={outcome} />
            </button>
          </li>
        ))}
      </ul>
      {lesson.choices.some(({ status }) => status) && (
        <p className="muted">“exit” and a number means that the script ends by reporting a failure.</p>
      )}
      <p>
        <LinkButton onClick={() => reveal()}>Just show me</LinkButton>
      </p>
    </div>
  )
}

function Verdict({ lesson, choice }: { lesson: Lesson; choice: number }): ReactElement {
  if (choice === lesson.rightChoice)
    return (
      <strong className="verdict right">
        <Check size={15} /> You were right.
      </strong>
    )
  return (
    <strong className="verdict wrong">
      <X size={15} /> Not quite.
    </strong>
  )
}

function Answer({ lesson, variant, choice }: { lesson: Lesson; variant: number; choice?: number }): ReactElement {
  const { explanation, claims } = lesson.variants[variant]
  const chosen = variant === 0 && choice !== undefined ? lesson.choices[choice] : undefined
  return (
    <>
      <ul className="lesson-variants" aria-label="Versions of the script">
        {lesson.variants.map(({ title }, index) => (
          <li key={title}>
            <button
              type="button"
              className="button"
              aria-pressed={index === variant}
              onClick={() => index !== variant && openVariant(lesson, index)}
            >
              {title}
            </button>
          </li>
        ))}
      </ul>
      <div className="lesson-answer" aria-live="polite">
        <div className="stack">
          <p>
            {chosen && choice !== undefined && <Verdict lesson={lesson} choice={choice} />} <Prose>{explanation}</Prose>
          </p>
          <Changed lesson={lesson} variant={variant} />
        </div>
        <dl>
          {claims.map(({ shells, outcome }) => (
            <div key={shells[0]}>
              <dt>In {shells.map((shell) => SHELL_NAMES[shell]).join(', ')}</dt>
              <dd>
                <OutcomeText outcome={outcome} />
              </dd>
            </div>
          ))}
          {chosen && choice !== lesson.rightChoice && (
            <div>
              <dt>You chose</dt>
              <dd>
                <OutcomeText outcome={chosen} />
              </dd>
            </div>
          )}
        </dl>
      </div>
    </>
  )
}

/** Choosing and answering remove the control that had the focus, so the heading takes it. */
function Heading({ lesson }: { lesson: Lesson }): ReactElement {
  const heading = useRef<HTMLHeadingElement>(null)
  useEffect(() => {
    if (document.activeElement?.matches('body, .lesson-picker')) heading.current?.focus({ preventScroll: true })
  }, [])
  const number = LESSONS.indexOf(lesson) + 1
  const next = LESSONS.at(number)
  return (
    <div className="lesson-heading">
      <h2 ref={heading} tabIndex={-1}>
        {lesson.title}
      </h2>
      <p className="muted">
        {lesson.topic} · {number} of {LESSONS.length}
      </p>
      {next && (
        <button type="button" className="tool" title={next.title} onClick={() => openLesson(next)}>
          Next lesson <ArrowRight size={14} />
        </button>
      )}
    </div>
  )
}

export function OpenLesson(): ReactElement | undefined {
  const place = useStore((state) => state.lesson)
  const choice = useStore((state) => state.visit?.choice)
  const isAsking = place?.asking
  const lesson = LESSONS.find(({ id }) => id === place?.id)
  // A link may name a lesson of another release. Its script then runs without a card.
  const isGone = !(place && lesson?.variants[place.variant])
  useEffect(() => {
    if (isGone && isAsking) reveal()
  }, [isGone, isAsking])
  if (!place || !lesson || isGone) return undefined
  return (
    <Scroller label="Lesson" className={isAsking ? 'lesson asking stack' : 'lesson stack'}>
      <Heading key={`${lesson.id} ${isAsking}`} lesson={lesson} />
      {isAsking ? <Question lesson={lesson} /> : <Answer lesson={lesson} variant={place.variant} choice={choice} />}
    </Scroller>
  )
}
