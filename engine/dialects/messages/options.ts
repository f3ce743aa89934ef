// The options of each shell, and what `set`, `shopt` and `setopt` say.
import { wording } from '../define.ts'
import { optionTable } from './options-tables.ts'

type Listed = readonly (readonly [name: string, on: boolean])[]

export interface OptionListing {
  readonly heading?: string
  readonly columns?: boolean
  name(name: string): string
  /** `set +o` as one command. */
  summary?(options: Listed): string
}

const HEADING = 'Current option settings\n'
const KSH_NEGATED = ['backslashctrl', 'clobber', 'exec', 'glob', 'log', 'unset']
const MKSH_RESET = ['emacs', 'inherit-xtrace', 'nohup', 'trackall', 'vi-tabcomplete']

function kshSummary(options: Listed): string {
  const word = ([name, on]: Listed[number]): string =>
    on === KSH_NEGATED.includes(name) ? '' : ` --${on ? '' : 'no'}${name}`
  return `set --default${options.map(word).join('')}`
}

function mkshSummary(options: Listed): string {
  const word = ([name, on]: Listed[number]): string =>
    on === MKSH_RESET.includes(name) ? '' : ` ${on ? '-' : '+'}o ${name}`
  return `set -o .reset${options.map(word).join('')}`
}

export const optionsMessages = {
  optionTable,
  optionListing: wording<OptionListing>({
    bash: { name: (name) => `${name.padEnd(15)}\t` },
    dash: { heading: HEADING, name: (name) => name.padEnd(16) },
    ash: { name: (name) => name.padEnd(16) },
    zsh: { name: (name) => name.padEnd(22) },
    ksh: { heading: HEADING, name: (name) => name.padEnd(25), summary: kshSummary },
    mksh: { heading: HEADING, columns: true, name: (name) => name.padEnd(15), summary: mkshSummary },
  }),
  /** How `set` reads its arguments. In the POSIX way, the name after `-o` is always the next word. */
  setSyntax: wording<'posix' | 'checked-first' | 'korn' | 'mksh' | 'zsh'>({
    bash: 'checked-first',
    dash: 'posix',
    zsh: 'zsh',
    ksh: 'korn',
    mksh: 'mksh',
  }),
  unknownOptionName: wording({
    bash: (name: string, _sign: string): string => `${name}: invalid option name`,
    dash: (name) => `Illegal option -o ${name}`,
    ash: (name, sign) => `illegal option ${sign}o ${name}`,
    zsh: (name) => `no such option: ${name}`,
    ksh: (name) => `${name}: unknown option`,
  }),
  unknownOptionNameShowsUsage: wording({ bash: false, ksh: true }),
  /** Empty where `set -m` works in a script. */
  monitorWithoutTerminal: wording({ bash: '', dash: "can't access tty; job control turned off" }),
  unknownOptionLetter: wording({
    bash: (option: string): string => `${option}: invalid option`,
    dash: (option) => `Illegal option -${option[1]}`,
    ash: (option) => `illegal option ${option}`,
    zsh: (option) => `bad option: -${option[1]}`,
    ksh: (option) => `${option}: unknown option`,
    mksh: (option) => `-${option[1]}: unknown option`,
  }),
}
