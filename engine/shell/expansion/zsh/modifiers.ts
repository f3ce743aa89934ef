// zsh's modifiers, such as `:h`, `:t` and `:s/old/new/`.
import { go, type Routine, settle } from '../../../kernel/task.ts'
import type { Modifier } from '../../../syntax/tree.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { zshBackslashQuote } from '../../../text/quoting.ts'
import { lowerCase, upperCase } from '../../../text/unicode.ts'
import { searchPath } from '../../execution/index.ts'
import type { Shell } from '../../shell.ts'
import { failExpansion } from '../errors.ts'
import { mapValue, type ParameterValue } from '../list.ts'
import type { Operator } from '../operators.ts'
import { contextOf, textOf } from '../pieces.ts'
import { compileSegments, runSegments, type Segment } from '../segments.ts'
import { unquote } from './words.ts'

const EXTENSION = /\.([^./]*)$/

function head(path: Bytes, count: number | undefined): Bytes {
  const names = [...path.matchAll(/^\/|[^/]+/g)]
  const last = names[count ? count - 1 : names.length - 2]
  if (last) return path.slice(0, last.index + last[0].length)
  return count ? path : path[0] === '/' ? '/' : '.'
}

function tail(path: Bytes, count = 1): Bytes {
  const names = [...path.matchAll(/[^/]+/g)]
  const [first, last] = [names.at(-(count || 1)), names.at(-1)]
  return last ? path.slice(first?.index ?? 0, last.index + last[0].length) : ''
}

function absolute(shell: Shell, path: Bytes): Bytes {
  const names: Bytes[] = []
  for (const name of (path[0] === '/' ? path : `${shell.process.files.workingDirectory()}/${path}`).split('/')) {
    if (name === '..') names.pop()
    else if (name && name !== '.') names.push(name)
  }
  return path && `/${names.join('/')}`
}

/** Resolves the links in as much of the path as exists. */
function resolved(shell: Shell, path: Bytes): Bytes {
  const { files } = shell.process
  let known = path
  while (known && known !== '.' && !files.find(known)) known = head(known, undefined)
  const rest = known === '.' && path !== '.' ? path : path.slice(known.length)
  return path && absolute(shell, `${files.realPath(known)}/${rest}`)
}

/** A modifier other than `:s`. */
export function modify(shell: Shell, text: Bytes, letter: string, count?: number): Bytes {
  const { utf8 } = shell.variables
  shell.budget.work(text.length)
  switch (letter) {
    case 'h':
      return head(text, count)
    case 't':
      return tail(text, count)
    case 'r':
      return text.replace(EXTENSION, '')
    case 'e':
      return EXTENSION.exec(text)?.[1] ?? ''
    case 'l':
      return lowerCase(text, utf8)
    case 'u':
      return upperCase(text, utf8)
    case 'a':
      return absolute(shell, text)
    case 'A':
      return resolved(shell, absolute(shell, text))
    case 'P':
      return resolved(shell, text)
    case 'c':
      return text.includes('/') ? text : (searchPath(shell, text)[0] ?? text)
    case 'q':
      return text && zshBackslashQuote(text, utf8)
    case 'Q':
      return unquote(text, utf8)
    default:
      if ('fFwW'.includes(letter)) shell.unsupported(`the modifier :${letter}`)
      return failExpansion(shell, `unrecognized modifier \`${letter}'`)
  }
}

export function substitute(shell: Shell, text: Bytes, old: Bytes, replacement: Bytes, global: boolean): Bytes {
  if (!old) return text
  shell.budget.work(text.length)
  const runs = text.split(old)
  shell.budget.checkSize(text.length + runs.length * replacement.length)
  return global ? runs.join(replacement) : text.replace(old, () => replacement)
}

function repeat(shell: Shell, start: Bytes, change: (text: Bytes) => Bytes, times = 1): Bytes {
  let text = start
  for (let turn = 0; turn < times; turn++) {
    if (turn) shell.budget.step()
    const changed = change(text)
    if (changed === text) break
    text = changed
  }
  return text
}

export function compileModifiers(modifiers: Modifier[]): Operator {
  const compile = (word: Modifier['pattern']): Segment[] =>
    word ? compileSegments(word.parts, contextOf(word, 'text')) : []
  const steps = modifiers.map((each) => ({ ...each, old: compile(each.pattern), fresh: compile(each.replacement) }))
  function* apply(shell: Shell, start: ParameterValue): Routine<ParameterValue> {
    let value = start
    let old: Bytes = ''
    let replacement: Bytes = ''
    for (const step of steps) {
      if (step.letter === 's') {
        old = textOf(yield* settle(runSegments(shell, step.old))) || old
        const pieces = yield* settle(runSegments(shell, step.fresh))
        replacement = pieces.map(({ kind, text }) => (kind === 'literal' ? text.split('&').join(old) : text)).join('')
      }
      const substitutes = step.letter === 's' || step.letter === '&'
      const change = (text: Bytes): Bytes =>
        substitutes
          ? substitute(shell, text, old, replacement, step.global === true)
          : modify(shell, text, step.letter, step.count)
      value = mapValue(shell, value, (text) =>
        step.eachWord ? text.replace(/[^ \t\n]+/g, change) : repeat(shell, text, change, step.times),
      )
    }
    return value
  }
  return (shell, value) => (value === undefined ? value : go(apply(shell, value)))
}
