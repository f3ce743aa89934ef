// Where a shell says that it is: the start of its messages, and `$LINENO`.
import type { PrefixStyle, Whereabouts } from '../dialects/messages/execution-prefix.ts'
import type { Bytes } from '../text/bytes.ts'
import type { Shell } from './shell.ts'

export type { PrefixStyle }

/** The prefix for where the shell is, but for what `particulars` says. */
export function prefixFor(shell: Shell, particulars: Partial<Whereabouts>): Bytes {
  return shell.messages.errorPrefix({
    name: shell.name,
    program: shell.process.argv[0],
    input: shell.startup.input,
    interactive: shell.options.interactive ?? false,
    file: shell.file,
    line: shell.line,
    runningLine: shell.line,
    parsed: shell.parsed,
    frame: shell.frame,
    runningBuiltin: shell.builtinName,
    ...particulars,
  })
}

export const errorPrefix = (shell: Shell, builtin?: Bytes, style?: PrefixStyle): Bytes =>
  prefixFor(shell, { builtin, style })

function isWrittenInSubstitution({ parent, frame, purpose }: Shell): boolean {
  if (!parent || parent.frame !== frame) return false
  return purpose.kind === 'command-substitution' || isWrittenInSubstitution(parent)
}

/** The value of `$LINENO`. */
export function lineNumber(shell: Shell): number {
  if (isWrittenInSubstitution(shell) && !shell.isExpandingTracePrefix && !shell.rules.substitutionsHaveLines) return 0
  if (shell.frame?.kind === 'eval' && !shell.rules.substitutionsHaveLines) return shell.frame.callLine
  const definition = shell.innermost('function', 'source', 'eval')?.function?.definition
  return definition && shell.rules.functionLinesRelative ? shell.line - definition.line : shell.line
}
