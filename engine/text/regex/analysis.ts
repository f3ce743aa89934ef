// Facts about a tree that let a search skip work.
import type { Bytes } from '../bytes.ts'
import { encodeCharacter } from '../unicode.ts'
import { choice, type RegexNode, sequence } from './tree.ts'

const itemsOf = (node: RegexNode): RegexNode[] => (node.kind === 'sequence' ? node.items : [node])

/** The only text that a node matches, if it is plain characters. */
export function literalText(node: RegexNode): Bytes | undefined {
  let text = ''
  for (const item of itemsOf(node)) {
    if (item.kind !== 'character') return undefined
    text += encodeCharacter(item.point)
  }
  return text
}

/** Some text that every match contains: the longest that is easy to see. */
export function requiredText(node: RegexNode): Bytes {
  if (node.kind === 'character') return encodeCharacter(node.point)
  if (node.kind === 'group' || (node.kind === 'repeat' && node.least > 0)) return requiredText(node.body)
  if (node.kind !== 'sequence') return ''
  let longest = ''
  let run = ''
  for (const item of node.items) {
    const text = requiredText(item)
    run = item.kind === 'character' ? run + text : ''
    const candidate = run || text
    if (candidate.length > longest.length) longest = candidate
  }
  return longest
}

/** Whether every match begins at the start of the text. */
export function isAnchored(node: RegexNode): boolean {
  if (node.kind === 'sequence') return node.items.length > 0 && isAnchored(node.items[0])
  if (node.kind === 'choice') return node.options.every(isAnchored)
  if (node.kind === 'group') return isAnchored(node.body)
  return node.kind === 'assertion' && node.assertion === 'text-start'
}

const SHARED_CHARACTERS = 6

/** A choice in which options share their first characters, so that a long list of words keeps few threads alive. */
export function factoredChoice(options: RegexNode[], depth = 0): RegexNode {
  if (options.length < 2 || depth === SHARED_CHARACTERS) return choice(options)
  const factored: RegexNode[] = []
  const tailsByHead = new Map<number, RegexNode[]>()
  for (const option of options) {
    const [head, ...tail] = itemsOf(option)
    if (head?.kind !== 'character') factored.push(option)
    else if (!tailsByHead.get(head.point)?.push(sequence(tail))) tailsByHead.set(head.point, [sequence(tail)])
  }
  for (const [point, tails] of tailsByHead)
    factored.push(sequence([{ kind: 'character', point }, factoredChoice(tails, depth + 1)]))
  return choice(factored)
}
