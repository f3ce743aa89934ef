// The programs that turn one stream of bytes or lines into another.
import type { Program } from '../support/invocation.ts'
import { base64 } from './base64.ts'
import { cat } from './cat.ts'
import { cmp } from './cmp.ts'
import { comm } from './comm.ts'
import { cut } from './cut.ts'
import { diff } from './diff.ts'
import { head } from './head.ts'
import { nl } from './nl.ts'
import { od } from './od.ts'
import { paste } from './paste.ts'
import { rev } from './rev.ts'
import { seq } from './seq.ts'
import { sort } from './sort.ts'
import { cksum, md5sum, sha256sum, sum } from './sums.ts'
import { tac } from './tac.ts'
import { tail } from './tail.ts'
import { tee } from './tee.ts'
import { tr } from './tr.ts'
import { uniq } from './uniq.ts'
import { uudecode, uuencode } from './uucode.ts'
import { wc } from './wc.ts'
import { yes } from './yes.ts'

export const filterPrograms: Record<string, Program> = {
  base64,
  cat,
  cksum,
  cmp,
  comm,
  cut,
  diff,
  head,
  md5sum,
  nl,
  od,
  paste,
  rev,
  seq,
  sha256sum,
  sort,
  sum,
  tac,
  tail,
  tee,
  tr,
  uniq,
  uudecode,
  uuencode,
  wc,
  yes,
}
