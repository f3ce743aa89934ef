// What every shell does about a difference, in words, made from the dialect tables.
import { type Rule, SHELL_IDS, type ShellId, valueFor } from '../dialects/define.ts'
import { dialectOf } from '../dialects/index.ts'
import { ruleDefinitions } from '../dialects/rules/index.ts'
import type { Difference } from './differences.ts'

/** `says` follows the name of one shell, and has code in backticks. */
export interface Behaviour {
  shells: ShellId[]
  says: string
}

export interface Topic {
  /** A rule's name, `builtin:NAME`, `variables`, `wording` or `failure`. */
  id: string
  title: string
  behaviours: Behaviour[]
  /** Of a construct that some shells lack: those that have it. */
  availableIn?: ShellId[]
  /** The portable form, or the option that changes the rule. */
  advice?: string
  /** A script whose result depends on it. */
  witness?: string
}

const PORTABLE_FORMS = new Map<string, string>([
  ['source', 'Write `. ./file`.'],
  ['declare', 'Use a plain assignment, `export` or `readonly`.'],
  ['typeset', 'Use a plain assignment, `export` or `readonly`.'],
  ['local', 'Give the variable a name of its own, or make the body a subshell: `f() ( … )`.'],
  ['let', 'Write `n=$((n + 1))`.'],
  ['integer', 'Write `n=$((n + 1))`.'],
  ['print', "Write `printf '%s\\n' …`."],
  ['mapfile', 'Read the lines with `while IFS= read -r line`.'],
  ['readarray', 'Read the lines with `while IFS= read -r line`.'],
  ['whence', 'Write `command -v name`.'],
  ['pushd', 'Change directory in a subshell: `(cd dir && …)`.'],
  ['[[', 'Write `[ … ]` with quoted operands, and `case` for patterns.'],
])

function behavioursOf(says: (shell: ShellId) => string): Behaviour[] {
  const groups = new Map<string, ShellId[]>()
  for (const shell of SHELL_IDS) groups.set(says(shell), [...(groups.get(says(shell)) ?? []), shell])
  return [...groups].map(([says, shells]) => ({ shells, says }))
}

function ruleTopic(id: string, { title, values, says, advice, witness, feature }: Rule): Topic {
  return {
    id,
    title,
    behaviours: behavioursOf((shell) => says[String(valueFor(values, shell))]),
    availableIn: feature && SHELL_IDS.filter((shell) => valueFor(values, shell) === true),
    advice,
    witness: typeof witness === 'string' ? witness : undefined,
  }
}

function builtinTopic(name: string, shells: readonly ShellId[]): Topic {
  const topic = { id: `builtin:${name}`, title: `the \`${name}\` builtin` }
  const availableIn = SHELL_IDS.filter((shell) => dialectOf(shell).builtins.has(name))
  if (shells.some((shell) => !availableIn.includes(shell))) {
    const behaviours = behavioursOf((shell) => (availableIn.includes(shell) ? 'has it' : 'has no such builtin'))
    return { ...topic, behaviours, availableIn, advice: PORTABLE_FORMS.get(name) }
  }
  const isSpecial = (shell: ShellId): boolean => dialectOf(shell).builtins.get(name)?.special === true
  const says = (shell: ShellId): string => {
    if (shells.every(isSpecial) || !shells.some(isSpecial)) return 'has its own version of it'
    return `has its own version of it, as ${isSpecial(shell) ? 'a special' : 'an ordinary'} builtin`
  }
  return { ...topic, behaviours: shells.map((shell) => ({ shells: [shell], says: says(shell) })) }
}

/** A difference between `shells`, in words. */
export function topicOf(difference: Difference, shells: readonly ShellId[]): Topic {
  if (difference.kind === 'rule') return ruleTopic(difference.name, ruleDefinitions[difference.name])
  if (difference.kind === 'builtin') return builtinTopic(difference.name, shells)
  const [title, says] =
    difference.kind === 'wording'
      ? ['the wording of messages', 'words them in its own way']
      : ['the variables that the shell sets for itself', 'has its own set of them, with its own values']
  return { id: difference.name, title, behaviours: shells.map((shell) => ({ shells: [shell], says })) }
}

/** The status that an error gives and how much it abandons, which the tables keep beside its message. */
export function failureTopic(builtin: string | undefined, shells: readonly ShellId[]): Topic {
  const says = 'has its own choice of the status that it gives, and of whether the script goes on'
  const behaviours = shells.map((shell) => ({ shells: [shell], says }))
  return { id: 'failure', title: `what follows an error${builtin ? ` in \`${builtin}\`` : ''}`, behaviours }
}

/** Every rule, in the order of the tables. */
export const ruleReference = (): Topic[] =>
  Object.entries<Rule>(ruleDefinitions).map(([name, rule]) => ruleTopic(name, rule))
