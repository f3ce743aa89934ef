// Gathers the rules and messages of every area into one table for each shell.
import { type BuiltinTable, builtinsOf } from './builtins.ts'
import { type ByShell, type ShellId, valueFor } from './define.ts'
import { arithmeticMessages } from './messages/arithmetic.ts'
import { builtinsMessages } from './messages/builtins.ts'
import { executionMessages } from './messages/execution.ts'
import { expansionMessages } from './messages/expansion.ts'
import { jobsMessages } from './messages/jobs.ts'
import { optionsMessages } from './messages/options.ts'
import { syntaxMessages } from './messages/syntax.ts'
import { variablesMessages } from './messages/variables.ts'
import { ruleValues } from './rule-values.ts'
import type { RuleName, Rules } from './rules/index.ts'

const MESSAGES = {
  ...syntaxMessages,
  ...expansionMessages,
  ...variablesMessages,
  ...arithmeticMessages,
  ...executionMessages,
  ...jobsMessages,
  ...builtinsMessages,
  ...optionsMessages,
}

export type { RuleName, Rules }
export type Messages = { readonly [Name in keyof typeof MESSAGES]: (typeof MESSAGES)[Name]['bash'] }

export interface Dialect {
  readonly id: ShellId
  readonly rules: Rules
  readonly messages: Messages
  readonly builtins: BuiltinTable
}

function column<Definition>(
  table: Record<string, Definition>,
  pick: (definition: Definition) => unknown,
): Record<string, unknown> {
  // The spread turns a dictionary into an object with fast properties.
  return { ...Object.fromEntries(Object.entries(table).map(([name, definition]) => [name, pick(definition)])) }
}

const dialects = new Map<ShellId, Dialect>()

export function dialectOf(id: ShellId): Dialect {
  const dialect = dialects.get(id) ?? {
    id,
    rules: column(ruleValues, (rule) => valueFor(rule.values, id)) as Rules,
    messages: column<ByShell<unknown>>(MESSAGES, (message) => valueFor(message, id)) as Messages,
    builtins: builtinsOf(id),
  }
  dialects.set(id, dialect)
  return dialect
}

export const ruleValue = <Name extends RuleName>(shell: ShellId, name: Name): Rules[Name] =>
  dialectOf(shell).rules[name]
