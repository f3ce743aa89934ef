// The selected step at length: as written, as expanded, what it did, and where it ran.
import type { ReactElement, ReactNode } from 'react'
import type { ExpansionStage, StepDetail } from '../../engine/index.ts'
import { useStore } from '../state/store.ts'
import { describeChange, keyOfChange, keyOfWritten } from '../trace/effects.tsx'
import { count, Notice, Pane, Prose, StepProse } from '../ui/parts.tsx'

function Fact({ name, children }: { name: string; children: ReactNode }): ReactElement {
  return (
    <>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </>
  )
}

function Words({ words, omittedWords }: Pick<StepDetail, 'words' | 'omittedWords'>): ReactElement {
  const numbered = words.map((word, position) => ({ word, position }))
  return (
    <ol className="words">
      {numbered.map(({ word, position }) => (
        <li key={position}>{word ? <code>{word}</code> : <span className="muted">empty</span>}</li>
      ))}
      {omittedWords > 0 && <li className="muted">{count(omittedWords, 'more word')}</li>}
    </ol>
  )
}

const STAGES: Record<ExpansionStage, string> = {
  braces: 'Braces',
  substitutions: 'Substituted',
  splitting: 'Split',
  globs: 'Matched files',
  quotes: 'Unquoted',
}

function Expansion({ asWritten, stages, unmatched }: StepDetail['expansions'][number]): ReactElement {
  return (
    <dl className="facts expansion">
      <Fact name="The word">
        <code>{asWritten}</code>
      </Fact>
      {stages.map(({ stage, ...result }) => (
        <Fact key={stage} name={STAGES[stage]}>
          {result.words.length ? <Words {...result} /> : 'to nothing: the word is gone'}
        </Fact>
      ))}
      {unmatched && <Fact name={STAGES.globs}>none, so the pattern is passed on as text</Fact>}
    </dl>
  )
}

function statusInWords({ status, stageStatuses }: StepDetail): string {
  if (status === undefined) return 'None: the trace ends before this step does.'
  const stages = stageStatuses ? `; the stages gave ${stageStatuses.join(', ')}` : ''
  return `${status}, ${status ? 'failure' : 'success'}${stages}`
}

function Details(step: StepDetail): ReactElement {
  const { asWritten, origin, text, words, changes, written, sentences, process } = step
  return (
    <>
      <dl className="facts">
        <Fact name="As written">
          <code>{asWritten}</code>
          {origin && <div className="muted">in {origin}</div>}
        </Fact>
        {words.length > 0 && (
          <Fact name="Words">
            <Words {...step} />
          </Fact>
        )}
        {step.kind === 'assignment' && text !== asWritten && (
          <Fact name="Expanded">
            <code>{text}</code>
          </Fact>
        )}
        {changes.length > 0 && (
          <Fact name="Changed">
            {changes.map((change) => (
              <div key={keyOfChange(change)}>
                <code>{describeChange(change)}</code>
              </div>
            ))}
          </Fact>
        )}
        {written.map((each) => (
          <Fact key={keyOfWritten(each)} name="Wrote">
            <code>{each.text}</code>
            <div className="muted">
              {count(each.size, 'byte')} to {each.to === 'pipe' ? 'a pipe' : each.name}
            </div>
          </Fact>
        ))}
        <Fact name="Status">{statusInWords(step)}</Fact>
      </dl>
      <p>
        <Prose>{sentences.join(' ')}</Prose>
      </p>
      {step.errexit && (
        <Notice>
          <StepProse>{step.errexit}</StepProse>
        </Notice>
      )}
      {step.expansions.map((expansion) => (
        <Expansion key={expansion.start} {...expansion} />
      ))}
      {process.explanation && (
        <p className="where" data-kind={process.kind}>
          <strong>It runs in process {process.pid}.</strong> <Prose>{process.explanation}</Prose>
        </p>
      )}
    </>
  )
}

export function StepPane(): ReactElement {
  const step = useStore((state) => state.snapshot?.step)
  return (
    <Pane
      title="This step"
      aside={
        step && (
          <span className="muted">
            step {step.number.toLocaleString('en')}, line {step.line}
            {step.file && ` of ${step.file}`}
          </span>
        )
      }
    >
      {step ? (
        <Details {...step} />
      ) : (
        <>
          <p>
            The run is over. Press <strong>Step</strong>, or click any row of the trace, to go through it one command at
            a time.
          </p>
          <p className="muted">
            Each coloured box is a separate process. Most are <em>subshells</em>: copies of the shell, whose changes to
            variables are discarded when they end.
          </p>
        </>
      )}
    </Pane>
  )
}
