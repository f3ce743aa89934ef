// What `exit`, `return`, `break`, `continue` and `shift` say about a number that they cannot use.
import { type ErrorReach, wording } from '../define.ts'
import type { PrefixStyle } from './execution-prefix.ts'

/** How a builtin fails. Without a `reach` it only gives the status. */
export interface Complaint {
  message?: string
  status: number
  reach?: ErrorReach | 'special'
  style?: PrefixStyle
  /** Leave the builtin's name out of the prefix. */
  unnamed?: boolean
  /** Follow the message with the builtin's usage lines. */
  usage?: boolean
  /** Written to stderr without a prefix. `{shell}` stands for the shell's own name. */
  bare?: string
}

export type NumberProblem =
  | 'not-a-number'
  | 'negative'
  | 'extra'
  | 'not-positive'
  | 'no-loop'
  | 'too-far'
  | 'too-far-verbose'
  | 'too-large'
  | 'too-deep'
  | 'carriage-return'

/** `undefined` means that this shell sees no problem; a word that is not a number is then arithmetic. */
type Complainer = (name: string, problem: NumberProblem, word: string) => Complaint | undefined

const isLoopJump = (name: string): boolean => name === 'break' || name === 'continue'

const bash =
  (badNumberStatus: number): Complainer =>
  (name, problem, word) => {
    const outOfRange = { message: `${word && `${word}: `}shift count out of range`, status: 1 }
    switch (problem) {
      case 'carriage-return':
      case 'not-a-number': {
        const message = `${word}: numeric argument required`
        if (name === 'exit' || isLoopJump(name))
          return { message, status: name === 'exit' ? badNumberStatus : 128, reach: 'shell' }
        return { message, status: name === 'return' ? badNumberStatus : 1 }
      }
      case 'extra':
        return { message: 'too many arguments', status: 1, reach: 'line' }
      case 'negative':
        return name === 'shift' ? outOfRange : undefined
      case 'not-positive':
        return { message: `${word}: loop count out of range`, status: 1 }
      case 'no-loop':
        return { message: "only meaningful in a `for', `while', or `until' loop", status: 0 }
      case 'too-far':
      case 'too-large':
      case 'too-deep':
        return undefined
      case 'too-far-verbose':
        return outOfRange
    }
  }

const almquist: Complainer = (_, problem, word) => {
  if (problem === 'extra' || problem === 'no-loop' || problem === 'too-deep') return undefined
  return {
    message: problem.startsWith('too-far') ? "can't shift that many" : `Illegal number: ${word}`,
    status: 2,
    reach: 'special',
  }
}

const zsh: Complainer = (name, problem, word) => {
  if (problem === 'carriage-return')
    return { message: 'bad math expression: illegal character: ^M', status: 0, unnamed: true, reach: 'shell' }
  if (problem === 'extra' && name !== 'shift') return { message: 'too many arguments', status: 1 }
  if (problem === 'negative' && name === 'shift')
    return { message: 'argument to shift must be non-negative', status: 1 }
  if (problem === 'not-positive') return { message: `argument is not positive: ${word}`, status: 1, reach: 'shell' }
  if (problem === 'no-loop')
    return { message: 'not in while, until, select, or repeat loop', status: 1, reach: 'shell' }
  return problem.startsWith('too-far') ? { message: 'shift count must be <= $#', status: 1 } : undefined
}

const ksh: Complainer = (name, problem, word) => {
  if (problem === 'negative' && (name === 'shift' || isLoopJump(name)))
    return { message: `${word.slice(0, 2)}: unknown option`, usage: true, status: 2, reach: 'special' }
  if (isLoopJump(name) && (problem === 'not-a-number' || problem === 'not-positive'))
    return { message: `${word}: label not implemented`, status: 1, reach: 'special' }
  return problem.startsWith('too-far')
    ? { message: `${word || '(null)'}: bad number`, status: 1, reach: 'special' }
    : undefined
}

const mksh: Complainer = (name, problem, word) => {
  const fatal = (message: string): Complaint => ({ message, status: 1, reach: 'special' })
  if (problem === 'no-loop') return { message: `can't ${name}`, status: 0, style: 'warning' }
  if (problem === 'too-deep') return { message: `can only ${name} ${word} level(s)`, status: 0, style: 'warning' }
  if (problem === 'not-positive') return fatal(`${word}: bad value`)
  if (problem === 'negative')
    return name === 'shift' || isLoopJump(name) ? fatal(`${word.slice(0, 2)}: unknown option`) : undefined
  if (problem === 'extra') return name === 'exit' || name === 'return' ? fatal('too many arguments') : undefined
  if (problem.startsWith('too-far')) return fatal('nothing to shift')
  return name === 'shift'
    ? undefined
    : name === 'return'
      ? { message: `bad number: ${word}`, status: 1 }
      : fatal(`bad number: ${word}`)
}

export const numberMessages = {
  numberProblem: wording<Complainer>({
    bash: bash(2),
    bash3: bash(255),
    dash: (name, problem, word) => (problem === 'carriage-return' ? undefined : almquist(name, problem, word)),
    ash: (name, problem, word) => (problem.startsWith('too-') ? undefined : almquist(name, problem, word)),
    zsh,
    ksh,
    mksh,
  }),
}
