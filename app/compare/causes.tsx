// Why two shells differ: the causes that were confirmed, or the plain admission that none was.
import { FlaskConical } from 'lucide-react'
import type { ReactElement } from 'react'
import type { Cause } from '../../engine/index.ts'
import { Behaviours, TopicAdvice } from '../rules/topic.tsx'
import { type Explanation, showCause, useStore } from '../state/store.ts'
import { capitalize, LinkButton, Notice, Prose } from '../ui/parts.tsx'

function CauseItem({ cause, index, of }: { cause: Cause; index: number; of: number }): ReactElement {
  const isShown = useStore((state) => state.causeIndex === index)
  const { line, topic, shells } = cause
  return (
    <li>
      <h4>
        {index ? 'Also at' : 'They part at'} line {line}: <Prose>{topic.title}</Prose>
        {of > 1 && !isShown && <LinkButton onClick={() => showCause(index)}>Show in the traces</LinkButton>}
      </h4>
      <Behaviours topic={topic} pair={shells} />
      <TopicAdvice topic={topic} />
    </li>
  )
}

function NoCause({ reliable, parting }: Explanation): ReactElement {
  const why = reliable
    ? 'no rule that Shellscope tried accounts for the difference, so it names no cause.'
    : 'one of these runs was stopped or needed something that is not simulated, so Shellscope names no cause.'
  return (
    <Notice>
      {parting && <strong>The first step that differs is at line {parting.line}. </strong>}
      {capitalize(why)}
    </Notice>
  )
}

export function Causes({ explanation }: { explanation: Explanation }): ReactElement {
  const { causes } = explanation
  if (!causes.length) return <NoCause {...explanation} />
  const { evidence, complete } = causes[0]
  return (
    <div className="causes">
      <ol aria-label="Confirmed causes">
        {causes.map((cause, index) => (
          <CauseItem key={cause.rule} cause={cause} index={index} of={causes.length} />
        ))}
      </ol>
      <p className="evidence">
        <FlaskConical size={14} />
        <span>
          <strong>Confirmed.</strong> {evidence} {!complete && 'The rest of the difference is not explained.'}
        </span>
      </p>
    </div>
  )
}
