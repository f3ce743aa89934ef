// The programs built on regular expressions.
import type { Program } from '../support/invocation.ts'
import { ed } from './ed/index.ts'
import { expr } from './expr.ts'
import { grep, grepWith } from './grep/index.ts'
import { sed } from './sed/index.ts'

export const searchPrograms: Record<string, Program> = {
  grep,
  egrep: grepWith('-E'),
  fgrep: grepWith('-F'),
  sed,
  expr,
  ed,
}
