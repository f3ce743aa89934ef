// The builtins that are not about flow, jobs or declarations.
import type { Builtins } from './builtin.ts'
import { compgen } from './completion/compgen.ts'
import { complete, compopt } from './completion/complete.ts'
import { cd, pwd } from './directories/cd.ts'
import { bashDirs, bashPopd, bashPushd } from './directories/stack-bash.ts'
import { zshCd, zshDirs, zshPopd, zshPushd } from './directories/stack-zsh.ts'
import { getopts } from './input/getopts.ts'
import { mapfile } from './input/mapfile.ts'
import { ashRead, bashRead, dashRead } from './input/read-bash.ts'
import { kshRead, mkshRead, zshRead } from './input/read-korn.ts'
import { realpath, rename, sleep } from './korn.ts'
import { alias, unalias } from './lookup/alias.ts'
import { bashEnable, unhash, zshEnable } from './lookup/enable.ts'
import { bashHash, dashHash, kornHash } from './lookup/hash.ts'
import { ashHelp, bashHelp } from './lookup/help.ts'
import { ashType, bashType, dashType, kshWhence, mkshWhence, zshWhence } from './lookup/type.ts'
import { echo } from './output/echo.ts'
import { kshPrint, mkshPrint, zshPrint } from './output/print.ts'
import { printf } from './output/printf.ts'
import { set } from './settings/set.ts'
import { emulate, setopt, unsetopt } from './settings/setopt.ts'
import { shopt } from './settings/shopt.ts'
import { ulimit } from './settings/ulimit.ts'
import { umask } from './settings/umask.ts'
import { ashHistory, bashBind, bashFc, bashHistory, emptyHistory } from './terminal.ts'
import { testBuiltins } from './test/index.ts'
import { strftime } from './zsh/strftime.ts'
import { zformat } from './zsh/zformat.ts'
import { zmodload } from './zsh/zmodload.ts'
import { zparseopts } from './zsh/zparseopts.ts'
import { zstat } from './zsh/zstat.ts'
import { zstyle } from './zsh/zstyle.ts'

export { initializeAliases } from './lookup/alias.ts'

export const regularBuiltins: Builtins = {
  ...testBuiltins,
  alias,
  cd,
  chdir: cd,
  echo,
  getopts,
  printf,
  pwd,
  set,
  ulimit,
  umask,
  unalias,

  'bash:bind': bashBind,
  'bash:compgen': compgen,
  'bash:complete': complete,
  'bash:compopt': compopt,
  'bash:dirs': bashDirs,
  'bash:enable': bashEnable,
  'bash:fc': bashFc,
  'bash:hash': bashHash,
  'bash:help': bashHelp,
  'bash:history': bashHistory,
  'bash:mapfile': mapfile,
  'bash:popd': bashPopd,
  'bash:pushd': bashPushd,
  'bash:read': bashRead,
  'bash:readarray': mapfile,
  'bash:shopt': shopt,
  'bash:type': bashType,

  'dash:hash': dashHash,
  'dash:read': dashRead,
  'dash:type': dashType,
  'ash:help': ashHelp,
  'ash:history': ashHistory,
  'ash:read': ashRead,
  'ash:type': ashType,

  'zsh:cd': zshCd,
  'zsh:chdir': zshCd,
  'zsh:dirs': zshDirs,
  'zsh:disable': zshEnable(false),
  'zsh:emulate': emulate,
  'zsh:enable': zshEnable(true),
  'zsh:fc': emptyHistory('no such event: 1'),
  'zsh:hash': kornHash('Ldfmrv'),
  'zsh:history': emptyHistory('no such event: 1'),
  'zsh:popd': zshPopd,
  'zsh:print': zshPrint,
  'zsh:pushd': zshPushd,
  'zsh:read': zshRead,
  'zsh:rehash': kornHash('dfv'),
  'zsh:setopt': setopt,
  'zsh:strftime': strftime,
  'zsh:type': zshWhence('ampfsSw', 'v'),
  'zsh:unhash': unhash,
  'zsh:unsetopt': unsetopt,
  'zsh:whence': zshWhence('acmpvfsSw', ''),
  'zsh:where': zshWhence('pmsSw', 'ca'),
  'zsh:which': zshWhence('ampsSw', 'c'),
  'zsh:zformat': zformat,
  'zsh:zmodload': zmodload,
  'zsh:zparseopts': zparseopts,
  'zsh:zstat': zstat,
  'zsh:zstyle': zstyle,

  'ksh:fc': emptyHistory('1-0: invalid range'),
  'ksh:hash': kornHash('r'),
  'ksh:hist': emptyHistory('1-0: invalid range'),
  'ksh:print': kshPrint,
  'ksh:read': kshRead,
  'ksh:sleep': sleep,
  'ksh:type': kshWhence,
  'ksh:whence': kshWhence,

  'mksh:fc': emptyHistory('history functions not available'),
  'mksh:print': mkshPrint,
  'mksh:read': mkshRead,
  'mksh:realpath': realpath,
  'mksh:rename': rename,
  'mksh:whence': mkshWhence,
}
