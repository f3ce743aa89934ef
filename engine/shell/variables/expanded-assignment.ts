// Expands the right-hand side of an assignment, and shows the result as text.
import { chain, each, type Task } from '../../kernel/task.ts'
import type { ArrayElement, Assignment, Word } from '../../syntax/tree.ts'
import type { Bytes } from '../../text/bytes.ts'
import { compileText, compileWords } from '../expansion/index.ts'
import type { Shell } from '../shell.ts'
import { lookUp } from './reading.ts'
import { type CompiledSubscript, compileSubscript } from './subscript.ts'
import { ASSOCIATIVE } from './variable.ts'

/** One value in a list, with its key if it was written `[key]=value`. */
export type ListItem = Bytes | KeyedItem

export interface KeyedItem {
  readonly key: Bytes
  readonly append: boolean
  readonly value: Bytes
  /** As written, for messages. */
  readonly text: Bytes
}

export interface ExpandedAssignment {
  readonly name: Bytes
  /** Expanded only when the assignment is made. */
  readonly subscript?: CompiledSubscript
  readonly append: boolean
  readonly value: Bytes | ListItem[]
  readonly source?: Assignment
  /** Of an argument of `declare` that is assigned while the words are expanded: how far that has got. */
  readonly stage?: 'value-only' | 'attributes-left' | 'done'
}

type Expander<Result> = (shell: Shell) => Task<Result>

const BRACE_EXPRESSION = /\{.*(,|\.\.).*\}/s

const hasBraces = ({ parts }: Word): boolean =>
  BRACE_EXPRESSION.test(parts.map((part) => (part.type === 'literal' ? part.value : '')).join(''))

const withoutTilde = (word: Word): Word => ({
  ...word,
  parts: word.parts.map((part) => (part.type === 'literal' ? { ...part, type: 'quoted', style: 'double' } : part)),
})

function compileItem({ word, keyed }: ArrayElement, isAssociative: boolean, shell: Shell): Expander<ListItem[]> {
  const isUnsplit = isAssociative && shell.rules.listForAssociative === 'pairs'
  if (!keyed && isUnsplit) {
    const text = compileText(word, 'word')
    return (running) => chain(text(running), (value) => [value])
  }
  if (!keyed || (!isAssociative && hasBraces(word) && shell.rules.listForAssociative === 'pairs'))
    return compileWords([word])
  const key = compileText(withoutTilde(keyed.subscript), 'word')
  const value = compileText(
    isUnsplit || (keyed.value.text.includes('~') && !shell.rules.tildeInKeyedValue)
      ? withoutTilde(keyed.value)
      : keyed.value,
    shell.rules.listForAssociative === 'even-pairs' ? 'word' : 'assignment',
  )
  const { append } = keyed
  return (running) =>
    chain(key(running), (keyText) =>
      chain(value(running), (text) => [{ key: keyText, append, value: text, text: word.text }]),
    )
}

/** `()` as written, which ksh tells from a list whose words expand to nothing. */
export const WRITTEN_EMPTY: ListItem[] = []

/** The words of a list are expanded differently for an associative array. */
export function compileList(elements: ArrayElement[]): (shell: Shell, isAssociative: boolean) => Task<ListItem[]> {
  if (!elements.length) return () => WRITTEN_EMPTY
  const plain = elements.some(({ keyed }) => keyed) ? undefined : compileWords(elements.map(({ word }) => word))
  const compiled: Expander<ListItem[]>[][] = []
  return (shell, isAssociative) => {
    if (plain && !isAssociative) return plain(shell)
    const isKeyless = !elements[0]?.keyed && shell.rules.listForAssociative === (isAssociative ? 'pairs' : 'refused')
    compiled[Number(isAssociative)] ??= elements.map((element) =>
      compileItem(isKeyless ? { word: element.word } : element, isAssociative, shell),
    )
    const items: ListItem[] = []
    const expanded = each(compiled[Number(isAssociative)], (expand) =>
      chain(expand(shell), (found) => {
        for (const item of found) items.push(item)
      }),
    )
    return chain(expanded, () => items)
  }
}

/** Whether the assignment has ksh's nested values or members, whose words are expanded as they are assigned. */
export function isNested(source: Assignment | undefined): boolean {
  if (!source) return false
  const { value, members, member, moreSubscripts } = source
  return (
    Boolean(members || member || moreSubscripts) ||
    (Array.isArray(value) && value.some((element) => element.nested || element.members))
  )
}

export const compileAssignment = (source: Assignment): Expander<ExpandedAssignment> => compileExpansion(source, false)

/** `declaresAssociative` says that the assignment is an argument of `declare -A`. */
export function compileExpansion(source: Assignment, declaresAssociative: boolean): Expander<ExpandedAssignment> {
  const { name, append, value } = source
  const subscript = source.subscript && compileSubscript(source.subscript)
  const withValue = (expanded: Bytes | ListItem[]): ExpandedAssignment => ({
    name,
    subscript,
    append,
    value: expanded,
    source,
  })
  if (!Array.isArray(value)) {
    const text = compileText(value, 'assignment')
    return (shell) => chain(text(shell), withValue)
  }
  if (isNested(source)) return () => withValue([])
  const list = compileList(value)
  return (shell) => {
    const isAssociative = declaresAssociative || ((lookUp(shell, name)?.attributes ?? 0) & ASSOCIATIVE) !== 0
    return chain(list(shell, isAssociative), withValue)
  }
}

export const targetText = ({ name, subscript }: Pick<ExpandedAssignment, 'name' | 'subscript'>): Bytes =>
  subscript ? `${name}[${subscript.text}]` : name

export function itemText(item: ListItem, quote: (word: Bytes) => Bytes = (word) => word): Bytes {
  return typeof item === 'string' ? quote(item) : `[${quote(item.key)}]${item.append ? '+=' : '='}${quote(item.value)}`
}

/** `name=value`, for a command's arguments and for the trace. */
export function assignmentText(assignment: ExpandedAssignment, quote: (word: Bytes) => Bytes = (word) => word): Bytes {
  const { value, append, source } = assignment
  if (source && isNested(source) && typeof value !== 'string') return source.text
  const text = typeof value === 'string' ? quote(value) : `(${value.map((item) => itemText(item, quote)).join(' ')})`
  return `${targetText(assignment)}${append ? '+=' : '='}${text}`
}
