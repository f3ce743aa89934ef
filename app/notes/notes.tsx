// What went wrong in this run, in words, with the steps that show it and the usual fixes.
import { type ReactElement, useState } from 'react'
import type { Fix, Mend, Note } from '../../engine/index.ts'
import { goToStep } from '../state/moving.ts'
import { changeScenario, freshRunOf, useStore } from '../state/store.ts'
import { Notice, Prose, StepProse } from '../ui/parts.tsx'
import './notes.css'

/** From the last edit to the first, so that the offsets of those still to make stay true. */
function applyMend({ edits }: Mend): void {
  const script = freshRunOf(useStore.getState())?.scenario.script
  if (script === undefined) return
  changeScenario({
    script: edits.reduceRight((text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to), script),
  })
}

function showInTrace(step: number): void {
  goToStep(step)
  // In one column the trace is out of sight, once it has been drawn. An embed leaves its host's scrolling alone.
  requestAnimationFrame(() => document.querySelector('.playground.narrow .stepper')?.scrollIntoView())
}

function Fixes({ fixes }: { fixes: Fix[] }): ReactElement {
  return (
    <ul className="fixes" aria-label="Ways to fix it">
      {fixes.map(({ advice, code }) => (
        <li key={`${advice} ${code}`}>
          <Prose>{advice}</Prose>
          {code && <pre>{code}</pre>}
        </li>
      ))}
    </ul>
  )
}

function NoteCard({ note: { title, line, message, steps, fixes, mend } }: { note: Note }): ReactElement {
  const [showsFixes, setShowsFixes] = useState(false)
  const readOnly = useStore((state) => state.readOnly)
  return (
    <Notice warning>
      <h3>
        <Prose>{title}</Prose> <span className="note-line">line {line}</span>
      </h3>
      <p>
        <StepProse>{message}</StepProse>
      </p>
      <div className="note-actions">
        {mend && !readOnly && (
          <button type="button" className="button primary" onClick={() => applyMend(mend)}>
            {mend.label}
          </button>
        )}
        {steps.length > 0 && (
          <button type="button" className="button" onClick={() => showInTrace(steps[0])}>
            Show me
          </button>
        )}
        {fixes.length > 0 && (
          <button
            type="button"
            className="button"
            aria-expanded={showsFixes}
            onClick={() => setShowsFixes(!showsFixes)}
          >
            Ways to fix it
          </button>
        )}
      </div>
      {showsFixes && <Fixes fixes={fixes} />}
    </Notice>
  )
}

export function Notes(): ReactElement | undefined {
  const notes = useStore((state) => state.run?.summary.notes)
  if (!notes?.length) return undefined
  return (
    <ul className="stack notes" aria-label="Notes">
      {notes.map((note) => (
        <li key={`${note.id} ${note.line} ${note.title}`}>
          <NoteCard note={note} />
        </li>
      ))}
    </ul>
  )
}
