// The variables that each shell sets for itself when it starts.
import { wording } from '../define.ts'

export interface OwnVariable {
  readonly name: string
  /** Its attributes, as `declare` takes them. */
  readonly letters?: string
  readonly format?: { readonly base?: number; readonly precision?: number }
  readonly value?: string | string[]
  /** What it counts as in arithmetic, if that is not its value. */
  readonly number?: string
  /** In place of a value, something that is known at startup. */
  readonly fact?: 'parent' | 'level' | 'executable' | 'directory' | 'name' | 'script' | 'command'
  /** In place of a value, the name of the code that computes one. An unknown name means that it is not simulated. */
  readonly computed?: string
  /** A value from the environment wins. */
  readonly isDefault?: boolean
  /** It is computed, but a value from the environment is assigned to it first. */
  readonly startsFromEnvironment?: boolean
  /** `set` does not show it. */
  readonly isUnlisted?: boolean
  /** It is not exported even if it was inherited. */
  readonly isPrivate?: boolean
  /** It has a well-known name, but is there only where the rule about that name is off. */
  readonly isOther?: boolean
  /** The array that shows it split at colons. */
  readonly tiedTo?: string
}

const fixed = (name: string, value: OwnVariable['value'], letters?: string): OwnVariable => ({ name, value, letters })
const computed = (name: string, computed: string, letters?: string): OwnVariable => ({ name, computed, letters })
const fact = (name: string, fact: OwnVariable['fact'], letters?: string): OwnVariable => ({ name, fact, letters })
const fallback = (name: string, value: string | undefined, letters?: string): OwnVariable => ({
  name,
  value,
  letters,
  isDefault: true,
})
const fallbacks = (values: Record<string, string>, letters?: string): OwnVariable[] =>
  Object.entries(values).map(([name, value]) => fallback(name, value, letters))
const decimal = (own: OwnVariable): OwnVariable => ({ ...own, format: { base: 10 } })

const IFS = fixed('IFS', ' \t\n')
const PWD = fact('PWD', 'directory', 'x')
const MACHINE_TYPE = 'x86_64-pc-linux-gnu'
const SYSTEM_PATH = '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin'

const everyBash = (version: string[], machine: string): OwnVariable[] => [
  IFS,
  PWD,
  fallback('OLDPWD', undefined, 'x'),
  fact('SHLVL', 'level', 'x'),
  fact('PPID', 'parent', 'ir'),
  fact('BASH', 'executable'),
  fact('BASH_EXECUTION_STRING', 'command'),
  fixed('BASH_VERSION', `${version.join('.')}(1)-release`),
  fixed('BASH_VERSINFO', [...version, '1', 'release', machine], 'ar'),
  fixed('OPTERR', '1'),
  fixed('OPTIND', '1', 'i'),
  ...fallbacks({ UID: '1000', EUID: '1000' }, 'ir'),
  ...fallbacks({
    PATH: '/usr/local/bin:/usr/local/sbin:/usr/bin:/usr/sbin:/bin:/sbin:.',
    PS4: '+ ',
    SHELL: '/bin/bash',
    TERM: 'dumb',
  }),
  ...fallbacks({ HOSTNAME: 'sandbox', HOSTTYPE: 'x86_64', MACHTYPE: machine, OSTYPE: 'linux-gnu' }),
  computed('BASH_ARGC', 'argument-counts', 'a'),
  computed('BASH_ARGV', 'arguments', 'a'),
  computed('BASH_COMMAND', 'command'),
  computed('BASH_LINENO', 'call-lines', 'a'),
  computed('BASH_SOURCE', 'sources', 'a'),
  computed('BASH_SUBSHELL', 'subshell-level'),
  computed('DIRSTACK', 'directories', 'a'),
  computed('FUNCNAME', 'function-names', 'a'),
  computed('GROUPS', 'groups', 'a'),
  computed('HISTCMD', 'history-number', 'i'),
  computed('LINENO', 'line'),
  computed('PIPESTATUS', 'pipe-status', 'a'),
  computed('RANDOM', 'random', 'i'),
  { ...computed('SECONDS', 'seconds'), startsFromEnvironment: true },
  computed('SHELLOPTS', 'set-options', 'r'),
  { ...computed('_', 'last-argument'), startsFromEnvironment: true, value: 'bash' },
]

