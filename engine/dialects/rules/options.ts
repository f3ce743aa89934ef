// How shells differ in their options and in `set`.
import { choice, flag } from '../define.ts'

export const optionsRules = {
  pipefailOption: flag({
    title: '`set -o pipefail`',
    values: { bash: true, dash: false, ash: true },
    says: { true: 'has the option pipefail', false: 'has no option pipefail' },
    advice: 'Try it in a subshell first: `(set -o pipefail) 2>/dev/null && set -o pipefail`.',
    feature: true,
    witness: 'set -o pipefail\nfalse | true\necho $?\n',
  }),
  setAssignsArrays: flag({
    title: '`set -A name values`',
    values: { bash: false, zsh: true, ksh: true },
    says: { true: 'fills an array', false: 'has no option `-A`' },
    advice: 'Write `name=(values)`.',
    feature: true,
    witness: 'set -A list a b\necho "$? ${#list[@]}"\n',
  }),
  unknownOptionNameStatus: choice({
    title: 'the status of `set -o` with an unknown name',
    values: { bash: 2, bash3: 1, ash: 1, zsh: 1, mksh: 1 },
    says: { 1: 'gives 1', 2: 'gives 2' },
    witness: '(set -o nothing)\necho $?\n',
  }),
  unknownOptionNameReach: choice({
    title: '`set -o` with an unknown name',
    values: { bash: 'special', ash: 'command', zsh: 'shell' },
    says: {
      special: 'treats it like any other error of a special builtin',
      command: 'only fails that command',
      shell: 'exits',
    },
    witness: 'set -o nothing\necho "still here: $?"\n',
  }),
  functionsKeepOptionsLocal: flag({
    title: 'options that a function changes',
    values: { bash: false, zsh: true, mksh: true },
    says: {
      true: "puts `xtrace` back on return, and with zsh's `localoptions` all of them",
      false: 'leaves them changed',
    },
    witness: 'f() { set -x; }\nf 2>/dev/null\necho "$-"\n',
  }),
  setPlusEndsOptions: flag({
    title: 'a lone `+` in `set`',
    values: { bash: false, zsh: true, ksh: true },
    says: { true: 'takes it as the end of the options', false: 'skips it' },
    advice: 'Write `--`.',
    witness: 'set + -u\necho "[$1]"\n',
  }),
  allexportCoversEveryAssignment: flag({
    title: 'what `set -a` exports',
    values: { bash: true, mksh: false },
    says: {
      true: 'exports every variable that gets a value',
      false: 'exports only those of plain assignments and `read`',
    },
    advice: 'Name the variable in `export`.',
    witness: 'set -a\nfor item in one; do printenv item; done\n',
  }),
}
