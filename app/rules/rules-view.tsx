// The Rules tab: every way in which the shells differ, as a table made from the engine's own.
import { memo, type ReactElement, useCallback, useDeferredValue, useState } from 'react'
import { SHELL_IDS, SHELL_NAMES, type ShellId, type Topic } from '../../engine/index.ts'
import { loadRules } from '../state/running.ts'
import { filterRules, openWitness, useStore } from '../state/store.ts'
import { capitalize, count, LinkButton, Prose, Scroller } from '../ui/parts.tsx'
import { useAnswer } from '../ui/use-answer.ts'
import { TopicAdvice } from './topic.tsx'

const PAGE = 60

const letterOf = (index: number): string => String.fromCharCode(65 + index)
const behaviourIndex = ({ behaviours }: Topic, shell: ShellId): number =>
  behaviours.findIndex(({ shells }) => shells.includes(shell))

const Letter = ({ index }: { index: number }): ReactElement => (
  <span className={index ? 'letter other' : 'letter'}>{letterOf(index)}</span>
)

const RuleRow = memo(function RuleRow({ topic }: { topic: Topic }): ReactElement {
  const title = <Prose>{capitalize(topic.title)}</Prose>
  return (
    <tr>
      <th scope="row">
        {topic.witness === undefined ? (
          <strong>{title}</strong>
        ) : (
          <LinkButton onClick={() => openWitness(topic)}>{title}</LinkButton>
        )}
        <ul>
          {topic.behaviours.map(({ says }, index) => (
            <li key={says}>
              <Letter index={index} /> <Prose>{says}</Prose>
            </li>
          ))}
        </ul>
        <TopicAdvice topic={{ ...topic, availableIn: undefined }} />
        {topic.witness === undefined && <p>Its example belongs to the Oils project’s tests, and is not included.</p>}
      </th>
      {SHELL_IDS.map((shell) => (
        <td key={shell}>
          <Letter index={behaviourIndex(topic, shell)} />
        </td>
      ))}
    </tr>
  )
})

function matches(topic: Topic, search: string): boolean {
  const { id, title, behaviours, advice, witness } = topic
  const text = [id, title, advice, witness, ...behaviours.map(({ says }) => says)].join(' ').toLowerCase()
  return search.split(/\s+/).every((word) => text.includes(word))
}

function RuleTable({ topics }: { topics: Topic[] }): ReactElement {
  const [limit, setLimit] = useState(PAGE)
  // Drawing hundreds of rows at once would hold up the page, so more are added as the end comes into view.
  const watchEnd = useCallback((end: HTMLParagraphElement) => {
    const observer = new IntersectionObserver((entries) => {
      if (entries.some(({ isIntersecting }) => isIntersecting)) setLimit((known) => known + PAGE)
    })
    observer.observe(end)
    return () => observer.disconnect()
  }, [])
  return (
    <Scroller label="Table of rules" className="rules">
      <table>
        <thead>
          <tr>
            <th scope="col">Choose a rule to run its example</th>
            {SHELL_IDS.map((shell) => (
              <th key={shell} scope="col">
                <span className="column-name">{SHELL_NAMES[shell].replace(' ', '\n')}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {topics.slice(0, limit).map((topic) => (
            <RuleRow key={topic.id} topic={topic} />
          ))}
        </tbody>
      </table>
      {topics.length > limit && (
        <p key={limit} ref={watchEnd} className="pane-body muted">
          {count(topics.length - limit, 'more rule')}…
        </p>
      )}
    </Scroller>
  )
}

export function RulesView(): ReactElement {
  const topics = useAnswer(loadRules)
  const shell = useStore((state) => state.shell)
  const { search, against } = useStore((state) => state.ruleFilter)
  const words = useDeferredValue(search.toLowerCase())
  const shown = topics?.filter(
    (topic) => matches(topic, words) && (!against || behaviourIndex(topic, against) !== behaviourIndex(topic, shell)),
  )
  return (
    <>
      <div className="rule-filter">
        <input
          className="field"
          type="search"
          aria-label="Search the rules"
          placeholder="Search: echo, array, set -e…"
          value={search}
          onChange={({ target }) => filterRules({ search: target.value })}
        />
        <select
          className="field"
          aria-label="Which rules to list"
          value={against ?? ''}
          onChange={({ target }) => filterRules({ against: SHELL_IDS.find((id) => id === target.value) })}
        >
          <option value="">All differences</option>
          {SHELL_IDS.filter((id) => id !== shell || id === against).map((id) => (
            <option key={id} value={id}>
              {SHELL_NAMES[shell]} against {SHELL_NAMES[id]}
            </option>
          ))}
        </select>
        <span className="muted" aria-live="polite">
          {shown && count(shown.length, 'rule')}
        </span>
      </div>
      {shown && <RuleTable topics={shown} />}
    </>
  )
}
