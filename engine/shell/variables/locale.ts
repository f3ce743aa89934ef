// What a shell does when the variables that choose its locale change.

import type { Bytes } from '../../text/bytes.ts'
import { isUtf8Locale } from '../../text/utf8.ts'
import { errorPrefix } from '../error-prefix.ts'
import type { Shell } from '../shell.ts'

/** The machine has only these. */
const INSTALLED = /^(C|POSIX|C\.[uU][tT][fF]-?8|)$/

export const LOCALE_VARIABLES = ['LANG', 'LC_ALL', 'LC_COLLATE', 'LC_CTYPE', 'LC_MESSAGES', 'LC_NUMERIC', 'LC_TIME']

/** An assignment before a program is for that program alone. */
function concernsShell({ variables: { scope }, functions, dialect }: Shell): boolean {
  return scope.kind !== 'prefix' || functions.has(scope.name) || dialect.builtins.has(scope.name)
}

export function localeChanged(shell: Shell, name: Bytes, isAssigned = false): void {
  const { variables } = shell
  const value = variables.get(name) ?? ''
  const chosen = variables.get('LC_ALL') || variables.get('LC_CTYPE') || variables.get('LANG') || ''
  const isStarting = variables.author === 'environment'
  if (INSTALLED.test(chosen)) variables.localeIsUtf8 = isUtf8Locale((each) => variables.get(each))
  else if (isStarting)
    variables.localeIsUtf8 =
      !variables.get('LC_ALL') && isUtf8Locale((each) => (each === 'LANG' ? variables.get(each) : undefined))
  const isOverridden = name !== 'LC_ALL' && variables.get('LC_ALL')
  if (INSTALLED.test(value) || isOverridden || shell.rules.missingLocale !== 'warns') return
  if (!isStarting && !(isAssigned && concernsShell(shell))) return
  const prefix = isStarting ? `${shell.process.argv[0]}: ` : errorPrefix(shell, undefined, 'warning')
  shell.printError(shell.messages.missingLocale({ name, locale: value, prefix, isStarting }))
}
