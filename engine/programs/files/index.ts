// The programs that look at and change the file system.
import type { Program } from '../support/invocation.ts'
import { chmod } from './chmod.ts'
import { cp } from './cp.ts'
import { mkdir, mkfifo, mktemp } from './create.ts'
import { find } from './find/index.ts'
import { ln } from './ln.ts'
import { ls } from './ls.ts'
import { mv } from './mv.ts'
import { basename, dirname, pwd, readlink, realpath, which } from './names.ts'
import { rm, rmdir } from './remove.ts'
import { stat } from './stat.ts'
import { touch } from './touch.ts'

export const filePrograms: Record<string, Program> = {
  basename,
  chmod,
  cp,
  dirname,
  find,
  ln,
  ls,
  mkdir,
  mkfifo,
  mktemp,
  mv,
  pwd,
  readlink,
  realpath,
  rm,
  rmdir,
  stat,
  touch,
  which,
}
