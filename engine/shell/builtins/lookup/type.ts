// `type`, `whence`, `which` and `where`.
import { printFunction, reservedWords } from '../../../syntax/index.ts'
import { type Bytes, compareBytes } from '../../../text/bytes.ts'
import type { Shell } from '../../shell.ts'
import { failOperands, lastOf, readOptions } from '../arguments.ts'
import type { Builtin } from '../builtin.ts'
import { briefly, describeAll, describeCommands, inWords, reportMissing } from '../describe.ts'
import { wildcard } from '../wildcard.ts'
import type { Meaning } from './meanings.ts'
import { programNames } from './names.ts'

const LONG_FORMS = new Map(Object.entries({ type: '-t', path: '-p', all: '-a' }))

export const bashType: Builtin = (shell, args, call) => {
  const words = args.map((word) => (word[0] === '-' && LONG_FORMS.get(word.replace(/^--?/, ''))) || word)
  const { options, operands } = readOptions(shell, call, words, 'afptP')
  const form = lastOf(options, '-t', '-p', '-P')
  const missing = describeAll(shell, operands, {
    all: options.has('-a'),
    filesOnly: options.has('-P'),
    skipFunctions: options.has('-f'),
    found(name, meaning) {
      if (!form) return inWords(shell, name, meaning)
      return form === '-t' ? meaning.kind : meaning.kind === 'file' ? meaning.path : undefined
    },
    missing: (name) => form || reportMissing(shell, name, call.name),
  })
  return missing === 0 || (missing < operands.length && !shell.rules.typeNeedsAllNames) ? 0 : 1
}

const typeEach = (shell: Shell, names: Bytes[], style: 'v' | 'V'): number =>
  names.reduce((status, name) => describeCommands(shell, [name], style) || status, 0)

export const dashType: Builtin = (shell, args) => typeEach(shell, args, 'V')

/** Any first word that starts with a dash makes it brief. */
export const ashType: Builtin = (shell, args) =>
  args[0]?.startsWith('-') ? typeEach(shell, args.slice(1), 'v') : typeEach(shell, args, 'V')

function kornWhence(letters: string): Builtin {
  return (shell, args, call) => {
    const { options, operands } = readOptions(shell, call, args, letters)
    if (!operands.length && letters.includes('a')) failOperands(shell, call)
    const seen = new Set<unknown>()
    const isNewProgram = (path: Bytes): boolean =>
      !options.has('-a') || seen.size < seen.add(shell.process.files.find(path)).size
    let previous: Bytes | undefined
    const filesOnly = Boolean(lastOf(options, '-p', '-P'))
    const isAsked = call.name === 'type' || Boolean(lastOf(options, '-v', '-a'))
    const isVerbose = isAsked && !lastOf(options, '-t', '-q') && !(filesOnly && letters.includes('a'))
    const missing = describeAll(shell, operands, {
      all: options.has('-a'),
      filesOnly,
      skipFunctions: options.has('-f'),
      found(name, meaning) {
        const isShadowed = name === previous
        previous = name
        if (options.has('-q') || (meaning.kind === 'file' && !isNewProgram(meaning.path))) return undefined
        if (isVerbose && isShadowed && meaning.kind === 'file') return `${name} is ${meaning.path}`
        if (options.has('-t')) return meaning.kind
        if (isVerbose) return inWords(shell, name, meaning)
        return meaning.kind === 'alias' ? shell.messages.aliasStyle.quote(meaning.text) : briefly(name, meaning)
      },
      missing: (name) => isVerbose && reportMissing(shell, name, call.name),
    })
    return missing ? 1 : 0
  }
}

export const kshWhence = kornWhence('afpPtqv')
export const mkshWhence = kornWhence('pv')

const ZSH_KINDS = { alias: 'alias', keyword: 'reserved', function: 'function', builtin: 'builtin', file: 'command' }

function inCshWords(name: Bytes, meaning: Meaning): Bytes {
  if (meaning.kind === 'alias') return `${name}: ${meaning.global ? 'globally ' : ''}aliased to ${meaning.text}`
  if (meaning.kind === 'keyword') return `${name}: shell reserved word`
  return meaning.kind === 'builtin' ? `${name}: shell built-in command` : briefly(name, meaning)
}

function namesMatching(shell: Shell, patterns: Bytes[]): Bytes[] {
  const keys = (entries: [Bytes, unknown][]): Bytes[] => entries.map(([name]) => name)
  const groups = [
    keys(shell.aliases.entries()),
    reservedWords(shell.rules),
    keys(shell.functions.entries()),
    [...shell.dialect.builtins.keys()],
    programNames(shell),
  ]
  const all = [...new Set(groups.flatMap((group) => group.toSorted(compareBytes)))]
  return patterns.map((text) => wildcard(shell, text)).flatMap((pattern) => all.filter((name) => pattern.matches(name)))
}

/** `implied` is the options that the builtin's name stands for. */
export function zshWhence(letters: string, implied: string): Builtin {
  return (shell, args, call) => {
    const { options, operands } = readOptions(shell, call, args, letters)
    const has = (letter: string): boolean => options.has(`-${letter}`) || implied.includes(letter)
    const names = has('m') ? namesMatching(shell, operands) : operands
    const describe = (name: Bytes, meaning: Meaning): Bytes => {
      if (has('w')) return `${name}: ${ZSH_KINDS[meaning.kind]}`
      if (meaning.kind === 'function' && (has('c') || has('f')))
        return printFunction(name, meaning.callee.definition, 'zsh')
      if (has('c')) return inCshWords(name, meaning)
      if (has('v')) return inWords(shell, name, meaning)
      return meaning.kind === 'alias' ? meaning.text : briefly(name, meaning)
    }
    const linkTarget = (meaning: Meaning): Bytes => {
      const { files } = shell.process
      if (meaning.kind !== 'file' || !(has('s') || has('S')) || !files.find(meaning.path)) return ''
      return files.realPath(meaning.path) === meaning.path ? '' : ` -> ${files.realPath(meaning.path)}`
    }
    let hasFound = false
    let status = names.length ? 0 : 1
    describeAll(shell, names, {
      all: has('a'),
      filesOnly: has('p'),
      found(name, meaning) {
        hasFound = true
        return describe(name, meaning) + linkTarget(meaning)
      },
      missing(name) {
        // With -a, one name that is found hides all later failures.
        if (has('a') && hasFound) return
        status = 1
        if (has('w')) shell.print(`${name}: none\n`)
        else if ((has('v') || has('c')) && !has('m')) reportMissing(shell, name, call.name)
      },
    })
    return status
  }
}
