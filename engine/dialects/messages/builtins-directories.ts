// What `cd` and `pwd` say.
import type { Bytes } from '../../text/bytes.ts'
import { dollarQuote, hasUnprintable } from '../../text/quoting.ts'
import { wording } from '../define.ts'

const GONE = 'No such file or directory'

const LOST = `error retrieving current directory: getcwd: cannot access parent directories: ${GONE}\n`

const withCarets = (text: Bytes): Bytes =>
  text
    .replaceAll('\t', '\\t')
    .replaceAll('\n', '\\n')
    .replace(/[\x00-\x1f\x7f]/g, (byte) => `^${String.fromCharCode(byte.charCodeAt(0) ^ 0x40)}`)

export const directoryMessages = {
  cdOptions: wording({ bash: 'LPe', bash3: 'LP', dash: 'LP' }),
  cdFailed: wording({
    bash: (path: Bytes, reason: string, _absolute: Bytes): Bytes =>
      `${hasUnprintable(path) ? dollarQuote(path) : path}: ${reason}`,
    bash3: (path, reason) => `${path}: ${reason}`,
    dash: (path) => `can't cd to ${path}`,
    ash: (path, reason) => `can't cd to ${path}: ${reason}`,
    zsh: (path, reason) => `${reason.toLowerCase()}: ${withCarets(path)}`,
    ksh: (path, reason, absolute) => `${path.startsWith('..') ? absolute : path}: [${reason}]`,
    mksh: (_, reason, absolute) => `${absolute}: ${reason}`,
  }),
  cdFailedStatus: wording({ bash: 1, dash: 2, mksh: 2 }),
  cdNotOnPath: wording({
    bash: (path: Bytes): Bytes => `${path}: [${GONE}]`,
    mksh: (path) => `${path}: bad directory`,
  }),
  /** After entering a directory that has been removed. */
  cdIntoRemoved: wording({ bash: `cd: ${LOST}`, dash: '', zsh: '', ksh: '' }),
  /** With no message, the shell stays where it is. */
  cdVariableUnset: wording({
    bash: (name: string): string => `${name} not set`,
    dash: () => '',
    zsh: () => '',
    ksh: () => 'bad directory',
    mksh: (name) => (name === 'HOME' ? 'no home directory (HOME not set)' : 'no OLDPWD'),
  }),
  cdEmptyOperand: wording({ bash: '', ksh: 'bad directory', mksh: '' }),
  cdBadSubstitution: wording({
    bash: (_old: Bytes): Bytes => 'bad substitution',
    zsh: (old) => `string not in pwd: ${old}`,
  }),
  pwdOptions: wording({ bash: 'LP', zsh: 'rLP' }),
  pwdRefusesOperands: wording({ bash: false, zsh: true, mksh: true }),
  pwdRemoved: wording<(logical: Bytes) => { warning?: Bytes; error?: Bytes; output?: Bytes; status: number }>({
    bash: () => ({
      error: `pwd: ${LOST}`,
      status: 1,
    }),
    dash: () => ({ warning: `getcwd() failed: ${GONE}`, output: '\n', status: 0 }),
    ash: () => ({ output: '\n', status: 0 }),
    zsh: (logical) => ({ output: `${logical}\n`, status: 0 }),
    ksh: () => ({ warning: `cannot determine present working directory [${GONE}]`, status: 1 }),
    mksh: () => ({ warning: `can't determine current directory: ${GONE}`, status: 1 }),
  }),
}
