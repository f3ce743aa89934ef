// Regular expressions over byte strings: POSIX's, which match leftmost-longest, and Perl's.
import type { Bytes } from '../bytes.ts'
import { CompilationCache } from '../compilation-cache.ts'
import type { Meter } from '../meter.ts'
import { factoredChoice } from './analysis.ts'
import { POSIX_SYNTAXES, type RegexOptions } from './options.ts'
import { PerlParser } from './perl-parser.ts'
import { PosixParser, replaceAwkEscapes } from './posix-parser.ts'
import { Regex } from './regex.ts'
import { type ParsedRegex, parseFixedString, Scanner } from './scanner.ts'
import { assertion, type RegexNode, sequence } from './tree.ts'

export type { RegexOptions, RegexSyntax } from './options.ts'
export { BARE_CLASS } from './posix-bracket.ts'
export type { Regex } from './regex.ts'
export { RegexError } from './tree.ts'

/** Parsing keeps a node for each character. */
const BYTES_PER_NODE = 32
const WORK_PER_NODE = 32
const WORK_PER_COMPILATION = 256

const cache = new CompilationCache<Regex>()

function parse(source: Bytes, options: RegexOptions, meter: Meter): ParsedRegex {
  const { syntax } = options
  const scanner = new Scanner(syntax === 'awk' ? replaceAwkEscapes(source) : source, options, meter)
  if (syntax === 'fixed') return parseFixedString(scanner)
  return syntax === 'perl' ? new PerlParser(scanner).parse() : new PosixParser(scanner, POSIX_SYNTAXES[syntax]).parse()
}

function confine(tree: RegexNode, extent: RegexOptions['extent']): RegexNode {
  if (extent === 'word') return sequence([assertion('not-after-word'), tree, assertion('not-before-word')])
  if (extent === 'text') return sequence([assertion('text-start'), tree, assertion('text-end')])
  return extent === 'prefix' ? sequence([assertion('text-start'), tree]) : tree
}

/** One expression that matches what any of `sources` does. Throws a `RegexError`. */
export function compileAlternatives(sources: readonly Bytes[], options: RegexOptions, meter: Meter): Regex {
  const size = sources.reduce((sum, source) => sum + source.length + 1, 0)
  meter.checkSize(size * BYTES_PER_NODE)
  meter.work(WORK_PER_COMPILATION + size * WORK_PER_NODE)
  const parsed = sources.map((source) => parse(source, options, meter))
  const tree = confine(factoredChoice(parsed.map((each) => each.tree)), options.extent)
  const groupCount = parsed.reduce((most, each) => Math.max(most, each.groupCount), 0)
  return new Regex({ tree, groupCount, warnings: parsed.flatMap((each) => each.warnings) }, options, meter)
}

/** Throws a `RegexError`. The result charges `meter` whenever it is used, so it must not outlive the run. */
export function compileRegex(source: Bytes, options: RegexOptions, meter: Meter): Regex {
  const { syntax, utf8, ignoreCase, multiline, extent = '' } = options
  const key = `${syntax}${(utf8 ? 1 : 0) | (ignoreCase ? 2 : 0) | (multiline ? 4 : 0)}${extent} ${source}`
  return cache.get(meter, key) ?? cache.add(meter, key, compileAlternatives([source], { ...options }, meter))
}

/** An extended expression that matches exactly `text`. */
export const escapeRegex = (text: Bytes): Bytes => text.replace(/[$()*+.?[\\^{|]/g, '\\$&')
