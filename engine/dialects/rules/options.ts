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
  unknownOptionNameIsSpecialError: flag({
    title: '`set -o` with an unknown name',
    values: { bash: true, ash: false },
    says: { true: 'treats it like any other error of a special builtin', false: 'only fails that command' },
    witness: 'set -o nothing\necho "still here: $?"\n',
  }),
  unknownOptionNameStatus: choice({
    title: 'the status of `set -o` with an unknown name',
    values: { bash: 2, bash3: 1, ash: 1, zsh: 1, mksh: 1 },
    says: { 1: 'gives 1', 2: 'gives 2' },
    witness: '(set -o nothing)\necho $?\n',
  }),
  functionOptions: choice({
    title: 'options that a function changes',
    values: { bash: 'global', zsh: 'on-request', ksh: 'keyword', mksh: 'global' },
    says: {
      global: 'leaves them changed',
      'on-request': 'puts them back if `localoptions` is on, and `xtrace` always',
      keyword: 'puts them back if the function was defined with the word `function`',
    },
    witness: 'function f { set -x -u; }\nf 2>/dev/null\necho "$-"\n',
  }),
}
