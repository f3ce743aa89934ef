// Every rule, with its sentences and its witness. Running a script needs only ../rule-values.ts.
import type { Rule } from '../define.ts'
import { arithmeticRules } from './arithmetic.ts'
import { builtinsRules } from './builtins.ts'
import { executionRules } from './execution.ts'
import { expansionRules } from './expansion.ts'
import { jobsRules } from './jobs.ts'
import { optionsRules } from './options.ts'
import { syntaxRules } from './syntax.ts'
import { variablesRules } from './variables.ts'

const RULES = {
  ...syntaxRules,
  ...expansionRules,
  ...variablesRules,
  ...arithmeticRules,
  ...executionRules,
  ...jobsRules,
  ...builtinsRules,
  ...optionsRules,
}

export type RuleName = keyof typeof RULES
export type Rules = { readonly [Name in RuleName]: (typeof RULES)[Name]['values']['bash'] }

export const ruleDefinitions: Readonly<Record<RuleName, Rule>> = RULES

/** For code that runs with every script: the page fetches the sentences only once this is called. */
export const ruleDefinition = (name: RuleName): Rule => RULES[name]
