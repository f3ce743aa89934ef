// Where a shell says that it is: the start of its messages, and `$LINENO`.
import type { PrefixStyle } from '../dialects/messages/execution-prefix.ts'
import type { Bytes } from '../text/bytes.ts'
import type { Shell } from './shell.ts'

export type { PrefixStyle }

export function errorPrefix(shell: Shell, builtin?: Bytes, style?: PrefixStyle, line = shell.line): Bytes {
  return shell.messages.errorPrefix({
    name: shell.name,
    program: shell.process.argv[0],
    input: shell.startup.input,
    interactive: shell.options.interactive ?? false,
    file: shell.file,
    line,
    readLine: style === 'syntax' ? line : shell.readLine,
    frame: shell.frame,
    builtin,
    runningBuiltin: shell.builtinName,
    style,
  })
}

/** The value of `$LINENO`. */
export function lineNumber(shell: Shell): number {
  const definition = shell.frame?.function?.definition
  return definition && shell.rules.functionLinesRelative ? shell.line - definition.line : shell.line
}
