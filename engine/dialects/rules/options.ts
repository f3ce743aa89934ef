// How shells differ in their options and in `set`.
import { flag } from '../define.ts'

export const optionsRules = {
  pipefailOption: flag({
    title: '`set -o pipefail`',
    values: { bash: true, dash: false, ash: true },
    says: { true: 'has the option pipefail', false: 'has no option pipefail' },
    advice: 'Try it in a subshell first: `(set -o pipefail) 2>/dev/null && set -o pipefail`.',
    feature: true,
    witness: 'set -o pipefail\nfalse | true\necho $?\n',
  }),
}
