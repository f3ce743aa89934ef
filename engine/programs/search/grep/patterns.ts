// Gathers grep's patterns and compiles them.
import { systemError } from '../../../kernel/errors.ts'
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import {
  compileAlternatives,
  compileRegex,
  type Regex,
  RegexError,
  type RegexOptions,
  type RegexSyntax,
} from '../../../text/regex/index.ts'
import { type Invocation, ProgramExit } from '../../support/invocation.ts'
import type { ParsedOptions } from '../../support/options.ts'
import { readFile, splitLines } from '../text.ts'
import { failWithUsage, TROUBLE } from './settings.ts'

const SYNTAXES: Record<string, RegexSyntax> = { G: 'grep', E: 'egrep', F: 'fixed', P: 'perl' }

/** Each pattern, and what an error in it starts with. */
export type Patterns = Map<Bytes, Bytes>

export function* readListFile(io: Invocation, path: Bytes): Routine<Bytes[]> {
  try {
    return splitLines(io, yield* readFile(io, path))
  } catch (error) {
    io.fail(`${path}: ${systemError(error).message}`, TROUBLE)
  }
}

/** Takes the first operand if no option gives a pattern. */
export function* readPatterns(io: Invocation, options: ParsedOptions): Routine<Patterns> {
  const patterns: Patterns = new Map()
  const given = options.given.filter(({ name }) => name === 'e' || name === 'f')
  if (!given.length) given.push({ name: 'e', value: options.operands.shift() ?? failWithUsage(io) })
  for (const { name, value = '' } of given) {
    const lines = name === 'e' ? value.split('\n') : yield* readListFile(io, value)
    for (const [index, line] of lines.entries())
      if (!patterns.has(line)) patterns.set(line, name === 'e' ? '' : `${value}:${index + 1}: `)
  }
  return patterns
}

export function regexOptionsOf(io: Invocation, options: ParsedOptions): RegexOptions {
  const matchers = Object.keys(SYNTAXES).filter((letter) => options.has(letter))
  if (matchers.length > 1) io.fail('conflicting matchers specified', TROUBLE)
  if (options.has('P')) io.caveat('grep -P', "-P is GNU's: macOS's and BusyBox's grep do not have it.")
  return {
    syntax: SYNTAXES[matchers[0] ?? 'G'],
    utf8: io.utf8,
    ignoreCase: options.last('i', 'no-ignore-case') === 'i',
    extent: options.has('x') ? 'text' : options.has('w') ? 'word' : undefined,
  }
}

function reportFaults(io: Invocation, patterns: Patterns, options: RegexOptions): never {
  for (const [source, place] of patterns) {
    try {
      compileRegex(source, options, io.budget)
    } catch (error) {
      if (!(error instanceof RegexError)) throw error
      if (error.unsupported) io.unsupported(`${error.message} in -P`)
      io.warn(place + error.message)
    }
  }
  throw new ProgramExit(TROUBLE)
}

export function compilePatterns(io: Invocation, patterns: Patterns, options: RegexOptions): Regex {
  const sources = [...patterns.keys()]
  if (options.syntax === 'perl' && sources.length > 1) io.fail('the -P option only supports a single pattern', TROUBLE)
  try {
    const regex =
      sources.length === 1
        ? compileRegex(sources[0], options, io.budget)
        : compileAlternatives(sources, options, io.budget)
    for (const warning of regex.warnings) io.warn(`warning: ${warning}`)
    return regex
  } catch (error) {
    if (!(error instanceof RegexError)) throw error
    reportFaults(io, patterns, options)
  }
}
