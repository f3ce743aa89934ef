// What each shell says as it starts.
import { wording } from '../define.ts'

type Problem = 'letter' | 'name' | 'long' | 'shopt' | 'no-command'
type Refuser = (shell: string, problem: Problem, option: string) => { text: string; status: number }

const BASH_LONG_OPTIONS =
  'debug debugger dump-po-strings dump-strings help init-file login noediting noprofile norc posix pretty-print rcfile restricted verbose version'

const OLD_LONG_OPTIONS = `${BASH_LONG_OPTIONS.replace('pretty-print', 'protected')} wordexp`

const bashUsage = (shell: string, isOld: boolean): string =>
  `Usage:\t${shell} [GNU long option] [option] ...\n\t${shell} [GNU long option] [option] script-file ...\nGNU long options:\n` +
  `${(isOld ? OLD_LONG_OPTIONS : BASH_LONG_OPTIONS).replace(/(\S+) ?/g, '\t--$1\n')}Shell options:\n` +
  `\t-i${isOld ? '' : 'l'}rsD or -c command or -O shopt_option\t\t(invocation only)\n` +
  `\t-abefhkmnptuvxBC${isOld ? 'HP' : 'EHPT'} or -o option\n`

const bash =
  (isOld: boolean): Refuser =>
  (shell, problem, option) => {
    const texts: Record<Problem, string> = {
      letter: `${option}: invalid option\n${bashUsage(shell, isOld)}`,
      long: `${option}: invalid option\n${bashUsage(shell, isOld)}`,
      name: `line 0: ${shell}: ${option}: invalid option name\n`,
      shopt: `line 0: ${option}: invalid shell option name\n`,
      'no-command': '-c: option requires an argument\n',
    }
    return { text: `${shell}: ${texts[problem]}`, status: 2 }
  }

const almquist =
  (prefix: string, illegal: string): Refuser =>
  (shell, problem, option) => {
    const text =
      problem === 'no-command'
        ? '-c requires an argument'
        : `${illegal} option ${problem === 'name' ? '-o ' : ''}${option}`
    return { text: `${shell}: ${prefix}${text}\n`, status: 2 }
  }

const zsh: Refuser = (shell, problem, option) => {
  const unknown = problem === 'letter' ? `bad option: ${option}` : `no such option: ${option.replace(/^--/, '')}`
  return { text: `${shell}: ${problem === 'no-command' ? 'string expected after -c' : unknown}\n`, status: 1 }
}

const ksh: Refuser = (shell, problem, option) => ({
  text:
    `${shell}: ${problem === 'no-command' ? '-c requires argument' : `${option.replace(/^--/, '')}: unknown option`}\n` +
    `Usage: ${shell} [-csilrDEabefhkmnprtuvxBCGH] [-o[option]] [arg ...]\n Help: ${shell} [ --help | --man ] 2>&1\n`,
  status: 2,
})

const mksh: Refuser = (shell, problem, option) => ({
  text: `E: ${shell}: ${option}: ${problem === 'no-command' ? 'requires an argument' : 'unknown option'}\n`,
  status: 1,
})

/** How a shell that was started with `-i` behaves when there is no terminal. */
export interface Interaction {
  greeting: string
  prompt: string
  options: string[]
  /** Whether it writes each line that it reads after the prompt. */
  echoes: boolean
  /** Written at the end of the input, and by `exit`. */
  farewell: string
  exitWord: string
}

const plainInteraction = (greeting: string, prompt: string, farewell: string): Interaction => ({
  greeting,
  prompt,
  options: [],
  echoes: false,
  farewell,
  exitWord: '',
})

const NO_TTY = "can't access tty; job control turned off\n"
const BUSYBOX_BANNER =
  "\n\nBusyBox v1.35.0 (Debian 1:1.35.0-4+deb12u1+b1) built-in shell (ash)\nEnter 'help' for a list of built-in commands.\n\n"

export const startupMessages = {
  badInvocation: wording<Refuser>({
    bash: bash(false),
    bash3: bash(true),
    dash: almquist('0: ', 'Illegal'),
    ash: almquist('', 'illegal'),
    zsh,
    ksh,
    mksh,
  }),
  versionBanner: wording({
    bash:
      'GNU bash, version 5.2.15(1)-release (x86_64-pc-linux-gnu)\nCopyright (C) 2022 Free Software Foundation, Inc.\n' +
      'License GPLv3+: GNU GPL version 3 or later <http://gnu.org/licenses/gpl.html>\n\n' +
      'This is free software; you are free to change and redistribute it.\nThere is NO WARRANTY, to the extent permitted by law.\n',
    bash3: 'GNU bash, version 3.2.57(1)-release\n',
    dash: '',
    zsh: 'zsh 5.9 (x86_64-debian-linux-gnu)\n',
    ksh: '  version         sh (AT&T Research) 93u+m/1.0.4 2022-10-22\n',
    mksh: '',
  }),
  versionDescriptor: wording({ bash: 1, ksh: 2 }),
  interactive: wording<(shell: string, group: number) => Interaction>({
    bash: (shell, group) => ({
      greeting: `${shell}: cannot set terminal process group (${group}): Inappropriate ioctl for device\n${shell}: no job control in this shell\n`,
      prompt: '\\s-\\v\\$ ',
      options: ['expand_aliases', 'emacs', 'histexpand', 'history'],
      echoes: true,
      farewell: 'exit\n',
      exitWord: 'exit\n',
    }),
    dash: (shell) => plainInteraction(`${shell}: 0: ${NO_TTY}`, '$ ', '\n'),
    ash: (shell) => plainInteraction(`${shell}: ${NO_TTY}${BUSYBOX_BANNER}`, '\\w \\$ ', '\n'),
    zsh: () => plainInteraction('', '%m%# ', ''),
    ksh: () => plainInteraction('', '$ ', ''),
    mksh: () =>
      plainInteraction(
        "W: mksh: can't find tty fd: No such device or address\nW: mksh: won't have full job control\n",
        '$ ',
        '',
      ),
  }),
}
