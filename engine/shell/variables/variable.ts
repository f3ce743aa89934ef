// A variable, its attributes, and the scope that it lives in.

import type { Assignment, FunctionDefinition } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Float } from '../arithmetic/numbers.ts'
import type { Shell } from '../shell.ts'
import type { Key, ShellArray } from './arrays.ts'

/** `undefined` is unset. An array must not be kept across anything that can run commands. */
export type Value = Bytes | ShellArray | undefined

export type Exact = Float | Bytes

/** From this length on, comparing or flattening a string costs more than a step. */
export const LONG_VALUE = 1 << 16

export const EXPORTED = 1 << 0
export const READ_ONLY = 1 << 1
export const INTEGER = 1 << 2
export const LOWER_CASE = 1 << 3
export const UPPER_CASE = 1 << 4
export const CAPITALIZED = 1 << 5
export const REFERENCE = 1 << 6
export const TRACED = 1 << 7
/** Set for arrays even while they have no value. */
export const INDEXED = 1 << 8
export const ASSOCIATIVE = 1 << 9
export const FIXED_POINT = 1 << 10
export const SCIENTIFIC = 1 << 11
export const LEFT_JUSTIFIED = 1 << 12
export const RIGHT_JUSTIFIED = 1 << 13
export const ZERO_FILLED = 1 << 14
/** zsh's `-U`. */
export const UNIQUE = 1 << 15
/** mksh's `-U` and ksh's `-ui`. */
export const UNSIGNED = 1 << 16
/** zsh's `-H`. */
export const VALUE_HIDDEN = 1 << 17
/** ksh: its members are the variables whose names start with its own and a dot. */
export const COMPOUND = 1 << 18
/** ksh: functions run when it is read, assigned or unset. */
export const DISCIPLINED = 1 << 19
/** Of a variable in a prefix scope: it outlives the command. */
export const PERSISTENT = 1 << 20
/** ksh: `-l` on a number, which is then 64 bits wide. */
export const LONG = 1 << 21
/** ksh: `-s` on an integer, which is then 16 bits wide. */
export const SHORT = 1 << 22
/** Of a variable in a prefix scope: `local` has named it. */
export const DECLARED = 1 << 23
/** ksh: some of its elements are variables of their own. */
export const NESTED = 1 << 24
/** zsh: it is empty only because it was declared, and so is not yet in the environment. */
export const UNASSIGNED = 1 << 25

/** ksh: its value must be one of those in its format. */
export const ENUMERATED = 1 << 26
/** bash: a local variable that began as an assignment in front of the call, and still acts as one. */
export const TEMPORARY = 1 << 27

export const ARRAY = INDEXED | ASSOCIATIVE
/** The attributes that make reading and assigning more than a matter of the value. */
export const KORN = COMPOUND | DISCIPLINED | NESTED
export const FLOAT = FIXED_POINT | SCIENTIFIC
export const NUMERIC = INTEGER | FLOAT
export const LETTER_CASE = LOWER_CASE | UPPER_CASE | CAPITALIZED
export const JUSTIFIED = LEFT_JUSTIFIED | RIGHT_JUSTIFIED | ZERO_FILLED
/** The attributes that change a value on its way in. */
export const CONVERTING = NUMERIC | LETTER_CASE | JUSTIFIED | UNIQUE | ENUMERATED

/** The numbers that go with attributes, as in `-i16`, `-F2` and `-L8`. */
export interface Format {
  readonly base?: number
  readonly precision?: number
  readonly width?: number
  readonly values?: readonly Bytes[]
}

/** A type that a ksh script has defined. */
export type OwnType =
  | { readonly values: readonly Bytes[] }
  | { readonly members: Assignment; readonly methods: readonly FunctionDefinition[] }

