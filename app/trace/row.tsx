// One row of a trace, inside its slice of every box that encloses it.
import { ChevronDown, ChevronRight } from 'lucide-react'
import { memo, type ReactElement } from 'react'
import type { Row } from '../../engine/index.ts'
import { capitalize } from '../ui/parts.tsx'
import { describeDiscarded, EffectChips, keyOfChange, StatusChip } from './effects.tsx'

type RowOf<Type extends Row['type']> = Extract<Row, { type: Type }>

function StepContent({ step }: RowOf<'step'>): ReactElement {
  return (
    <>
      <span className="line-number">
        {step.file && `${step.file.slice(step.file.lastIndexOf('/') + 1)}:`}
        {step.line}
      </span>
      {step.stageStatuses || step.kind === 'pipeline' ? (
        <span className="command muted">Pipeline{step.stageStatuses && ` of ${step.stageStatuses.length} stages`}</span>
      ) : (
        <code className="command">{step.text}</code>
      )}
      <span className="effects">
        <EffectChips {...step} />
        {step.calls && <span className="chip">{step.calls}</span>}
        {step.programPid && (
          <span className="chip" data-kind="program" title={`It ran in a process of its own, ${step.programPid}`}>
            program
          </span>
        )}
      </span>
      <StatusChip {...step} />
    </>
  )
}

function EndContent({ status, signal, discarded }: RowOf<'process-end'>): ReactElement {
  if (status === undefined) return <span className="caption muted">Still running where the trace ends.</span>
  return (
    <span className="caption" title={discarded.map(describeDiscarded).join('\n')}>
      <span className="muted">
        {signal ? `Killed by signal ${signal}` : 'Ended'}, status {status}.{' '}
      </span>
      {discarded.length ? <strong>Discarded:</strong> : <span className="muted">Nothing to discard.</span>}
      {discarded.map((change) => (
        <del key={keyOfChange(change)}>
          {' '}
          <code>{describeDiscarded(change)}</code>
        </del>
      ))}
    </span>
  )
}

function Content({ row, folded }: { row: Row; folded: boolean }): ReactElement {
  switch (row.type) {
    case 'step':
      return <StepContent {...row} />
    case 'process':
      return (
        <>
          <span className="caption" title={row.process.explanation.replaceAll('`', '')}>
            <strong>{row.process.title}</strong>{' '}
            {folded ? <code>{row.process.code}</code> : <span className="muted">{row.process.reason}</span>}
          </span>
          <span className="pid">process {row.process.pid}</span>
        </>
      )
    case 'process-end':
      return <EndContent {...row} />
    case 'loop':
      return (
        <span className="caption muted">
          Loop <code>{row.head}</code>
        </span>
      )
    case 'heading':
      return (
        <span className="caption">
          <strong>{capitalize(row.title)}</strong> <span className="muted">{row.reason}</span>
        </span>
      )
  }
}

export const TraceRow = memo(function TraceRow({ row, folded }: { row: Row; folded: boolean }): ReactElement {
  const Chevron = folded ? ChevronRight : ChevronDown
  const content = (
    <div className={`row-content ${row.type}`} data-kind={row.type === 'process' ? row.process.kind : undefined}>
      <span className="fold" data-fold={row.foldable || undefined}>
        {row.foldable && <Chevron size={14} />}
      </span>
      <Content row={row} folded={folded} />
    </div>
  )
  return row.rails.reduceRight(
    (inner, rail) => (
      <div className={rail === 'frame' ? 'rail frame' : 'rail box'} data-kind={rail}>
        {inner}
      </div>
    ),
    content,
  )
})
