// How each shell words the errors of expansion.
import type { Bytes } from '../../text/bytes.ts'
import { wording } from '../define.ts'

const notSet = (name: Bytes): Bytes => `${name}: parameter not set`

export const expansionMessages = {
  /** `sigil` is the `$` of an unbraced positional or special parameter. */
  unboundVariable: wording<(name: Bytes, sigil: Bytes) => Bytes>({
    bash: (name, sigil) => `${sigil}${name}: unbound variable`,
    dash: notSet,
    zsh: notSet,
    ksh: notSet,
  }),
  missingParameter: wording<(colon: boolean, unset: boolean) => Bytes>({
    bash: (colon) => (colon ? 'parameter null or not set' : 'parameter not set'),
    bash3: () => 'parameter null or not set',
    dash: (colon) => (colon ? 'parameter not set or null' : 'parameter not set'),
    zsh: () => 'parameter not set',
    ksh: (_, unset) => (unset ? 'parameter not set' : 'parameter null'),
    mksh: () => 'parameter null or not set',
  }),
  badSubstitution: wording<(expansion: Bytes, enclosing: Bytes, word: Bytes) => Bytes>({
    bash: (_, enclosing) => `${enclosing}: bad substitution`,
    dash: () => 'Bad substitution',
    ash: () => 'syntax error: bad substitution',
    zsh: () => 'bad substitution',
    ksh: (_, __, word) => `${word}: bad substitution`,
    mksh: (expansion) => `${expansion.replace(/^([^:(]*:)(?=[\d(])/, '$1 ')}: bad substitution`,
  }),
  cannotAssignParameter: wording<(name: Bytes, expansion: Bytes) => Bytes>({
    bash: (name) => `$${name}: cannot assign in this way`,
    dash: (name) => `${name}: bad variable name`,
    zsh: (name) => `not an identifier: ${name}`,
    ksh: (_, expansion) => `${expansion}: bad substitution`,
  }),
  negativeSlice: wording<(length: Bytes, end: number, start: number) => Bytes>({
    bash: (length) => `${length}: substring expression < 0`,
    zsh: (_, end, start) => `substring expression: ${end} < ${start}`,
  }),
}
