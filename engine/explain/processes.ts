// Says what a process or a frame is and why it exists, for a reader who may never have heard of a subshell.
import { showInline, showSourceInline } from '../trace/display.ts'
import type { ProcessKind, TraceFrame, TraceProcess } from '../trace/types.ts'

export interface ProcessLabel {
  pid: number
  kind: ProcessKind
  title: string
  /** A few words on why it exists. */
  reason: string
  /** A sentence or two on what follows from that. */
  explanation: string
  /** What it runs. */
  code: string
}

const COPY = 'a copy of the shell: it starts with every variable, and what it changes is discarded when it ends.'

export const PROCESS_KINDS: Record<ProcessKind, Pick<ProcessLabel, 'title' | 'reason' | 'explanation'>> = {
  script: { title: 'The script', reason: 'the shell that runs it', explanation: '' },
  subshell: {
    title: 'Subshell',
    reason: '( ) runs in a copy of the shell',
    explanation: `Code in parentheses runs in a subshell, ${COPY}`,
  },
  pipeline: {
    title: 'Pipeline stage',
    reason: 'a copy of the shell, with its own variables',
    explanation: `The stages of a pipeline run at the same time, so this one has a subshell, ${COPY}`,
  },
  'command-substitution': {
    title: 'Command substitution',
    reason: 'a copy of the shell, whose output is captured',
    explanation: `To capture its output, the code in \`$( )\` runs in a subshell, ${COPY}`,
  },
  'process-substitution': {
    title: 'Process substitution',
    reason: 'a copy of the shell, behind a file name',
    explanation: `The code in \`<( )\` or \`>( )\` runs beside its command in a subshell, ${COPY}`,
  },
  background: {
    title: 'Background job',
    reason: 'a copy of the shell, running alongside',
    explanation: `So that the script can go on without waiting, a command before \`&\` runs in a subshell, ${COPY}`,
  },
  coprocess: {
    title: 'Coprocess',
    reason: 'a copy of the shell, joined to it by two pipes',
    explanation: `A coprocess runs beside the script in a subshell, ${COPY}`,
  },
  program: {
    title: 'Program',
    reason: 'it gets only the exported variables',
    explanation: 'A program gets only the exported variables, and cannot change the shell’s.',
  },
}

function titleOf({ kind, stage, argv }: TraceProcess): string {
  if (stage) return `Stage ${stage.number}, a subshell`
  if (kind === 'program' && argv) return `Program ${showInline(argv[0], 40)}`
  return PROCESS_KINDS[kind].title
}

export function labelProcess(process: TraceProcess): ProcessLabel {
  const { pid, kind, place, argv = [] } = process
  const code = place ? showSourceInline(place) : showInline(argv.slice(0, 20).join(' '))
  return { ...PROCESS_KINDS[kind], pid, kind, title: titleOf(process), code }
}

export function labelFrame({ kind, name }: TraceFrame): string {
  const shown = showInline(name, 60)
  const labels = { function: `function ${shown}`, source: `sourced file ${shown}`, eval: 'eval', trap: `${shown} trap` }
  return labels[kind]
}
