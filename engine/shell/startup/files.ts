// The files that a shell reads before its own commands, such as `$BASH_ENV` and `~/.profile`.
import { type Routine, settle } from '../../kernel/task.ts'
import { parseWord } from '../../syntax/index.ts'
import type { Bytes } from '../../text/bytes.ts'
import { runCommand } from '../execution/dispatch.ts'
import { parseHost } from '../execution/reader.ts'
import { compileText } from '../expansion/index.ts'
import type { Shell } from '../shell.ts'
import type { CommandLine } from './arguments.ts'

/** For each file to read, the names to try for it. */
function* candidates(shell: Shell, { longOptions }: CommandLine): Routine<Bytes[][]> {
  const { variables, options } = shell
  const { interactive, login_shell: isLogin } = options
  const inHome = (...names: string[]): Bytes[] => names.map((name) => `${variables.get('HOME') ?? ''}/${name}`)
  const only = (isRead: boolean | undefined, names: Bytes[]): Bytes[] => (isRead ? names : [])
  function* namedBy(variable: string): Routine<Bytes[]> {
    const text = variables.get(variable)
    return text ? [yield* settle(compileText(parseWord(text, parseHost(shell), 'double-quoted'), 'word')(shell))] : []
  }
  const hasZshenv = shell.process.files.find(inHome('.zshenv')[0]) !== undefined
  if (!isLogin && !interactive && !variables.get('BASH_ENV') && !hasZshenv) return []
  switch (shell.rules.startupFiles) {
    case 'zsh':
      return options.rcs === false
        ? []
        : [inHome('.zshenv'), only(isLogin, inHome('.zprofile')), only(interactive, inHome('.zshrc'))]
    case 'posix':
      return [only(isLogin, inHome('.profile')), interactive ? yield* namedBy('ENV') : []]
    case 'bash': {
      const given = longOptions.get('rcfile') ?? longOptions.get('init-file')
      return [
        only(isLogin && !longOptions.has('noprofile'), inHome('.bash_profile', '.bash_login', '.profile')),
        only(interactive && !isLogin && !longOptions.has('norc'), given ? [given] : inHome('.bashrc')),
        interactive ? [] : yield* namedBy('BASH_ENV'),
      ]
    }
  }
}

export function* readStartupFiles(shell: Shell, line: CommandLine): Routine<void> {
  for (const names of yield* candidates(shell, line)) {
    const path = names.find((name) => shell.process.files.find(name)?.kind === 'file')
    if (path) yield* settle(runCommand(shell, ['.', path.includes('/') ? path : `./${path}`], { skipFunctions: true }))
  }
}
