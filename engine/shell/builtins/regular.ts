// The builtins that are not about flow, jobs or declarations.
import type { Builtins } from './builtin.ts'
import { cd, pwd } from './directories/cd.ts'
import { bashDirs, bashPopd, bashPushd } from './directories/stack-bash.ts'
import { zshCd, zshDirs, zshPopd, zshPushd } from './directories/stack-zsh.ts'
import { getopts } from './input/getopts.ts'
import { mapfile } from './input/mapfile.ts'
import { ashRead, bashRead, dashRead } from './input/read-bash.ts'
import { kshRead, mkshRead, zshRead } from './input/read-korn.ts'
import { alias, unalias } from './lookup/alias.ts'
import { bashHash, dashHash, kornHash } from './lookup/hash.ts'
import { ashType, bashType, dashType, kshWhence, mkshWhence, zshWhence } from './lookup/type.ts'
import { echo } from './output/echo.ts'
import { kshPrint, mkshPrint, zshPrint } from './output/print.ts'
import { printf } from './output/printf.ts'
import { set } from './settings/set.ts'
import { emulate, setopt, unsetopt } from './settings/setopt.ts'
import { shopt } from './settings/shopt.ts'
import { umask } from './settings/umask.ts'
import { testBuiltins } from './test/index.ts'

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
  umask,
  unalias,

  'bash:dirs': bashDirs,
  'bash:hash': bashHash,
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
  'ash:read': ashRead,
  'ash:type': ashType,

  'zsh:cd': zshCd,
  'zsh:chdir': zshCd,
  'zsh:dirs': zshDirs,
  'zsh:emulate': emulate,
  'zsh:hash': kornHash('Ldfmrv'),
  'zsh:popd': zshPopd,
  'zsh:print': zshPrint,
  'zsh:pushd': zshPushd,
  'zsh:read': zshRead,
  'zsh:rehash': kornHash('dfv'),
  'zsh:setopt': setopt,
  'zsh:type': zshWhence('ampfsSw', 'v'),
  'zsh:unsetopt': unsetopt,
  'zsh:whence': zshWhence('acmpvfsSw', ''),
  'zsh:where': zshWhence('pmsSw', 'ca'),
  'zsh:which': zshWhence('ampsSw', 'c'),

  'ksh:hash': kornHash('r'),
  'ksh:print': kshPrint,
  'ksh:read': kshRead,
  'ksh:type': kshWhence,
  'ksh:whence': kshWhence,

  'mksh:print': mkshPrint,
  'mksh:read': mkshRead,
  'mksh:whence': mkshWhence,
}
