// The programs that turn one stream of bytes or lines into another.
import type { Program } from '../support/invocation.ts'
import { cat } from './cat.ts'
import { cut } from './cut.ts'
import { head } from './head.ts'
import { od } from './od.ts'
import { rev } from './rev.ts'
import { seq } from './seq.ts'
import { sort } from './sort.ts'
import { tac } from './tac.ts'
import { tail } from './tail.ts'
import { tee } from './tee.ts'
import { tr } from './tr.ts'
import { uniq } from './uniq.ts'
import { wc } from './wc.ts'
import { yes } from './yes.ts'

export const filterPrograms: Record<string, Program> = {
  cat,
  cut,
  head,
  od,
  rev,
  seq,
  sort,
  tac,
  tail,
  tee,
  tr,
  uniq,
  wc,
  yes,
}
