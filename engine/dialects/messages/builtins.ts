// What the regular builtins say.
import { wording } from '../define.ts'
import { conditionMessages } from './builtins-conditions.ts'
import { directoryMessages } from './builtins-directories.ts'
import { inputMessages } from './builtins-input.ts'
import { limitStyle } from './builtins-limits.ts'
import { lookupMessages } from './builtins-lookup.ts'
import { printfStyle } from './builtins-printf.ts'
import { BASH_SYNOPSES, BASH3_SYNOPSES, KSH_SYNOPSES } from './builtins-usage.ts'

function kshUsage(builtin: string): string {
  const synopsis = KSH_SYNOPSES.get(builtin) ?? `${builtin} [ options ]`
  return `Usage: ${synopsis}\n Help: ${builtin} [ --help | --man ] 2>&1\n`
}

const KSH_ARGUMENTS = new Map(
  Object.entries({
    '-d': 'delim',
    '-n': 'numeric count',
    '-N': 'numeric count',
    '-u': 'fd',
    '-t': 'timeout',
    '-f': 'format',
  }),
)

export interface UmaskStyle {
  readonly options: string
  readonly largest: number
  readonly status: number
  readonly oneOperand?: boolean
  /** What it refuses of the modes that `chmod` takes. */
  readonly refused?: RegExp
  /** `X` and `a=u` look at the mask as it was before the first clause. */
  readonly copiesOriginal?: boolean
  /** What an empty clause stands for. */
  readonly emptyClause?: string
  bad(mode: string, expected: 'octal' | 'operator' | 'permission', character: string): string
}

const ALMQUIST_OPERANDS = new Map(Object.entries({ printf: 'format [arg ...]', getopts: 'optstring var [arg...]' }))

export const builtinsMessages = {
  ...conditionMessages,
  ...directoryMessages,
  ...inputMessages,
  ...lookupMessages,
  limitStyle,
  printfStyle,
  /** Set where `printf -v` looks at its name before anything else. */
  printfBadTarget: wording<((name: string) => string) | false>({
    bash: (name) => `\`${name}': not a valid identifier`,
    zsh: false,
    ksh: false,
  }),
  /** What stands for the usual prefix in the builtins that BusyBox shares with its programs. */
  appletPrefix: wording({ bash: '', ash: 'ash: ' }),
  /** What comes before the usage lines, if anything. */
  tooFewOperands: wording<(builtin: string) => string | undefined>({
    bash: () => undefined,
    dash: (builtin) => `${builtin === 'printf' ? 'usage' : 'Usage'}: ${builtin} ${ALMQUIST_OPERANDS.get(builtin)}`,
    ash: (builtin) => `usage: ${builtin} ${builtin === 'printf' ? 'FORMAT [ARGUMENT...]' : 'optstring var [arg]'}`,
    zsh: () => 'not enough arguments',
    mksh: () => 'name: missing argument',
  }),
  /** The builtins that `set -x` leaves out where they only run the rest of the command. */
  untracedPrefixes: wording<readonly string[]>({
    bash: [],
    ash: ['command'],
    zsh: ['builtin', 'command', 'exec', 'noglob'],
    mksh: ['\\builtin', 'builtin', 'command', 'exec'],
  }),
  commandOptions: wording({ bash: 'pvV', ksh: 'pvVx', mksh: 'pvV' }),
  /** With no message, the usage lines are printed. */
  tooManyOperands: wording({ bash: 'too many arguments', ksh: '', mksh: 'too many arguments' }),
  umaskStyle: wording<UmaskStyle>({
    bash: {
      options: 'Sp',
      largest: 0o7777,
      status: 1,
      bad: (mode, expected, character) =>
        expected === 'octal'
          ? `${mode}: octal number out of range`
          : `\`${character || '\0'}': invalid symbolic mode ${expected === 'operator' ? expected : 'character'}`,
    },
    dash: {
      options: 'S',
      largest: Infinity,
      refused: /t|^,|,,/,
      copiesOriginal: true,
      status: 2,
      bad: (mode, expected) => `Illegal ${expected === 'octal' ? 'number' : 'mode'}: ${mode}`,
    },
    ash: {
      options: 'S',
      largest: 0o777,
      refused: /[+=][rwxX]*[st]/,
      status: 2,
      bad: (mode) => `illegal mode: ${mode}`,
    },
    zsh: {
      options: 'S',
      largest: Infinity,
      status: 1,
      oneOperand: true,
      bad: (_, expected, character) => (character ? `bad symbolic mode ${expected}: ${character}` : 'bad umask'),
    },
    ksh: {
      options: 'S',
      refused: /[-+=][ugo]/,
      emptyClause: 'a=',
      largest: Infinity,
      status: 1,
      bad: (mode, expected) => `${mode}: bad ${expected === 'octal' ? 'number' : 'format'}`,
    },
    mksh: {
      options: 'S',
      refused: /t|^,|,,/,
      copiesOriginal: true,
      largest: Infinity,
      status: 1,
      bad: (_, expected) => `bad ${expected === 'octal' ? 'number' : 'mask'}`,
    },
  }),
  /** The lines after a complaint about an option. They have no prefix. */
  builtinUsage: wording({
    bash: (builtin: string): string => `${builtin}: usage: ${BASH_SYNOPSES.get(builtin)}\n`,
    bash3: (builtin) => `${builtin}: usage: ${BASH3_SYNOPSES.get(builtin) ?? BASH_SYNOPSES.get(builtin)}\n`,
    dash: () => '',
    zsh: () => '',
    ksh: kshUsage,
    mksh: () => '',
  }),
  unknownBuiltinOption: wording({
    bash: (option: string): string => `${option}: invalid option`,
    dash: (option) => `Illegal option -${option[1]}`,
    ash: (option) => `illegal option -${option[1]}`,
    zsh: (option) => `bad option: ${option}`,
    ksh: (option) => `${option}: unknown option`,
    mksh: (option) => `-${option[1]}: unknown option`,
  }),
  builtinOptionNeedsArgument: wording({
    bash: (option: string): string => `${option}: option requires an argument`,
    dash: (option) => `No arg for ${option} option`,
    ash: (option) => `no arg for ${option} option`,
    zsh: (option) => `argument expected: ${option}`,
    ksh: (option) => `${option}: ${KSH_ARGUMENTS.get(option) ?? 'name'} argument expected`,
    mksh: (option) => `${option}: requires an argument`,
  }),
  /** The status after a bad option. */
  builtinUsageStatus: wording({
    bash: (_builtin: string): number => 2,
    zsh: () => 1,
    mksh: (builtin) => (builtin === 'read' || builtin === 'cd' ? 2 : 1),
  }),
  /** What a word such as `--word` is to a builtin: it may ask for help, be named whole, or be read as letters. */
  builtinLongOptions: wording<'help' | 'whole' | 'letters' | 'letters-after-dashes'>({
    bash: 'help',
    bash3: 'letters',
    dash: 'letters',
    zsh: 'letters-after-dashes',
    ksh: 'whole',
    mksh: 'letters',
  }),
  /** ksh names every bad option before it gives up. */
  builtinReportsAllOptions: wording({ bash: false, ksh: true, mksh: false }),
}
