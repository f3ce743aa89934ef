// How each shell words what a name stands for, in `type`, `command -v`, `alias` and `hash`.
import type { Bytes } from '../../text/bytes.ts'
import { bashSingleQuote, dashQuote, kshQuote, mkshQuote, zshQuote } from '../../text/quoting.ts'
import { wording } from '../define.ts'

export interface DescribeStyle {
  /** What a function is until `autoload` has read it. */
  readonly notLoaded?: string
  readonly keyword: string
  /** Builtins that this shell counts among its reserved words. */
  readonly keywords?: readonly string[]
  readonly showsBody?: boolean
  /** How it shows a program that is found by a relative path. Without it, an empty entry of PATH gives `./name`. */
  readonly relativePaths?: 'bare' | 'resolved'
  /** Whether looking a program up puts it in the hash table. */
  readonly remembers?: boolean
  alias(text: Bytes): Bytes
  aliasCommand(name: Bytes, text: Bytes): Bytes
  function(file: Bytes): Bytes
  namesSpecial(posix: boolean | undefined): boolean
  file(path: Bytes, hashed: boolean): Bytes
  /** For stdout. Without it, there is an error message. */
  missing?(name: Bytes): Bytes
}

export interface AliasStyle {
  /** Absent where `alias` reads no options, not even `--`. */
  readonly options?: string
  readonly plus?: boolean
  readonly removalOptions?: string
  readonly removalNeedsName?: boolean
  /** The status is the number of names that are not aliases. */
  readonly countsFailures?: boolean
  readonly listsAsCommands?: boolean
  readonly predefined?: Record<string, string>
  quote(text: Bytes): Bytes
  missing(name: Bytes, builtin: Bytes): { warning?: Bytes; error?: Bytes; output?: Bytes; status?: number }
  badName?(name: Bytes, text: Bytes): Bytes | false
}

const tracked = (path: Bytes): Bytes => `a tracked alias for ${path}`

const DASH: DescribeStyle = {
  keyword: 'shell keyword',
  relativePaths: 'bare',
  remembers: true,
  alias: (text) => `an alias for ${text}`,
  aliasCommand: (name, text) => `alias ${name}=${dashQuote(text)}`,
  function: () => 'shell function',
  namesSpecial: () => true,
  file: (path, hashed) => (hashed ? tracked(path) : path),
  missing: (name) => `${name}: not found`,
}

const KSH: DescribeStyle = {
  keyword: 'keyword',
  relativePaths: 'resolved',
  remembers: true,
  alias: (text) => `an alias for ${kshQuote(text)}`,
  aliasCommand: (_, text) => kshQuote(text),
  function: () => 'function',
  namesSpecial: () => true,
  file: tracked,
}

const BASH_METACHARACTERS = /[ \t\n()<>;&|"'`\\$/]/

export const lookupMessages = {
  describeStyle: wording<DescribeStyle>({
    bash: {
      keyword: 'shell keyword',
      showsBody: true,
      alias: (text) => `aliased to \`${text}'`,
      aliasCommand: (name, text) => `alias ${name}=${bashSingleQuote(text)}`,
      function: () => 'function',
      namesSpecial: Boolean,
      file: (path, hashed) => (hashed ? `hashed (${path})` : path),
    },
    dash: DASH,
    ash: { ...DASH, function: () => 'function', file: (path) => path },
    zsh: {
      ...DASH,
      keyword: 'reserved word',
      keywords: ['declare', 'export', 'float', 'integer', 'local', 'readonly', 'typeset'],
      aliasCommand: (name, text) => `alias ${name}=${zshQuote(text)}`,
      function: (file) => `shell function from ${file}`,
      notLoaded: 'an autoload shell function',
      namesSpecial: () => false,
      file: (path) => path,
      missing: (name) => `${name} not found`,
    },
    ksh: KSH,
    mksh: {
      ...KSH,
      keyword: 'reserved word',
      alias: (text) => `an alias for ${mkshQuote(text)}`,
      aliasCommand: (name, text) => `alias ${name}=${mkshQuote(text)}`,
      missing: (name) => `${name} not found`,
    },
  }),
  aliasStyle: wording<AliasStyle>({
    bash: {
      options: 'p',
      removalNeedsName: true,
      listsAsCommands: true,
      quote: bashSingleQuote,
      missing: (name) => ({ warning: `${name}: not found` }),
      badName: (name) => BASH_METACHARACTERS.test(name) && `\`${name}': invalid alias name`,
    },
    dash: { quote: dashQuote, missing: (name, builtin) => ({ error: `${builtin}: ${name} not found` }) },
    zsh: {
      options: 'Lgmrs',
      plus: true,
      removalOptions: 'ams',
      removalNeedsName: true,
      predefined: { 'run-help': 'man', 'which-command': 'whence' },
      quote: zshQuote,
      missing: (name, builtin) => (builtin === 'alias' ? {} : { warning: `no such hash table element: ${name}` }),
    },
    ksh: {
      options: 'ptx',
      countsFailures: true,
      removalNeedsName: true,
      quote: kshQuote,
      missing: (name, builtin) => (builtin === 'alias' ? { error: `${name}: alias not found` } : {}),
      badName: (name, text) => BASH_METACHARACTERS.test(name) && `${name}=${text}: invalid alias name`,
    },
    mksh: {
      options: 'dprtUx',
      plus: true,
      removalOptions: 'adt',
      predefined: {
        autoload: '\\\\builtin typeset -fu',
        functions: '\\\\builtin typeset -f',
        hash: '\\\\builtin alias -t',
        history: '\\\\builtin fc -l',
        integer: '\\\\builtin typeset -i',
        local: '\\\\builtin typeset',
        login: '\\\\builtin exec login',
        nameref: '\\\\builtin typeset -n',
        nohup: 'nohup ',
        r: '\\\\builtin fc -e -',
        type: '\\\\builtin whence -v',
      },
      quote: mkshQuote,
      missing: (name, builtin) => (builtin === 'alias' ? { output: `${name} alias not found` } : {}),
      badName: (name) => /[^\w!%+,.:@[\]-]|^[-+]/.test(name) && `${name}: invalid alias name`,
    },
  }),
  hashNotFound: wording({
    bash: (name: Bytes): Bytes => `${name}: not found`,
    zsh: (name) => `no such command: ${name}`,
    ksh: () => '',
  }),
}
