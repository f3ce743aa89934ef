// The ways in which two shells differ, and how to run one of them with some of those taken from the other.
import type { Input, Result } from '../contract.ts'
import type { BuiltinEntry } from '../dialects/builtins.ts'
import type { ShellId } from '../dialects/define.ts'
import { type Dialect, dialectOf, type RuleName, type Rules } from '../dialects/index.ts'

export type Difference =
  | { kind: 'rule'; name: RuleName }
  /** One shell lacks it, or may have a version of its own. */
  | { kind: 'builtin'; name: string }
  /** All messages together: which one is worded otherwise shows in the output. */
  | { kind: 'wording'; name: 'wording' }
  /** The variables that a shell sets for itself, other than those that have rules. */
  | { kind: 'variables'; name: 'variables' }

interface WatchedShell {
  readonly dialect: Dialect
  readonly process: { readonly kernel: { readonly current?: { readonly line: number } } }
}

export type Runner = (
  input: Input,
  probe: { dialect?: Dialect; watchRules?(rules: Rules, shell: WatchedShell): Rules },
) => Result

/** Whether a difference takes the other shell's value when it is consulted at a line. */
export type Choice = (difference: Difference, line: number) => boolean

export interface Trial {
  result: Result
  /** The differences that the run consulted, each with its lines in the order that they first did. */
  consulted: Map<Difference, Set<number>>
}

/** A builtin table that is asked afresh at each look-up. */
class WatchedBuiltins extends Map<string, BuiltinEntry> {
  constructor(
    entries: Iterable<[string, BuiltinEntry]>,
    private readonly find: (name: string) => BuiltinEntry | undefined,
  ) {
    super(entries)
  }

  override get(name: string): BuiltinEntry | undefined {
    return this.find(name)
  }

  override has(name: string): boolean {
    return this.find(name) !== undefined
  }
}

const WORDING: Difference = { kind: 'wording', name: 'wording' }
const OWN_VARIABLES: Difference = { kind: 'variables', name: 'variables' }

/** Runs the shell `from` with parts of the shell `to`. */
export class Hybrid {
  /** Rules first: where a rule and a builtin would each explain a difference, the rule says more. */
  readonly differences: Difference[]
  private readonly rules = new Map<string, Difference & { kind: 'rule' }>()
  private readonly builtins = new Map<string, Difference>()
  private readonly own: Dialect
  private readonly other: Dialect

  constructor(
    private readonly runner: Runner,
    readonly from: ShellId,
    readonly to: ShellId,
  ) {
    const [own, other] = [dialectOf(from), dialectOf(to)]
    this.own = own
    this.other = other
    for (const name of Object.keys(own.rules) as RuleName[])
      if (own.rules[name] !== other.rules[name]) this.rules.set(name, { kind: 'rule', name })
    for (const name of [...own.builtins.keys(), ...other.builtins.keys()])
      if (JSON.stringify(own.builtins.get(name)) !== JSON.stringify(other.builtins.get(name)))
        this.builtins.set(name, { kind: 'builtin', name })
    this.differences = [...this.rules.values(), ...this.builtins.values(), OWN_VARIABLES, WORDING]
  }

  run(input: Input, choice: Choice): Trial {
    const { own, other } = this
    const consulted: Trial['consulted'] = new Map()
    let kernel: WatchedShell['process']['kernel'] | undefined
    const takesOther = (difference: Difference | undefined): boolean => {
      if (!difference) return false
      const line = kernel?.current?.line ?? 0
      consulted.set(difference, (consulted.get(difference) ?? new Set<number>()).add(line))
      return choice(difference, line)
    }
    // `bash --posix` is bash with an option that it turns on as it starts.
    const base = dialectOf(this.from === 'bash-posix' ? 'bash' : this.from)
    const takenAtStart = [...this.rules.values()].filter((difference) => choice(difference, 0))
    const dialect: Dialect = {
      ...base,
      rules: { ...base.rules, ...Object.fromEntries(takenAtStart.map(({ name }) => [name, other.rules[name]])) },
      builtins: new WatchedBuiltins(own.builtins, (name) =>
        (takesOther(this.builtins.get(name)) ? other : own).builtins.get(name),
      ),
      messages: new Proxy(own.messages, {
        get: (messages, name) => {
          const theirs: unknown = Reflect.get(other.messages, name)
          const difference = name === 'ownVariables' ? OWN_VARIABLES : WORDING
          return theirs !== Reflect.get(messages, name) && takesOther(difference) ? theirs : Reflect.get(messages, name)
        },
      }),
    }
    const watcher: ProxyHandler<Rules> = {
      get: (rules, name: RuleName) => {
        // Where an option has moved the rule off this shell's own value, the script has made the choice.
        const isDefault = rules[name] === own.rules[name] || rules[name] === dialect.rules[name]
        const swaps = isDefault && takesOther(this.rules.get(name))
        return swaps ? other.rules[name] : rules[name]
      },
    }
    const watchRules = (rules: Rules, shell: WatchedShell): Rules => {
      kernel = shell.process.kernel
      return shell.dialect === dialect ? new Proxy(rules, watcher) : rules
    }
    return { result: this.runner({ ...input, shell: this.from }, { dialect, watchRules }), consulted }
  }
}
