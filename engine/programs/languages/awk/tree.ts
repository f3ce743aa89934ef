// The syntax tree of an awk program.
import type { Bytes } from '../../../text/bytes.ts'

/** Where something was written, as messages show it: `cmd. line:3`. */
export type Place = Bytes

/** Each comment lists the operands, which are in the order that they are evaluated. */
export type Operation =
  | { kind: 'constant'; value: number | Bytes }
  | { kind: 'regex'; source: Bytes }
  /** A parameter or a temporary has a slot in its function's frame. */
  | { kind: 'variable'; name: Bytes; slot?: number }
  /** index */
  | { kind: 'field' }
  /** array, subscript */
  | { kind: 'element' }
  /** subscript, array */
  | { kind: 'in' }
  /** What stands between parentheses or brackets. Several items are joined by SUBSEP. */
  | { kind: 'list' }
  /** value, target. The operator is empty for a plain assignment. */
  | { kind: 'assign'; operator: string }
  /** target */
  | { kind: 'increment'; by: number; isPrefix: boolean }
  | { kind: 'unary' | 'arithmetic' | 'compare' | 'match' | 'logical'; operator: string }
  | { kind: 'concatenate' | 'conditional' }
  | { kind: 'builtin' | 'call'; name: Bytes }
  /** the file or command if there is one, target */
  | { kind: 'getline'; source: 'main' | '<' | '|' }

export type Expression = Operation & {
  operands: Expression[]
  /** Whether it, or something in it, may have to leave the JavaScript stack: for a call or to wait. */
  suspends: boolean
  size: number
  depth: number
}

export type ExpressionOf<Kind extends Operation['kind']> = Expression & { kind: Kind }

export type Action =
  | { kind: 'expression'; expression: Expression }
  | { kind: 'print' | 'printf'; items: Expression[]; redirection?: { operator: string; target: Expression } }
  | { kind: 'block'; body: Statement[] }
  | { kind: 'if'; condition: Expression; body: Statement; otherwise?: Statement }
  | { kind: 'loop'; start?: Statement; condition?: Expression; step?: Statement; body: Statement; testsLast?: boolean }
  | { kind: 'for-in'; variable: Expression; array: Expression; body: Statement }
  | { kind: 'switch'; subject: Expression; cases: { label?: Expression; body: Statement }[] }
  | { kind: 'delete'; target: Expression }
  | { kind: 'break' | 'continue' | 'next' | 'nextfile' }
  | { kind: 'exit' | 'return'; value?: Expression }

export type Statement = Action & { place: Place }

export type Phase = 'BEGIN' | 'BEGINFILE' | 'main' | 'ENDFILE' | 'END'

export interface Rule {
  phase: Phase
  /** None, one, or the two ends of a range. */
  patterns: Expression[]
  action: Statement
  place: Place
}

export interface FunctionDefinition {
  parameters: Bytes[]
  body: Statement
}

export interface AwkProgram {
  rules: Rule[]
  functions: Map<Bytes, FunctionDefinition>
}

const WAITING_BUILTINS = new Set(['close', 'fflush', 'system'])

export function suspendsItself(operation: Operation): boolean {
  if (operation.kind === 'builtin') return WAITING_BUILTINS.has(operation.name)
  return operation.kind === 'call' || operation.kind === 'getline'
}

export function node(operation: Operation, operands: Expression[] = []): Expression {
  return {
    ...operation,
    operands,
    suspends: suspendsItself(operation) || operands.some((operand) => operand.suspends),
    size: operands.reduce((sum, operand) => sum + operand.size, 1),
    depth: operands.reduce((deepest, operand) => Math.max(deepest, operand.depth + 1), 1),
  }
}

export const constant = (value: number | Bytes): Expression => node({ kind: 'constant', value })

export const WHOLE_RECORD = node({ kind: 'field' }, [constant(0)])

export const isAssignable = ({ kind }: Expression): boolean =>
  kind === 'variable' || kind === 'field' || kind === 'element'

/** The least and the most arguments of each built-in function. */
export const BUILTINS: ReadonlyMap<Bytes, readonly [number, number]> = new Map(
  (
    [
      ['rand systime', 0, 0],
      ['fflush length srand', 0, 1],
      ['strftime', 0, 3],
      ['compl cos exp int isarray log sin sqrt strtonum system tolower toupper', 1, 1],
      ['close mktime typeof', 1, 2],
      ['asort asorti', 1, 3],
      ['atan2 index lshift rshift', 2, 2],
      ['gsub match sub substr', 2, 3],
      ['patsplit split', 2, 4],
      ['gensub', 3, 4],
      ['and or sprintf xor', 0, Infinity],
    ] as const
  ).flatMap(([names, least, most]) => names.split(' ').map((name) => [name, [least, most]] as const)),
)
