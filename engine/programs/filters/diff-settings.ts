// diff's options.
import type { Bytes } from '../../text/bytes.ts'
import { compileRegex, type Regex, RegexError } from '../../text/regex/index.ts'
import type { Invocation } from '../support/invocation.ts'
import { type ParsedOptions, parseOptions } from '../support/options.ts'
import { COMPARISON_TROUBLE, comparisonSyntax, refuseComparison, requireOperands } from './comparison-usage.ts'

const OPTIONS = `a|text b|ignore-space-change B|ignore-blank-lines c C= context=? d|minimal e|ed i|ignore-case
  I|ignore-matching-lines= L|label= n|rcs N|new-file P|unidirectional-new-file q|brief r|recursive
  s|report-identical-files T|initial-tab u U= unified=? w|ignore-all-space W|width= x|exclude= y|side-by-side
  Z|ignore-trailing-space normal left-column suppress-common-lines suppress-blank-empty strip-trailing-cr color=?
  p|show-c-function F|show-function-line= H|speed-large-files t|expand-tabs old-line-format= new-line-format=
  unchanged-line-format= line-format= old-group-format= new-group-format= changed-group-format= unchanged-group-format=
  0 1 2 3 4 5 6 7 8 9`
const UNSUPPORTED = `D|ifdef= E|ignore-tab-expansion f l|paginate S|starting-file= X|exclude-from= v from-file= to-file=
  no-dereference ignore-file-name-case no-ignore-file-name-case tabsize= horizon-lines= palette=`

export type Style = 'normal' | 'context' | 'unified' | 'ed' | 'rcs' | 'side-by-side' | 'formats'

const STYLES: Record<string, Style> = {
  c: 'context',
  C: 'context',
  context: 'context',
  u: 'unified',
  U: 'unified',
  unified: 'unified',
  e: 'ed',
  n: 'rcs',
  y: 'side-by-side',
  normal: 'normal',
}

export interface Settings {
  options: ParsedOptions
  style: Style
  /** The unchanged lines to show around a change. */
  context: number
  width: number
  isColored: boolean
  /** Lines whose changes do not count. */
  ignored: Regex[]
  /** Lines that name the section that a hunk is in. */
  headings: Regex[]
}

function readStyle(io: Invocation, options: ParsedOptions): Style {
  const styles = new Set(options.given.map(({ name }) => (name.endsWith('-format') ? 'formats' : STYLES[name])))
  const [style, other] = [...styles].filter(Boolean)
  if (other) refuseComparison(io, 'conflicting output style options')
  return style ?? (options.has('p') ? 'context' : 'normal')
}

function readContext(io: Invocation, options: ParsedOptions): number {
  const digits = options.given.map(({ name }) => (/\d/.test(name) ? name : '')).join('')
  const lengths = options.given.filter(({ name }) => /^([cuCU]|context|unified)$/.test(name))
  for (const { value = '' } of lengths) if (/\D/.test(value)) refuseComparison(io, `invalid context length '${value}'`)
  if (!lengths.length) return 3
  return lengths.reduce((most, { value }) => Math.max(most, Number(value ?? (digits || 3))), 0)
}

function compileAll(io: Invocation, sources: Bytes[]): Regex[] {
  return sources.map((source) => {
    try {
      return compileRegex(source, { syntax: 'grep', utf8: io.utf8 }, io.budget)
    } catch (error) {
      if (!(error instanceof RegexError)) throw error
      return io.fail(`${source}: ${error.message}`, COMPARISON_TROUBLE)
    }
  })
}

export function readSettings(io: Invocation): Settings {
  const options = parseOptions(io, comparisonSyntax(io, OPTIONS, UNSUPPORTED))
  const style = readStyle(io, options)
  const context = readContext(io, options)
  const width = options.value('W') ?? '130'
  if (!/^0*[1-9]\d*$/.test(width)) refuseComparison(io, `invalid width '${width}'`)
  io.budget.checkSize(Number(width))
  const color = options.value('color') ?? 'auto'
  if (!['always', 'auto', 'never'].includes(color)) refuseComparison(io, `invalid color '${color}'`)
  if (options.values('L').length > 2) io.fail('too many file label options', COMPARISON_TROUBLE)
  requireOperands(io, options.operands, 2, 2)
  return {
    options,
    style,
    context: style === 'context' || style === 'unified' ? context : 0,
    width: Number(width),
    isColored: color === 'always',
    ignored: compileAll(io, options.values('I')),
    headings: compileAll(io, [...options.values('F'), ...(options.has('p') ? ['^[[:alpha:]$_]'] : [])]),
  }
}
