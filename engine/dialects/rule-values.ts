// What a run needs of each rule. The page's build works it out, and so leaves the rules' sentences behind.
import type { Rule } from './define.ts'
import { ruleDefinitions } from './rules/index.ts'

export const ruleValues: Readonly<Record<string, Pick<Rule, 'values' | 'options'>>> = Object.fromEntries(
  Object.entries(ruleDefinitions).map(([name, { values, options }]) => [name, { values, options }]),
)
