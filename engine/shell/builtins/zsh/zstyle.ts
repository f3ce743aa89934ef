// zsh's `zstyle`.
import { chain, go, type Routine, settle, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { zshQuote } from '../../../text/quoting.ts'
import { evaluate } from '../../execution/index.ts'
import type { Shell } from '../../shell.ts'
import { assignArray, assignName, lookUp } from '../../variables/index.ts'
import type { Builtin } from '../builtin.ts'
import { wildcard } from '../wildcard.ts'
import { defineStyle, definitionsOf, deleteStyle, findStyle, styleNames } from './styles.ts'

type Values = readonly Bytes[] | undefined

interface Form {
  fewest: number
  most: number
  run(shell: Shell, operands: Bytes[]): Task<number>
}

const isTrue = (values: Values): boolean => /^(yes|true|on|1)$/.test(values?.[0] ?? '')
const quoted = (words: readonly Bytes[]): Bytes => words.map((word) => zshQuote(word)).join(' ')
const statusAfter = (assignment: Task<boolean>, found: unknown): Task<number> =>
  chain(assignment, (assigned) => (assigned && found ? 0 : 1))

function* valuesOf(shell: Shell, context: Bytes, style: Bytes): Routine<Values> {
  const definition = findStyle(shell, context, style)
  if (!definition?.evaluated) return definition?.values
  shell.variables.unset('reply')
  yield* settle(evaluate(shell, definition.values.join(' ')))
  const reply = lookUp(shell, 'reply')?.value
  const values = typeof reply === 'object' ? reply.values() : reply === undefined ? undefined : [`${reply}`]
  shell.variables.unset('reply')
  return values
}

/** A form whose first operands are a context and a style. */
function query(fewest: number, most: number, use: (shell: Shell, values: Values, rest: Bytes[]) => Task<number>): Form {
  return {
    fewest,
    most,
    run: (shell, [context, style, ...rest]) =>
      chain(go(valuesOf(shell, context, style)), (values) => use(shell, values, rest)),
  }
}

function test(statusIfUndefined: number): Form {
  return query(2, Infinity, (_, values, wanted) => {
    if (!values) return statusIfUndefined
    if (!values.length) return statusIfUndefined ? 1 : 0
    return (wanted.length ? wanted.some((word) => values.includes(word)) : isTrue(values)) ? 0 : 1
  })
}

function define(evaluated: boolean): Form {
  return {
    fewest: 2,
    most: Infinity,
    run(shell, [pattern, style, ...values]) {
      defineStyle(shell, style, { pattern, values, evaluated })
      return 0
    },
  }
}

function remove(shell: Shell, [pattern, ...styles]: Bytes[]): number {
  for (const style of styles.length ? styles : styleNames(shell)) deleteStyle(shell, style, pattern)
  return 0
}

function retrieve(shell: Shell, [name, pattern, style]: Bytes[]): Task<number> {
  const under = (each: Bytes): Values => definitionsOf(shell, each).find((found) => found.pattern === pattern)?.values
  const patterns = (): Bytes[] =>
    styleNames(shell).flatMap((each) => definitionsOf(shell, each).map((found) => found.pattern))
  const values =
    pattern === undefined
      ? [...new Set(patterns())]
      : style === undefined
        ? styleNames(shell).filter(under)
        : under(style)
  return statusAfter(assignArray(shell, name, [...(values ?? [])]), values?.length)
}

function listAsCommands(shell: Shell, [context = '*', only]: Bytes[]): number {
  const wanted = wildcard(shell, context)
  for (const style of only === undefined ? styleNames(shell) : [only])
    for (const { pattern, values, evaluated } of definitionsOf(shell, style))
      if (wanted.matches(pattern))
        shell.print(`zstyle ${evaluated ? '-e ' : ''}${quoted([pattern, style, ...values])}\n`)
  return only === undefined || definitionsOf(shell, only).length ? 0 : 1
}

function list(shell: Shell): number {
  for (const style of styleNames(shell)) {
    shell.print(`${style}\n`)
    for (const { pattern, values, evaluated } of definitionsOf(shell, style))
      shell.print(`${evaluated ? '(eval)' : '      '}  ${pattern}${values.length ? ' ' : ''}${quoted(values)}\n`)
  }
  return 0
}

const FORMS = new Map<string, Form>(
  Object.entries({
    '-': define(false),
    '--': define(false),
    '-e': define(true),
    '-d': { fewest: 0, most: Infinity, run: remove },
    '-g': { fewest: 1, most: 3, run: retrieve },
    '-L': { fewest: 0, most: 2, run: listAsCommands },
    '-t': test(2),
    '-T': test(0),
    '-a': query(3, 3, (shell, values, [name]) => statusAfter(assignArray(shell, name, [...(values ?? [])]), values)),
    '-s': query(3, 4, (shell, values, [name, separator = ' ']) =>
      statusAfter(assignName(shell, name, values?.join(separator) ?? ''), values?.length),
    ),
    '-b': query(3, 3, (shell, values, [name]) => {
      const holds = values?.length === 1 && isTrue(values)
      return statusAfter(assignName(shell, name, holds ? 'yes' : 'no'), holds)
    }),
    '-m': query(3, 3, (shell, values, [pattern]) =>
      values?.some((value) => wildcard(shell, pattern).matches(value)) ? 0 : 1,
    ),
  }),
)

export const zstyle: Builtin = (shell, args, call) => {
  if (!args.length) return list(shell)
  const fail = (message: Bytes): never => shell.fail(message, 'command', 1, call.name)
  const [option, ...operands] = args[0].startsWith('-') ? args : ['-', ...args]
  const form = FORMS.get(option) ?? fail(`invalid ${option.length > 2 ? 'argument' : 'option'}: ${option}`)
  if (operands.length < form.fewest) fail('not enough arguments')
  if (operands.length > form.most) fail('too many arguments')
  return form.run(shell, operands)
}