const BASH: OwnVariable[] = [
  ...everyBash(['5', '2', '15'], MACHINE_TYPE),
  fallback(
    'BASH_LOADABLES_PATH',
    '/usr/local/lib/bash:/usr/lib/bash:/opt/local/lib/bash:/usr/pkg/lib/bash:/opt/pkg/lib/bash:.',
  ),
  { ...fixed('COMP_WORDBREAKS', ' \t\n"\'@><=;|&(:'), isUnlisted: true },
  computed('BASHOPTS', 'shopt-options', 'r'),
  computed('BASHPID', 'pid', 'i'),
  computed('BASH_ALIASES', 'aliases', 'A'),
  computed('BASH_ARGV0', 'name'),
  computed('BASH_CMDS', 'hashed-commands', 'A'),
  computed('EPOCHREALTIME', 'epoch-time'),
  computed('EPOCHSECONDS', 'epoch-seconds'),
  computed('SRANDOM', 'secure-random', 'i'),
]

const ALMQUIST: OwnVariable[] = [
  IFS,
  PWD,
  fact('PPID', 'parent'),
  fixed('OPTIND', '1'),
  ...fallbacks({ PS2: '> ', PS4: '+ ' }),
]

const ASH: OwnVariable[] = [
  ...ALMQUIST,
  fact('SHLVL', 'level', 'x'),
  ...fallbacks({ PATH: '/sbin:/usr/sbin:/bin:/usr/bin', PS1: '\\w \\$ ', HOSTNAME: 'sandbox' }),
  computed('FUNCNAME', 'function'),
  computed('LINENO', 'movable-line'),
  computed('RANDOM', 'random'),
  computed('EPOCHREALTIME', 'epoch-time'),
  computed('EPOCHSECONDS', 'epoch-seconds'),
]

const NOT_SIMULATED_IN_ZSH = `dis_aliases dis_builtins dis_functions galiases history historywords jobdirs jobstates
  jobtexts modules nameddirs patchars saliases termcap terminfo userdirs usergroups`

const ZSH: OwnVariable[] = [
  { ...fixed('IFS', ' \t\n\0'), isPrivate: true },
  fallback('HOME', '/home/user'),
  fallback('LOGNAME', 'user', 'x'),
  decimal(fact('SHLVL', 'level', 'ix')),
  PWD,
  fact('OLDPWD', 'directory', 'x'),
  decimal(fact('PPID', 'parent', 'ir')),
  fact('ZSH_ARGZERO', 'name'),
  fact('ZSH_SCRIPT', 'script'),
  fact('ZSH_EXECUTION_STRING', 'command'),
  { ...fallback('PATH', '/bin:/usr/bin:/usr/ucb:/usr/local/bin'), tiedTo: 'path' },
  ...['CDPATH', 'FIGNORE', 'FPATH', 'MAILPATH', 'MANPATH', 'PSVAR'].map((name) => ({
    ...fallback(name, ''),
    tiedTo: name.toLowerCase(),
  })),
  ...['UID', 'EUID', 'GID', 'EGID'].map((name) => decimal(computed(name, name, 'i'))),
  computed('USERNAME', 'user-name'),
  ...fallbacks({ COLUMNS: '0', LINES: '0' }, 'i').map(decimal),
  ...fallbacks({ KEYTIMEOUT: '40', LISTMAX: '100', MAILCHECK: '60' }, 'i'),
  ...fallbacks({ FUNCNEST: '500', HISTSIZE: '30', SAVEHIST: '0', TRY_BLOCK_ERROR: '-1' }, 'i').map(decimal),
  decimal(fixed('OPTIND', '1', 'i')),
  ...fallbacks({ CPUTYPE: 'x86_64', MACHTYPE: 'x86_64', OSTYPE: 'linux-gnu', VENDOR: 'debian', HOST: 'sandbox' }),
  ...fallbacks({ NULLCMD: 'cat', READNULLCMD: 'pager', OPTARG: '', TTY: '', TMPPREFIX: '/tmp/zsh' }),
  ...fallbacks({ PS1: '', PS2: '', PS3: '?# ', PS4: '+%N:%i> ', TIMEFMT: '%J  %U user %S system %P cpu %*E total' }),
  ...fallbacks({ HISTCHARS: '!^#', histchars: '!^#', WORDCHARS: '*?_-.[]~=/&;!#$%^(){}<>' }),
  fixed('ZSH_NAME', 'zsh'),
  fixed('ZSH_VERSION', '5.9'),
  fixed('ZSH_PATCHLEVEL', 'debian/5.9-4+b15'),
  decimal(computed('ARGC', 'argument-count', 'ir')),
  decimal(computed('LINENO', 'line', 'ir')),
  decimal(computed('RANDOM', 'random', 'i')),
  decimal(computed('SECONDS', 'seconds', 'i')),
  decimal(computed('ZSH_SUBSHELL', 'subshell-level', 'ir')),
  decimal(computed('status', 'status', 'ir')),
  { ...computed('EPOCHSECONDS', 'module-seconds'), isOther: true },
  computed('EPOCHREALTIME', 'module-time'),
  computed('epochtime', 'module-time-parts', 'a'),
  ...['PROMPT', 'PROMPT2', 'PROMPT3', 'PROMPT4'].map((name, index) => computed(name, `PS${index + 1}`)),
  computed('prompt', 'PS1'),
  computed('ZSH_EVAL_CONTEXT', 'context', 'r'),
  computed('_', 'last-argument'),
  computed('aliases', 'aliases', 'A'),
  computed('argv', 'positional', 'a'),
  computed('builtins', 'builtins', 'Ar'),
  computed('commands', 'commands', 'A'),
  computed('dirstack', 'directory-stack', 'a'),
  computed('funcfiletrace', 'call-files', 'ar'),
  computed('funcsourcetrace', 'call-definitions', 'ar'),
  computed('funcstack', 'call-names', 'ar'),
  computed('functions', 'functions', 'A'),
  computed('functions_source', 'function-files', 'Ar'),
  computed('functrace', 'call-places', 'ar'),
  computed('options', 'options', 'A'),
  computed('parameters', 'parameters', 'Ar'),
  computed('pipestatus', 'pipe-status', 'a'),
  computed('reswords', 'reserved-words', 'ar'),
  computed('signals', 'signal-names', 'a'),
  computed('zsh_eval_context', 'contexts', 'ar'),
  ...NOT_SIMULATED_IN_ZSH.split(/\s+/).map((name) => computed(name, 'not-simulated', 'A')),
]

