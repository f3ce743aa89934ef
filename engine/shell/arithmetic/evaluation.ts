// One evaluation of an expression: what it runs in, and how its errors are reported.
import type { ArithmeticProblem } from '../../dialects/messages/arithmetic.ts'
import type { Task } from '../../kernel/task.ts'
import type { Bytes } from '../../text/bytes.ts'
import { Abort, type Reach } from '../control.ts'
import type { Shell } from '../shell.ts'
import type { Numeric } from './numbers.ts'

/**
 * Where the expression stands, which decides what an error does. `assignment` is a value for an integer variable,
 * and `condition` an operand of `-eq` and its kin.
 */
export type ArithmeticContext =
  'expansion' | 'command' | 'for' | 'slice' | 'subscript' | 'assignment' | 'let' | 'condition'

/** An expression's text, in which each expansion that gives just a number or a key is one placeholder character. */
export interface Template {
  readonly text: Bytes
  /** The placeholders' offsets, in order. */
  readonly holes: readonly number[]
}

/** The template that has a hole between each two pieces. */
export function templateOf(pieces: Bytes[]): Template {
  let at = -1
  const holes = pieces.slice(0, -1).map((piece) => {
    at += piece.length + 1
    return at
  })
  return { text: pieces.join('0'), holes }
}

/** zsh's `[#16]`, `[##16]` and `[#_]`. */
export interface OutputBase {
  readonly base: number
  readonly prefixed: boolean
  readonly group: number
}

const NO_OPERANDS: readonly Bytes[] = []
const COMMAND_LABELS: { [Context in ArithmeticContext]?: Bytes } = {
  command: '((',
  for: '((',
  let: 'let',
  condition: '[[',
}

export class Evaluation {
  outputBase: OutputBase | undefined = undefined
  /** The base of the last constant that had one, which an integer variable may take as its own. */
  lastBase = 0
  /** mksh: the expression began with `#`. */
  unsigned = false
  /** Whether the expression is the value of a variable. */
  isInValue = false

  constructor(
    readonly shell: Shell,
    readonly template: Template,
    readonly context: ArithmeticContext,
    /** What bash names in a message: for a slice, the parameter. */
    readonly label: Bytes | undefined,
    /** What stands in the template's holes. */
    readonly operands: readonly Bytes[] = NO_OPERANDS,
    /** The evaluation that met this expression in a variable's value or a subscript. */
    readonly outer: Evaluation | undefined = undefined,
    readonly depth: number = outer ? outer.depth + 1 : 0,
  ) {}

  /** What bash says that the expression belongs to. */
  get commandName(): Bytes | undefined {
    return this.context === 'assignment' ? this.shell.builtinName : (this.label ?? COMMAND_LABELS[this.context])
  }

  /** The text from the template's start up to `end`, with the holes filled in. */
  textUpTo(end = this.template.text.length): Bytes {
    const { text, holes } = this.template
    let filled = ''
    let from = 0
    for (const [index, hole] of holes.entries()) {
      if (hole >= end) break
      filled += text.slice(from, hole) + this.operands[index]
      from = hole + 1
    }
    return filled + text.slice(from, end)
  }

  /** Reports a problem with the token that starts at `at`. */
  fail(problem: ArithmeticProblem, at: number, token: Bytes = ''): never {
    const { shell } = this
    const hole = this.template.holes.indexOf(at)
    const failure = {
      problem,
      text: this.textUpTo(),
      at: this.textUpTo(at).length,
      token: this.operands[hole] ?? token,
    }
    const label = shell.rules.arithmeticErrorNamesCommand ? this.commandName : undefined
    const message = shell.messages.arithmeticError(failure)
    shell.warn(
      label ? `${label}: ${message}` : message,
      shell.rules.arithmeticErrorNamesCommand ? undefined : shell.messages.arithmeticErrorBuiltin(shell.builtinName),
      shell.messages.arithmeticErrorStyle || undefined,
    )
    this.abort()
  }

  /** Ends the evaluation after an error that has been reported. */
  abort(): never {
    const [reach, status] = this.consequence()
    throw new Abort(reach, status, 'arithmetic')
  }

  private consequence(): [Reach, number] {
    const { rules } = this.shell
    const { context } = this
    if (context === 'subscript' && this.shell.builtinName === 'unset' && rules.arithmeticCommandError === 'ends-shell')
      return ['command', 1]
    if (context === 'let') return ['command', rules.letErrorStatus]
    if (context === 'command' && rules.arithmeticCommandError !== 'ends-shell')
      return ['command', rules.arithmeticCommandError === 'status-2' ? 2 : 1]
    if (context === 'condition' && rules.comparisonError !== 'ends-shell')
      return ['command', rules.comparisonError === 'status-2' ? 2 : 1]
    if (context === 'for' && rules.arithmeticCommandError === 'status-1') return ['command', 1]
    if (context === 'command') return ['shell', 1]
    if (context === 'subscript' && this.outer && rules.arithmeticCommandError === 'status-2') this.outer.abort()
    return [context === 'expansion' ? rules.arithmeticErrorReach : rules.subscriptErrorReach, rules.variableErrorStatus]
  }
}

/** A compiled expression. */
export type Evaluator = (evaluation: Evaluation) => Task<Numeric>
