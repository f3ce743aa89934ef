// What `read` and `getopts` say.
import type { Bytes } from '../../text/bytes.ts'
import { wording } from '../define.ts'

export interface GetoptsStyle {
  /** Those of `getopts` itself; absent where it reads none. */
  readonly options?: string
  /** What a complaint starts with: the script's name, the usual prefix, or nothing. */
  readonly prefix: 'name' | 'line' | 'none'
  readonly badNameStatus: number
  /** `OPTERR=0` only stops the complaints, or works as a leading colon does. */
  readonly withoutOpterr?: 'quiet' | 'silent'
  /** ksh's `n#` for a numeric argument, and its leading `+`. */
  readonly numbers?: boolean
  /** Inside a function, a complaint starts with the line of the call and the function's name. */
  readonly namesFunction?: boolean
  /** An OPTIND beyond the arguments starts again from the first, or is brought back to their end. */
  readonly wrapsAround?: boolean
  readonly clampsIndex?: boolean
  readonly keepsArgumentAtEnd?: boolean
  readonly keepsNameAtEnd?: boolean
  readonly emptiesArgumentOnError?: boolean
  unknown(option: Bytes): Bytes
  missingArgument(option: Bytes): Bytes
}

const ALMQUIST: GetoptsStyle = {
  prefix: 'none',
  badNameStatus: 2,
  wrapsAround: true,
  unknown: (option) => `Illegal option ${option}`,
  missingArgument: (option) => `No arg for ${option} option`,
}

const unknownOption = (option: Bytes): Bytes => `${option}: unknown option`

export const inputMessages = {
  /** With no message, an error is like the end of the input. */
  readFailed: wording({
    bash: (descriptor: number, reason: string): string => `read error: ${descriptor}: ${reason}`,
    dash: () => '',
    zsh: () => '',
    ksh: () => '',
    mksh: (_, reason) => reason,
  }),
  readFailedStatus: wording({ bash: 1, dash: 2, mksh: 2 }),
  readInterruptedStatus: wording({
    bash: (signal: number): number => 128 + signal,
    dash: () => 1,
    zsh: () => 1,
    ksh: (signal) => 256 + signal,
    mksh: (signal) => 128 + signal,
  }),
  noCoprocess: wording({
    bash: (_end: 'read' | 'write'): string => '-p: no coprocess',
    ksh: (end) => `no query process${end === 'read' ? '' : ' [Bad file descriptor]'}`,
    mksh: () => '-p: no coprocess',
  }),
  descriptorNotNumber: wording({
    bash: (text: Bytes): Bytes => `number expected after -u: ${text}`,
    ksh: () => 'bad file unit number',
    mksh: (text) => `-u: ${text}: illegal file descriptor name`,
  }),
  descriptorUnusable: wording({
    bash: (descriptor: number, end: 'read' | 'write', isOpen: boolean): string =>
      end === 'read' ? '' : isOpen ? `bad mode on fd ${descriptor}` : `bad file number: ${descriptor}`,
    // No reason follows for a descriptor that has been open before, as 3 has for the script.
    ksh: (descriptor) => `bad file unit number${descriptor === 3 ? '' : ' [Bad file descriptor]'}`,
    mksh: (descriptor, end, isOpen) =>
      end === 'read'
        ? `-u: ${descriptor}: ${isOpen ? 'fd not open for reading' : 'bad file descriptor: Bad file descriptor'}`
        : `-u${descriptor}: ${isOpen ? 'fd not open for writing' : 'bad file descriptor'}`,
  }),
  getoptsStyle: wording<GetoptsStyle>({
    bash: {
      options: '',
      prefix: 'name',
      badNameStatus: 1,
      withoutOpterr: 'quiet',
      clampsIndex: true,
      unknown: (option) => `illegal option -- ${option[1]}`,
      missingArgument: (option) => `option requires an argument -- ${option[1]}`,
    },
    dash: { ...ALMQUIST, keepsArgumentAtEnd: true },
    ash: { ...ALMQUIST, withoutOpterr: 'silent' },
    zsh: {
      prefix: 'line',
      badNameStatus: 1,
      keepsArgumentAtEnd: true,
      keepsNameAtEnd: true,
      emptiesArgumentOnError: true,
      unknown: (option) => `bad option: ${option}`,
      missingArgument: (option) => `argument expected after ${option} option`,
    },
    ksh: {
      options: 'a:',
      prefix: 'name',
      badNameStatus: 1,
      numbers: true,
      namesFunction: true,
      unknown: unknownOption,
      missingArgument: (option) => `${option}: argument expected`,
    },
    mksh: {
      options: '',
      prefix: 'line',
      badNameStatus: 1,
      unknown: unknownOption,
      missingArgument: (option) => `${option}: requires an argument`,
    },
  }),
}