/** What makes a variable more than a place for a value. */
export interface Special {
  /** Computes the value at each use. Such a variable is not logged. */
  get?(shell: Shell): Value
  /** Called after an assignment of the whole value. */
  set?(shell: Shell, value: Value): void
  /** Called in place of a change to one element. Without it, a computed array is assigned as a whole. */
  setElement?(shell: Shell, key: Key, value: Bytes | undefined): void
  /** Set on both halves of a zsh pair such as `path` and `PATH`. */
  readonly tie?: { readonly scalar: Bytes; readonly array: Bytes; readonly separator: Bytes }
  /** Whether `unset` refuses it. */
  readonly permanent?: boolean
  /** Whether lists of all variables leave its value out. */
  readonly unlisted?: boolean
  /** Whether the script's assignments are dropped without a word. */
  readonly ignoresAssignment?: boolean
}

/** Scopes never change, so a subshell shares its parent's. */
export interface Scope {
  readonly kind: 'global' | 'function' | 'prefix'
  readonly name: Bytes
  /** 0 for the global scope, and one more than its parent's for any other. */
  readonly level: number
  /** As the trace numbers it. */
  readonly number: number
  readonly parent: Scope | undefined
  /** The scope that a declaration here makes its variables in; absent where that is the global one. */
  functionScope: Scope | undefined
  /** The scopes from 1 to below this level cannot be seen from here. */
  readonly floor: number
}

export const GLOBAL_SCOPE: Scope = {
  kind: 'global',
  name: '',
  level: 0,
  number: 0,
  parent: undefined,
  functionScope: undefined,
  floor: 0,
}

/** Only the store changes one, and it may replace it with a copy when it does: do not keep one across a change. */
export class Variable {
  value: Value = undefined
  attributes = 0
  special: Special | undefined = undefined
  format: Format | undefined = undefined
  /** The value before it was formatted: of a float and, in zsh, of anything that is shown in another form. */
  exact: Exact | undefined = undefined
  /** ksh: the scope that a reference's target is looked up from. */
  targetScope: Scope | undefined = undefined
  /** The variable of the same name that this one hides. */
  hidden: Variable | undefined = undefined
  /** When it was made or, in shells where that decides the environment's order, exported. */
  sequence = 0
  /** What the shell does when a variable of this name changes, in any scope. */
  watcher: ((shell: Shell, name: Bytes, isAssigned?: boolean) => void) | undefined = undefined

  constructor(
    readonly name: Bytes,
    readonly scope: Scope,
    public ownership: object,
  ) {}

  copy(ownership: object, scope = this.scope): Variable {
    const copy = new Variable(this.name, scope, ownership)
    copy.value = this.value
    copy.attributes = this.attributes
    copy.special = this.special
    copy.format = this.format
    copy.exact = this.exact
    copy.targetScope = this.targetScope
    copy.hidden = this.hidden
    copy.sequence = this.sequence
    copy.watcher = this.watcher
    return copy
  }
}

const LETTERS: [letter: string, attribute: number][] = [
  ['a', INDEXED],
  ['A', ASSOCIATIVE],
  ['i', INTEGER],
  ['n', REFERENCE],
  ['r', READ_ONLY],
  ['t', TRACED],
  ['x', EXPORTED],
  ['c', CAPITALIZED],
  ['l', LOWER_CASE],
  ['u', UPPER_CASE],
  ['E', SCIENTIFIC],
  ['F', FIXED_POINT],
  ['L', LEFT_JUSTIFIED],
  ['R', RIGHT_JUSTIFIED],
  ['Z', ZERO_FILLED],
  ['U', UNIQUE | UNSIGNED],
  ['C', COMPOUND],
]

/** As bash's `declare -p` and `${name@a}` show them. */
export function lettersOf(attributes: number): string {
  let letters = ''
  if (attributes) for (const [letter, attribute] of LETTERS) if (attributes & attribute) letters += letter
  return letters
}

const ATTRIBUTE_BY_LETTER = new Map(LETTERS)

export function attributesOf(letters: string): number {
  let attributes = 0
  for (const letter of letters) attributes |= ATTRIBUTE_BY_LETTER.get(letter) ?? 0
  return attributes
}
