// What the regular builtins say.
import { wording } from '../define.ts'
import { BASH_SYNOPSES, BASH3_SYNOPSES, KSH_SYNOPSES } from './builtins-usage.ts'

function kshUsage(builtin: string): string {
  const synopsis = KSH_SYNOPSES.get(builtin) ?? KSH_SYNOPSES.get('typeset')?.replaceAll('typeset', builtin)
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

export const builtinsMessages = {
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
