// The vocabulary in which differences between shells are written down.

export const SHELL_IDS = ['bash', 'bash-posix', 'bash3', 'dash', 'ash', 'zsh', 'ksh', 'mksh'] as const
export type ShellId = (typeof SHELL_IDS)[number]

/** A value for each shell. One that is left out has its relative's: ash dash's, mksh ksh's, and any other bash's. */
export type ByShell<Value> = { bash: Value } & { [Id in ShellId]?: Value }

const RELATIVES: { [Id in ShellId]?: ShellId } = { ash: 'dash', mksh: 'ksh' }

export function valueFor<Value>(values: ByShell<Value>, shell: ShellId): Value {
  return values[shell] ?? valueFor(values, RELATIVES[shell] ?? 'bash')
}

export type RuleValue = boolean | string | number

/** How far an error reaches: it fails the command, abandons the whole top-level command, or ends the shell. */
export type ErrorReach = 'command' | 'line' | 'shell'

export interface Rule<Value extends RuleValue = RuleValue> {
  /** What the rule decides, as a phrase: "where the last stage of a pipeline runs". */
  title: string
  values: ByShell<Value>
  /** For each value, what a shell with it does, to follow the shell's name: "runs it in a subshell". */
  says: Record<string, string>
  /**
   * A script whose result changes with the rule, recorded in the real shells. Where only the Oils recordings
   * show what bash 3.2 does, the id of that case.
   */
  witness: string | { oils: string }
  /** How to write it so that every shell agrees, or the option that changes the rule. */
  advice?: string
  /** The options that change it, with its value when each is turned on and off. `posix` in bash needs no entry. */
  options?: Record<string, { on: NoInfer<Value>; off: NoInfer<Value> }>
  /** Set where `true` means that the shell has a construct and `false` that it lacks it. */
  feature?: true
}

/** Defines a yes-or-no rule. */
export const flag = (rule: Rule<boolean> & { says: Record<'true' | 'false', string> }): Rule<boolean> => rule

/** Defines a rule with named or numeric values. */
export const choice = <const Value extends string | number>(
  rule: Rule<Value> & { says: Record<NoInfer<Value>, string> },
): Rule<Value> => rule

/** Defines a message: text, or a function from its details to text. The shell adds its own prefix and newline. */
export const wording = <Message>(
  values: { bash: Message } & { [Id in ShellId]?: NoInfer<Message> },
): ByShell<Message> => values
