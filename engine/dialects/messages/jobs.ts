// The wording of traps, signals and jobs.
import { bashSingleQuote, dashQuote, kshQuote, mkshQuote, zshQuote } from '../../text/quoting.ts'
import { wording } from '../define.ts'
import { jobListingMessages } from './jobs-listing.ts'
import { jobProblemMessages } from './jobs-problems.ts'

export interface Trap {
  condition: string
  /** Absent for the default. */
  action?: string
  /** The definition of the function that is the trap, if one is. */
  asFunction?: string
  isSignal: boolean
}

export interface Signal {
  number: number
  name: string
  description: string
}

type TrapLister = (traps: Trap[], how: { isChosen: boolean; posix: boolean }) => string

const listTraps = (traps: Trap[], quote: (action: string) => string, prefix = ''): string =>
  traps
    .map(({ condition, action, asFunction, isSignal }) =>
      asFunction
        ? `${asFunction}\n`
        : `trap -- ${action === undefined ? '-' : quote(action)} ${isSignal ? prefix : ''}${condition}\n`,
    )
    .join('')

const standard = (signals: Signal[]): Signal[] => signals.filter(({ number }) => number < 32)
const oldName = ({ name }: Signal): string => (name === 'ABRT' ? 'IOT' : name === 'IO' ? 'POLL' : name)
const namesOf = (signals: Signal[]): string[] => signals.map(({ name }) => name)

function bashSignals(signals: Signal[], posix: boolean): string {
  if (posix) return `${namesOf(signals).join(' ')}\n`
  const cell = ({ number, name }: Signal, index: number): string =>
    `${String(number).padStart(2)}) SIG${name}${index % 5 === 4 ? '\n' : '\t'}`
  return `${signals.map(cell).join('')}\n`
}

function mkshSignals(signals: Signal[]): string {
  const cell = (number: number): string => {
    const signal = standard(signals)[number - 1]
    return `${String(number).padStart(2)} ${(signal?.name.replace(/^IO$/, 'POLL') ?? String(number)).padStart(6)} ${signal?.description ?? `Signal ${number}`}`
  }
  return Array.from({ length: 32 }, (_, row) => `${cell(row + 1).padEnd(40)}${cell(row + 33)}\n`).join('')
}

export const jobsMessages = {
  ...jobListingMessages,
  ...jobProblemMessages,
  trapListing: wording<TrapLister>({
    bash: (traps, { posix }) => listTraps(traps, bashSingleQuote, posix ? '' : 'SIG'),
    dash: (traps) => listTraps(traps, dashQuote),
    zsh: (traps) => listTraps(traps, zshQuote),
    ksh: (traps, { isChosen }) =>
      isChosen ? traps.map(({ action }) => `${action}\n`).join('') : listTraps(traps.toReversed(), kshQuote),
    mksh: (traps) => listTraps(traps, mkshQuote),
  }),
  signalListing: wording<(signals: Signal[], posix: boolean) => string>({
    bash: bashSignals,
    dash: (signals) => `0\n${namesOf(signals).join('\n').replace('STKFLT', '16').replace('SYS', 'SYS\n32\n33')}\n`,
    ash: (signals) =>
      standard(signals)
        .map(({ number, name }) => `${String(number).padStart(2)}) ${name === 'IO' ? 'POLL' : name}\n`)
        .join(''),
    zsh: (signals) => `${standard(signals).map(oldName).join(' ')}\n`,
    ksh: (signals) => `${signals.map(oldName).join('\n').replace('SYS', 'SYS\nSIG32\nSIG33')}\n`,
    mksh: mkshSignals,
  }),
  /** The signal that `kill -l` finds in a number or a status. 0 stands for EXIT. */
  signalInStatus: wording<(status: number) => number | undefined>({
    bash: (status) => (status > 128 ? status - 128 : status),
    dash: (status) => (status > 128 ? status - 128 : status) || undefined,
    ash: (status) => status % 128,
    zsh: (status) => status % 128 || undefined,
    ksh: (status) => status % 128,
    mksh: (status) => (status > 128 ? status - 128 : status) || undefined,
  }),
  /** bash 3.2 takes three letters off every name, as if each began with SIG. */
  signalZeroName: wording({ bash: 'EXIT', bash3: 'T' }),
  /** Names for a signal or a trap that other shells take. */
  unknownConditions: wording({
    bash: /IOT|POLL|CLD|ZERR|^SIG(EXIT|ERR|DEBUG|RETURN)/,
    dash: /IOT|POLL|CLD/,
    ash: /CLD|ZERR|SIGERR|RTM/,
    zsh: /RTM/,
    ksh: /CLD|ZERR|SIG(ERR|DEBUG)/,
    mksh: /CLD|IO|ZERR|RTM/,
  }),
  /** For `%name` that fits several jobs. A shell that says nothing takes the latest. */
  ambiguousJob: wording<(name: string) => string | undefined>({
    bash: (name) => `${name}: ambiguous job spec`,
    zsh: () => undefined,
    ksh: () => undefined,
    dash: () => undefined,
  }),
  interruptedWaitStatus: wording<(signal: number) => number>({
    bash: (signal) => 128 + signal,
    ksh: () => 1,
    mksh: (signal) => 128 + signal,
  }),
}
