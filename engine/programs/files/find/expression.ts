// find's expression: its primaries, and the operators that join them.

import type { Bytes } from '../../../text/bytes.ts'
import { showVersion } from '../../support/version.ts'
import { ACTIONS, CONTROLS, printing } from './actions.ts'
import { evaluate, type Predicate, type Primary, type Search } from './search.ts'
import { newer, TESTS } from './tests.ts'

interface Item {
  name: Bytes
  /** Operators have none. */
  predicate?: Predicate
}

const byName = (table: Record<string, Primary>): Map<Bytes, Primary> =>
  new Map(Object.entries(table).flatMap(([names, primary]) => names.split(' ').map((name) => [`-${name}`, primary])))

const ACTIONS_BY_NAME = byName(ACTIONS)
const PRIMARIES = byName({ ...TESTS, ...ACTIONS, ...CONTROLS })
const NOT_SIMULATED = /^-(fstype|used|context|files0-from|warn|-?help|D|O\d)$/
const ONLY_IN_GNU = /^-(f?printf|fprint0?|fls|regextype|readable|writable|executable|xtype|daystart)$/
const NEEDS_ONLY_ENTRIES = /^-(i?(name|path|wholename|regex)|type|print0?|exec|delete|prune|quit|(max|min)?depth)$/
const BINARY = /^(,|-o|-or|-a|-and)$/
const OPERATOR = /^([()!,]|-not|-o|-or|-a|-and)$/

export const startsExpression = (argument: Bytes): boolean => /^(-.+|[(!])$/s.test(argument)

function refuseWord(search: Search, word: Bytes, previous: Item | undefined): never {
  const { io } = search
  if (/^--?version$/.test(word)) showVersion(io)
  if (NOT_SIMULATED.test(word)) io.unsupported(`the option ${word}`)
  if (startsExpression(word)) io.fail(`unknown predicate \`${word}'`)
  const hint = io.files.find(word)
    ? `\n${io.name}: possible unquoted pattern after predicate \`${previous?.name}'?`
    : ''
  return io.fail(`paths must precede expression: \`${word}'${hint}`)
}

function readItems(search: Search): Item[] {
  const items: Item[] = []
  while (search.peek() !== undefined) {
    const name = search.take('')
    if (OPERATOR.test(name)) {
      items.push({ name })
      continue
    }
    const primary = PRIMARIES.get(name) ?? (/^-newer..$/.test(name) ? newer : refuseWord(search, name, items.at(-1)))
    if (ONLY_IN_GNU.test(name))
      search.io.caveat(`find ${name}`, `Only GNU's find is sure to have ${name}: macOS's does not.`)
    search.needsAttributes ||= !NEEDS_ONLY_ENTRIES.test(name)
    search.hasAction ||= ACTIONS_BY_NAME.has(name)
    items.push({ name, predicate: primary(search, name) })
  }
  return items
}

/** Evaluates in turn until one gives `decisive`. */
function series(search: Search, predicates: Predicate[], decisive: boolean | undefined): Predicate {
  if (predicates.length === 1) return predicates[0]
  return function* (file) {
    let result = true
    for (const predicate of predicates) {
      search.io.budget.work(4)
      result = yield* evaluate(predicate, file)
      if (result === decisive || search.hasQuit) break
    }
    return result
  }
}

class ExpressionParser {
  private position = 0

  constructor(
    private readonly search: Search,
    private readonly items: Item[],
  ) {}

  parse(): Predicate {
    const predicate = this.list(0)
    return this.position < this.items.length ? this.fail("you have too many ')'") : predicate
  }

  private fail(message: Bytes): never {
    return this.search.io.fail(message)
  }

  private accept(operator: RegExp): boolean {
    const isNext = operator.test(this.items[this.position]?.name ?? '')
    if (isNext) this.position++
    return isNext
  }

  private joined(operand: () => Predicate, continues: () => boolean, decisive?: boolean): Predicate {
    const operands = [operand()]
    while (continues()) operands.push(operand())
    return series(this.search, operands, decisive)
  }

  private list(depth: number): Predicate {
    const seesOperand = (): boolean => !/^([),]|-o|-or)$/.test(this.items[this.position]?.name ?? ')')
    const conjunction = (): Predicate =>
      this.joined(
        () => this.operand(depth),
        () => this.accept(/^-a(nd)?$/) || seesOperand(),
        false,
      )
    const alternatives = (): Predicate => this.joined(conjunction, () => this.accept(/^-or?$/), true)
    return this.joined(alternatives, () => this.accept(/^,$/))
  }

  private operand(depth: number): Predicate {
    this.search.io.budget.checkNesting(depth)
    const previous = this.items[this.position - 1]?.name
    const item: Item | undefined = this.items[this.position++]
    if (item?.predicate) return item.predicate
    if (!item && previous === '(')
      this.fail(
        "invalid expression; expected to find a ')' but didn't see one. Perhaps you need an extra predicate after '('",
      )
    if (!item) return this.fail(`expected an expression after '${previous}'`)
    if (BINARY.test(item.name))
      this.fail(`invalid expression; you have used a binary operator '${item.name}' with nothing before it.`)
    if (item.name === ')' && previous === '(') this.fail('invalid expression; empty parentheses are not allowed.')
    if (item.name === ')') this.fail(`expected an expression between '${previous}' and ')'`)
    if (item.name !== '(') {
      const negated = this.operand(depth + 1)
      return function* (file) {
        return !(yield* evaluate(negated, file))
      }
    }
    const inner = this.list(depth + 1)
    if (!this.accept(/^\)$/))
      this.fail("invalid expression; I was expecting to find a ')' somewhere but did not see one.")
    return inner
  }
}

/** Reads the rest of the arguments. */
export function readExpression(search: Search): Predicate {
  const items = readItems(search)
  const has = (name: string): boolean => items.some((item) => item.name === name)
  if (has('-delete') && has('-prune') && !search.visitsContentsFirst)
    search.io.fail(
      'The -delete action automatically turns on -depth, but -prune does nothing when -depth is in effect.  ' +
        'If you want to carry on anyway, just explicitly use the -depth option.',
    )
  search.visitsContentsFirst ||= has('-delete')
  const given = items.length ? [new ExpressionParser(search, items).parse()] : []
  return series(search, search.hasAction ? given : [...given, printing(search, '-print')], false)
}
