// The rules of word expansion.
import { expansionOperatorRules } from './expansion-operators.ts'
import { expansionParameterRules } from './expansion-parameters.ts'
import { expansionPatternRules } from './expansion-patterns.ts'
import { expansionWordRules } from './expansion-words.ts'

export const expansionRules = {
  ...expansionWordRules,
  ...expansionPatternRules,
  ...expansionParameterRules,
  ...expansionOperatorRules,
}
