// Which commands each shell has built in. A name here that has no implementation is reported as unsupported.
import { type ByShell, type ShellId, valueFor } from './define.ts'

export interface BuiltinEntry {
  /** The implementations to try in order: the family's own, such as `zsh:read`, then the common one. */
  readonly implementations: readonly string[]
  /** A special builtin in the standard's sense. Rules say what follows from that in each shell. */
  readonly special: boolean
}

export type BuiltinTable = ReadonlyMap<string, BuiltinEntry>

const SPECIAL = '. : break continue eval exec exit export readonly return set shift times trap unset'
const REGULAR = '[ alias bg cd command echo false fg getopts jobs kill pwd read test true ulimit umask unalias wait'
const BASH3 = `bind builtin caller compgen complete declare dirs disown enable fc hash help history let local logout
  popd printf pushd shopt suspend type typeset`

const NAMES: ByShell<{ families: string[]; special: string; regular: string }> = {
  bash: { families: ['bash'], special: 'source', regular: `${BASH3} compopt mapfile readarray` },
  bash3: { families: ['bash'], special: 'source', regular: BASH3 },
  dash: { families: ['dash'], special: 'local', regular: 'chdir hash printf type' },
  ash: { families: ['ash', 'dash'], special: 'local source', regular: '[[ chdir hash help history let printf type' },
  zsh: {
    families: ['zsh'],
    special: 'declare float integer local source typeset',
    regular: `- autoload bindkey builtin bye chdir compadd compctl dirs disable disown echotc echoti emulate enable fc
      functions getln hash history let limit log logout noglob popd print printf private pushd pushln r rehash sched
      setopt strftime suspend ttyctl type unfunction unhash unlimit unsetopt vared whence where which zcompile zformat zle
      zmodload zparseopts zregexparse zstat zstyle`,
  },
  ksh: {
    families: ['ksh'],
    special: 'typeset',
    regular: `autoload builtin compound disown enum fc float functions hash hist integer let nameref print printf
      redirect sleep source stop suspend type whence`,
  },
  mksh: {
    families: ['mksh'],
    special: '',
    regular: '\\builtin bind builtin chdir fc let print realpath rename source suspend typeset whence',
  },
}

export function builtinsOf(shell: ShellId): BuiltinTable {
  const { families, special, regular } = valueFor(NAMES, shell)
  const entries = (names: string, special: boolean): [string, BuiltinEntry][] =>
    (names.match(/\S+/g) ?? []).map((name) => [
      name,
      { special, implementations: [...families.map((family) => `${family}:${name}`), name] },
    ])
  return new Map([...entries(`${SPECIAL} ${special}`, true), ...entries(`${REGULAR} ${regular}`, false)])
}
