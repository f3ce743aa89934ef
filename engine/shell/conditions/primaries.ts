// The tests that look into the shell, for `test` and `[[ ]]` alike.

import { compareFiles, testUnary } from '../../common/test-primaries.ts'
import type { Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { findOption, holds, optionForLetter } from '../options/index.ts'
import type { Shell } from '../shell.ts'
import { isSet, referenceOf } from '../variables/index.ts'

/** Whether an option is on, or `undefined` if there is none of that name. */
export function optionState(shell: Shell, name: Bytes): boolean | undefined {
  const { setSyntax } = shell.messages
  if (name.startsWith('!') && setSyntax === 'mksh') return optionState(shell, name.replace(/^!+/, '')) === false
  if (name.startsWith('?') && (setSyntax === 'korn' || setSyntax === 'mksh'))
    return findOption(shell, name.slice(1)) !== undefined
  const isLetter = name.length === 1 && shell.messages.optionTable.spelling === 'zsh'
  const option = isLetter ? optionForLetter(shell, name) : findOption(shell, name)
  return option && holds(shell, option)
}

export function testInShell(shell: Shell, operator: string, operand: Bytes): Task<boolean> {
  switch (operator) {
    case '-v':
      return isSet(shell, operand)
    case '-R':
      return referenceOf(shell, operand) !== undefined
    case '-o':
      return optionState(shell, operand) ?? false
    default:
      return testUnary(shell.process, operator, operand)
  }
}

export const compareFilesInShell = (shell: Shell, left: Bytes, operator: string, right: Bytes): boolean =>
  compareFiles(shell.process, left, operator, right, () => shell.rules.missingFileIsOlder)
