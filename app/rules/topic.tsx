// What each shell does about one difference, as the comparison and the reference both show it.
import type { ReactElement } from 'react'
import { nameShells, SHELL_NAMES, type ShellId, type Topic } from '../../engine/index.ts'
import { Prose } from '../ui/parts.tsx'
import './rules.css'

/** A line for each shell of the pair, which also names those that do the same. */
export function Behaviours({ topic, pair }: { topic: Topic; pair: readonly ShellId[] }): ReactElement {
  return (
    <ul className="behaviours">
      {pair.map((subject) => {
        const { shells = [], says = '' } = topic.behaviours.find((each) => each.shells.includes(subject)) ?? {}
        // Those that have a construct get a line of their own.
        const others = topic.availableIn?.includes(subject) ? [] : shells.filter((shell) => shell !== subject)
        return (
          <li key={subject}>
            <strong>{SHELL_NAMES[subject]}</strong> <Prose>{says}</Prose>.{' '}
            {others.length > 0 && <span className="muted">The same in {nameShells(others)}.</span>}
          </li>
        )
      })}
    </ul>
  )
}

export function TopicAdvice({ topic: { availableIn, advice } }: { topic: Topic }): ReactElement {
  return (
    <>
      {availableIn && (
        <p>
          <strong>Available in</strong> {nameShells(availableIn)}.
        </p>
      )}
      {advice && (
        <p>
          <strong>{availableIn ? 'Portable form:' : 'What to do:'}</strong> <Prose>{advice}</Prose>
        </p>
      )}
    </>
  )
}
