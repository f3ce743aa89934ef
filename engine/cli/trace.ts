// `shellscope trace`.
import { Inspection, type Row, run, type StateChange, type StepSummary } from '../index.ts'
import type { Invocation } from './arguments.ts'
import { doubtsAbout, paint, printJson, say, statusOf } from './console.ts'
import { inputOf } from './input.ts'

const ROWS_AT_ONCE = 1000

function describeChange({ kind, name, value, declaredOnly }: StateChange): string {
  if (kind !== 'variable')
    return [kind, name, value].filter((word, index) => word && (index !== 1 || word !== kind)).join(' ')
  return declaredOnly ? `${name} declared` : value === undefined ? `${name} unset` : `${name}=${value}`
}

function describeStep({ number, line, text, changes, written, status, stageStatuses }: StepSummary): string {
  const effects = [
    ...changes.map(describeChange).filter((change) => change !== text),
    ...written.map(({ name, text }) => `${name}: ${text}`),
  ]
  const statuses = stageStatuses?.some(Boolean) ? stageStatuses.join(' | ') : status || undefined
  return [
    paint('dim', `${number}. line ${line}:`),
    text,
    effects.length ? paint('cyan', `[${effects.join(', ')}]`) : '',
    statuses ? paint('red', `status ${statuses}`) : '',
  ]
    .filter(Boolean)
    .join(' ')
}

function describeRow(row: Row): string {
  switch (row.type) {
    case 'step':
      return describeStep(row.step)
    case 'process':
      return `${paint('bold', row.process.title)}, process ${row.process.pid}: ${row.process.reason}`
    case 'loop':
      return paint('bold', row.head)
    case 'heading':
      return `${paint('bold', row.title)}: ${row.reason}`
    case 'process-end': {
      const discarded = row.discarded.length ? ` Discarded: ${row.discarded.map(describeChange).join(', ')}` : ''
      return paint(
        'yellow',
        `${row.status === undefined ? 'Still running.' : `Ended with status ${row.status}.`}${discarded}`,
      )
    }
  }
}

export async function traceCommand(invocation: Invocation): Promise<number> {
  const result = run({ ...(await inputOf(invocation)), trace: true })
  if (invocation.json) {
    printJson(result)
    return statusOf(result)
  }
  const inspection = new Inspection(result)
  for (let from = 0, count = 1; from < count; from += ROWS_AT_ONCE) {
    const window = inspection.rows(from, from + ROWS_AT_ONCE)
    process.stdout.write(window.rows.map((row) => `${'│ '.repeat(row.rails.length)}${describeRow(row)}\n`).join(''))
    count = window.count
  }
  for (const { id, line, message } of result.notes ?? [])
    process.stdout.write(`\n${paint('yellow', `Note (${id}), line ${line}:`)} ${message}\n`)
  if (result.trace?.truncated) say('The trace is full. The run went on untraced.')
  doubtsAbout(result).forEach(say)
  return statusOf(result)
}
