// Says what names stand for: `command -v` and `-V`, and the common part of `type` and `whence`.
import { printFunction } from '../../syntax/index.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import { type Meaning, meaningsOf, type Search } from './lookup/meanings.ts'
import { isNotLoaded } from './variables/autoload.ts'

export interface Description extends Search {
  /** A line or more, without the last newline; or nothing. */
  found(name: Bytes, meaning: Meaning): Bytes | undefined
  missing?(name: Bytes): void
}

/** A sentence, as from `type`. */
export function inWords(shell: Shell, name: Bytes, meaning: Meaning): Bytes {
  const style = shell.messages.describeStyle
  switch (meaning.kind) {
    case 'alias':
      return `${name} is ${meaning.global ? `a global alias for ${meaning.text}` : style.alias(meaning.text)}`
    case 'keyword':
      return `${name} is a ${style.keyword}`
    case 'function': {
      if (style.notLoaded && isNotLoaded(meaning.callee)) return `${name} is ${style.notLoaded}`
      const body = style.showsBody ? `\n${printFunction(name, meaning.callee.definition, 'bash')}` : ''
      return `${name} is a ${style.function(meaning.callee.file)}${body}`
    }
    case 'builtin':
      return `${name} is a ${meaning.special && style.namesSpecial(shell.options.posix) ? 'special ' : ''}shell builtin`
    default:
      return `${name} is ${name.includes('/') ? meaning.path : style.file(meaning.path, meaning.hashed)}`
  }
}

export const briefly = (name: Bytes, meaning: Meaning): Bytes => (meaning.kind === 'file' ? meaning.path : name)

export function reportMissing(shell: Shell, name: Bytes, builtin: Bytes): void {
  const { missing } = shell.messages.describeStyle
  if (missing) shell.print(`${missing(name)}\n`)
  else shell.warn(`${name}: not found`, builtin)
}

/** Gives the number of names that stand for nothing. */
export function describeAll(shell: Shell, names: readonly Bytes[], description: Description): number {
  let missing = 0
  for (const name of names) {
    const meanings = meaningsOf(shell, name, description)
    for (const meaning of meanings) {
      const text = description.found(name, meaning)
      if (text !== undefined) shell.print(`${text}\n`)
    }
    if (meanings.length) continue
    missing++
    description.missing?.(name)
  }
  return missing
}

export function describeCommands(shell: Shell, names: readonly Bytes[], style: 'v' | 'V', path?: Bytes): number {
  const { describeStyle } = shell.messages
  const asCommand = (name: Bytes, meaning: Meaning): Bytes =>
    meaning.kind === 'alias' ? describeStyle.aliasCommand(name, meaning.text) : briefly(name, meaning)
  const description: Description =
    style === 'v'
      ? { path, found: asCommand }
      : {
          path,
          found: (name, meaning) => inWords(shell, name, meaning),
          missing: (name) => reportMissing(shell, name, 'command'),
        }
  const several = names.length > 1 ? shell.rules.commandLookupOfSeveral : 'all'
  let missing = 0
  for (const name of several === 'first' ? names.slice(0, 1) : names) {
    missing += describeAll(shell, [name], description)
    if (missing && several === 'until-missing') break
  }
  return missing === 0 || (several === 'any' && missing < names.length) ? 0 : shell.rules.lookupFailureStatus
}
