// What each shell does about one difference, as the comparison and the reference both show it.
import type { ReactElement } from 'react'
import type { Behaviour, ShellId, Topic } from '../../engine/index.ts'
import { NAMES, nameAll } from '../shells.ts'
import { Prose } from '../ui/parts.tsx'
import './rules.css'

/** Each line is about one shell, which the sentence fits, and then names those that do the same. */
export function Behaviours(props: { behaviours: Behaviour[]; emphasised: readonly ShellId[] }): ReactElement {
  return (
    <ul className="behaviours">
      {props.behaviours.map(({ shells, says }) => {
        const subject = shells.find((shell) => props.emphasised.includes(shell)) ?? shells[0]
        const others = shells.filter((shell) => shell !== subject)
        return (
          <li key={subject}>
            <strong>{NAMES[subject]}</strong> <Prose>{says}</Prose>.{' '}
            {others.length > 0 && <span className="muted">The same in {nameAll(others)}.</span>}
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
          <strong>Available in</strong> {nameAll(availableIn)}.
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
