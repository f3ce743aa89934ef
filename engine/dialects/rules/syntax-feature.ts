// The common form of the rules that say whether a shell has a construct.
import { type ByShell, flag, type Rule } from '../define.ts'

interface Construct {
  /** As a noun phrase: "here-strings (`<<<`)". */
  what: string
  values: ByShell<boolean>
  /** What a shell that lacks it makes of the text, to follow "does not have ..., and". */
  otherwise?: string
  advice: string
  witness: Rule['witness']
  options?: Rule<boolean>['options']
}

export const construct = ({ what, otherwise, ...rest }: Construct): Rule<boolean> =>
  flag({
    title: `whether the shell has ${what}`,
    says: { true: `has ${what}`, false: `does not have ${what}${otherwise ? `, and ${otherwise}` : ''}` },
    feature: true,
    ...rest,
  })

export const NOT_IN_DASH_OR_ASH = { bash: true, dash: false }
export const NOT_IN_DASH = { bash: true, dash: false, ash: true }
export const ONLY_ZSH = { bash: false, zsh: true }
export const ONLY_KSH = { bash: false, ksh: true, mksh: false }
export const ONLY_MKSH = { bash: false, mksh: true }
export const ONLY_BASH = { bash: true, dash: false, zsh: false, ksh: false }
