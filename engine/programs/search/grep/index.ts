// grep, and its old names egrep and fgrep.
import type { Routine } from '../../../kernel/task.ts'
import type { Invocation, Program } from '../../support/invocation.ts'
import { NameFilter } from './name-filter.ts'
import { compilePatterns, readListFile, readPatterns, regexOptionsOf } from './patterns.ts'
import { Search } from './search.ts'
import { readOptions, settingsOf, TROUBLE } from './settings.ts'

export function* grep(io: Invocation): Routine<number> {
  io.writeErrorStatus = TROUBLE
  const options = readOptions(io)
  const regexOptions = regexOptionsOf(io, options)
  const settings = settingsOf(io, options)
  const filters = { files: new NameFilter(io), directories: new NameFilter(io) }
  for (const { name, value = '' } of options.given) {
    if (name === 'include' || name === 'exclude') filters.files.add(value, name === 'include')
    if (name === 'exclude-from') for (const glob of yield* readListFile(io, value)) filters.files.add(glob, false)
    if (name === 'exclude-dir') filters.directories.add(value.replace(/(?<=[^/])\/+$/, ''), false)
  }
  const patterns = yield* readPatterns(io, options)
  // When no line can be selected, grep does not even open its files.
  const matchesAll = patterns.size === 1 && patterns.has('') && !regexOptions.extent
  const selectsNothing = settings.maxCount === 0 || (settings.invert ? matchesAll : patterns.size === 0)
  if (selectsNothing && settings.report !== 'unless-matched') return 1
  return yield* new Search(io, settings, compilePatterns(io, patterns, regexOptions), filters).run(options.operands)
}

export const grepWith =
  (option: string): Program =>
  (io) => {
    io.name = 'grep'
    io.args.unshift(option)
    return grep(io)
  }
