// Reads the arguments of `set`.
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'

export type Step =
  | { type: 'list'; sign: string }
  | { type: 'name'; sign: string; name: Bytes }
  | { type: 'letter'; sign: string; letter: string }

interface SetRequest {
  steps: Step[]
  /** Absent when the positional parameters are to stay. */
  operands?: Bytes[]
  array?: { name: Bytes; sign: string }
  /** The sign of `-s` or `+s`. */
  sort?: string
}

const STOP_TRACING: Step[] = [...'vx'].map((letter) => ({ type: 'letter', sign: '+', letter }))

class SetReader {
  private readonly request: SetRequest = { steps: [] }
  private readonly syntax: Shell['messages']['setSyntax']
  private index = 0

  constructor(
    private readonly shell: Shell,
    private readonly args: Bytes[],
  ) {
    this.syntax = shell.messages.setSyntax
  }

  read(): SetRequest {
    const { args, request, syntax } = this
    while (/^[-+]/.test(args[this.index] ?? '') && !(request.array && syntax === 'zsh')) {
      const word = args[this.index++]
      if (word === '--' || (word === '-' && syntax === 'zsh')) return { ...request, operands: args.slice(this.index) }
      if (word.length > 1) this.readWord(word)
      else if (this.endsAt(word)) break
    }
    return this.index < args.length ? { ...request, operands: args.slice(this.index) } : request
  }

  /** Deals with a lone sign. */
  private endsAt(sign: string): boolean {
    if (sign === '+' && !this.shell.rules.setPlusEndsOptions) return false
    if (this.syntax === 'zsh' && this.args.length === 1) this.shell.unsupported('set +')
    if (sign === '-' || this.syntax === 'korn') this.request.steps.push(...STOP_TRACING)
    return true
  }

  private readWord(word: Bytes): void {
    const { request, syntax } = this
    const [sign] = word
    const isPosix = syntax === 'posix' || syntax === 'checked-first'
    if (word.startsWith('--') && (syntax === 'korn' || syntax === 'zsh')) {
      if (syntax === 'korn') request.steps.push({ type: 'name', sign, name: word.slice(2) })
      return
    }
    for (let at = 1; at < word.length; at++) {
      const letter = word[at]
      if (letter === 'o' || (letter === 'A' && this.shell.rules.setAssignsArrays)) {
        const attached = isPosix ? '' : word.slice(at + 1)
        const name = attached || this.takeName()
        if (letter === 'A') request.array = { name: name ?? '', sign }
        else request.steps.push(name === undefined ? { type: 'list', sign } : { type: 'name', sign, name })
        at += attached.length
      } else if (letter === 's' && !isPosix) request.sort = sign
      else request.steps.push({ type: 'letter', sign, letter })
    }
  }

  private takeName(): Bytes | undefined {
    const word = this.args[this.index]
    if (word === undefined || (this.syntax === 'checked-first' && /^([-+]|$)/.test(word))) return undefined
    this.index++
    return word
  }
}

export const readSetArguments = (shell: Shell, args: Bytes[]): SetRequest => new SetReader(shell, args).read()
