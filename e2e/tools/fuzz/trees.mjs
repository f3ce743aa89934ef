// Grows a script as a tree of productions, and shrinks it.
import { createHash } from 'node:crypto'

const MAX_DEPTH = 11

function randomStream(seed) {
  let count = 0
  return (bound) => createHash('sha256').update(`${seed} ${count++}`).digest().readUInt32BE() % bound
}

function grow(grammar, symbol, pick, depth) {
  const productions = grammar.get(symbol)
  const production = productions[depth > MAX_DEPTH ? 0 : pick(productions.length)]
  return { symbol, parts: production.map((part, index) => (index % 2 ? grow(grammar, part, pick, depth + 1) : part)) }
}

export const generate = (grammar, seed) => grow(grammar, 'script', randomStream(seed), 0)

export const textOf = (tree) => tree.parts.map((part, index) => (index % 2 ? textOf(part) : part)).join('')

function* nodesOf(tree) {
  yield tree
  for (const part of tree.parts) if (typeof part !== 'string') yield* nodesOf(part)
}

/** Makes the tree as small as it can, in place, while `stillFails` holds for its text. */
export async function shrink(grammar, tree, stillFails) {
  for (const node of nodesOf(tree)) {
    if (node === tree) continue
    const simplest = grow(grammar, node.symbol, () => 0, 0)
    const candidates = [
      simplest,
      ...[...nodesOf(node)].filter((inner) => inner !== node && inner.symbol === node.symbol),
    ]
    for (const candidate of candidates.sort((a, b) => textOf(a).length - textOf(b).length)) {
      if (textOf(candidate).length >= textOf(node).length) break
      const { parts } = node
      node.parts = candidate.parts
      if (await stillFails(textOf(tree))) break
      node.parts = parts
    }
  }
  let lines = textOf(tree).split(/(?<=\n)/)
  for (let index = lines.length - 1; index >= 0; index--) {
    const fewer = lines.toSpliced(index, 1)
    if (!lines[index].startsWith('show()') && (await stillFails(fewer.join('')))) lines = fewer
  }
  return lines.join('')
}