const KORN: OwnVariable[] = [
  IFS,
  fixed('OPTIND', '1', 'i'),
  fallback('TMOUT', '0', 'i'),
  ...fallbacks({ PS2: '> ', PS3: '#? ', PS4: '+ ' }),
]

const KSH: OwnVariable[] = [
  ...KORN,
  PWD,
  fact('SHLVL', 'level', 'ix'),
  fact('PPID', 'parent', 'i'),
  { ...computed('_', 'last-argument'), startsFromEnvironment: true, value: '' },
  ...fallbacks({ ENV: '/home/user/.kshrc', FCEDIT: 'ed', SHELL: '/bin/sh' }),
  ...fallbacks({ HISTCMD: '0', JOBMAX: '0', MAILCHECK: '600' }, 'i'),
  { ...fixed('.sh.version', 'Version AJM 93u+m/1.0.4 2022-10-22'), number: '20221022' },
  fixed('KSH_VERSION', '.sh.version', 'n'),
  computed('LINENO', 'movable-line', 'i'),
  computed('RANDOM', 'random', 'i'),
  { ...computed('SECONDS', 'seconds', 'F'), format: { precision: 3 } },
  computed('.sh.command', 'command'),
  computed('.sh.file', 'file'),
  computed('.sh.fun', 'function'),
  computed('.sh.level', 'call-depth'),
  computed('.sh.lineno', 'line'),
  computed('.sh.pid', 'pid'),
  computed('.sh.subshell', 'subshell-level'),
]

const MKSH: OwnVariable[] = [
  ...KORN,
  fact('PWD', 'directory'),
  fact('PPID', 'parent', 'iU'),
  fact('PGRP', 'parent', 'iU'),

  ...fallbacks({ PATH: '/usr/bin:/bin', PS1: '$ ', PATHSEP: ':' }),
  ...fallbacks({ KSHEGID: '1000', KSHGID: '1000', KSHUID: '1000', USER_ID: '1000' }, 'iU'),
  ...['COLUMNS', 'LINES'].map((name) => fallback(name, undefined, 'i')),
  fallback('SHELL', undefined, 'x'),
  fixed('KSH_VERSION', '@(#)MIRBSD KSH R59 2023/04/29 +Debian', 'r'),
  computed('BASHPID', 'pid', 'iU'),
  computed('EPOCHREALTIME', 'epoch-time'),
  computed('LINENO', 'movable-line', 'i'),
  computed('PIPESTATUS', 'pipe-status', 'airU'),
  computed('RANDOM', 'random', 'iU'),
  computed('SECONDS', 'seconds', 'i'),
]

export const ownVariableMessages = {
  ownVariables: wording<readonly OwnVariable[]>({
    bash: BASH,
    bash3: everyBash(['3', '2', '57'], MACHINE_TYPE),
    dash: [...ALMQUIST, ...fallbacks({ PATH: SYSTEM_PATH, PS1: '$ ' })],
    ash: ASH,
    zsh: ZSH,
    ksh: KSH,
    mksh: MKSH,
  }),
}
