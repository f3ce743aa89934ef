// zsh's `zparseopts`.
import { go, type Routine, settle } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import { AssociativeArray, assignArray } from '../../variables/index.ts'
import type { Builtin } from '../builtin.ts'

interface Description {
  name: Bytes
  repeats: boolean
  /** How the option's argument is taken and stored: `:` as an element of its own, `:-` joined, `::` optional. */
  argument: string
  array: Bytes | undefined
}

interface Request {
  flags: string
  array?: Bytes
  association?: Bytes
  descriptions: Description[]
}

interface Occurrence {
  description: Description
  value: Bytes | undefined
}

const DESCRIPTION = /^((?:\\.|[^\\])(?:\\.|[^+:=\\])*)(\+?)(:[:-]?-?)?(?:=(.+))?$/s

function fail(shell: Shell, message: Bytes): never {
  shell.fail(message, 'command', 1, 'zparseopts')
}

function describe(shell: Shell, text: Bytes, request: Request): Description {
  const [, escaped, plus, argument = '', array = request.array] =
    DESCRIPTION.exec(text) ?? fail(shell, `invalid option description: ${text}`)
  const name = escaped.replace(/\\(.)/gs, '$1')
  if (array === undefined && request.association === undefined) fail(shell, `no default array defined: ${text}`)
  if (request.descriptions.some((other) => other.name === name)) fail(shell, `option defined more than once: ${name}`)
  return { name, repeats: plus !== '', argument, array }
}

function readArguments(shell: Shell, args: Bytes[]): Request {
  const request: Request = { flags: '', descriptions: [] }
  let index = 0
  while (/^-(?:[DEFKM]$|[aA])/.test(args[index] ?? '')) {
    const word = args[index++]
    if (word[1] === 'a' || word[1] === 'A')
      request[word[1] === 'a' ? 'array' : 'association'] =
        word.slice(2) || (args[index++] ?? fail(shell, 'missing array name'))
    else request.flags += word[1]
  }
  if (args[index] === '-' || args[index] === '--') index++
  if (index === args.length) fail(shell, 'missing option descriptions')
  for (const text of args.slice(index)) request.descriptions.push(describe(shell, text, request))
  return request
}

class OptionScan {
  readonly found: Occurrence[] = []
  readonly rest: Bytes[] = []
  private index = 0

  constructor(
    private readonly shell: Shell,
    private readonly request: Request,
  ) {}

  run(): void {
    const { positional } = this.shell
    const { flags } = this.request
    while (this.index < positional.length) {
      const word = positional[this.index++]
      const ends = word === '-' || word === '--'
      if (!ends && word[0] === '-' && this.takeWord(word)) continue
      if (!ends || flags.includes('E')) this.rest.push(word)
      if (ends || !flags.includes('E')) break
    }
    for (const word of positional.slice(this.index)) this.rest.push(word)
  }

  private takeWord(word: Bytes): boolean {
    const { descriptions, flags } = this.request
    const text = word.slice(1)
    const whole = descriptions.findLast(({ name, argument }) => (argument ? text.startsWith(name) : text === name))
    if (whole) return this.take(whole, text.slice(whole.name.length))
    for (let at = 0; at < text.length; at++) {
      const description = descriptions.find(({ name }) => name === text[at])
      if (!description)
        return flags.includes('F') && fail(this.shell, `bad option: ${text[at] === '-' ? word : `-${text[at]}`}`)
      this.take(description, text.slice(at + 1))
      if (description.argument) break
    }
    return true
  }

  private take(given: Description, attached: Bytes): true {
    const next = this.shell.positional[this.index]
    const isOptional = given.argument.startsWith('::')
    let value = (given.argument && attached) || undefined
    if (given.argument && value === undefined) {
      if (next === undefined && !isOptional) fail(this.shell, `missing argument for option: -${given.name}`)
      if (next !== undefined && !(isOptional && next.startsWith('-'))) value = this.shell.positional[this.index++]
    }
    const description = this.mapped(given)
    if (!description.repeats) this.shell.budget.work(this.found.length)
    const earlier = description.repeats ? undefined : this.found.find((each) => each.description === description)
    if (earlier) earlier.value = value
    else this.found.push({ description, value })
    return true
  }

  /** With `-M`, `name=other` makes an option stand for another. */
  private mapped(description: Description): Description {
    const { flags, descriptions } = this.request
    return (flags.includes('M') && descriptions.find(({ name }) => name === description.array)) || description
  }
}

function elementsOf({ description: { name, argument }, value }: Occurrence): Bytes[] {
  return value !== undefined && argument === ':' ? [`-${name}`, value] : [`-${name}${value ?? ''}`]
}

function fillAssociation({ variables }: Shell, name: Bytes, found: Occurrence[], keeps: boolean): void {
  const variable = variables.find(name) ?? variables.create(name)
  const array =
    keeps && variable.value instanceof AssociativeArray ? variable.value.copy() : variables.newAssociativeArray()
  for (const { description } of found) array.set(`-${description.name}`, '')
  for (const { description, value = '' } of found)
    array.set(`-${description.name}`, array.get(`-${description.name}`) + value)
  variables.write(variable, array)
}

function* store(shell: Shell, request: Request, { found, rest }: OptionScan): Routine<number> {
  const { flags, descriptions, association } = request
  const isMapping = (array: Bytes): boolean => flags.includes('M') && descriptions.some(({ name }) => name === array)
  for (const array of new Set([request.array, ...descriptions.map((description) => description.array)])) {
    if (array === undefined || isMapping(array)) continue
    const values = found.filter(({ description }) => description.array === array).flatMap(elementsOf)
    if (values.length || !flags.includes('K')) yield* settle(assignArray(shell, array, values, 'zparseopts'))
  }
  if (association !== undefined) fillAssociation(shell, association, found, flags.includes('K'))
  if (flags.includes('D')) shell.setPositional(rest)
  return 0
}

export const zparseopts: Builtin = (shell, args) => {
  const request = readArguments(shell, args)
  const scan = new OptionScan(shell, request)
  scan.run()
  return go(store(shell, request, scan))
}
