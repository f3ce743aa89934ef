// Linux's signals: their numbers, names and default actions.

const STANDARD = `HUP Hangup;INT Interrupt;QUIT Quit;ILL Illegal instruction;TRAP Trace/breakpoint trap;ABRT Aborted;
BUS Bus error;FPE Floating point exception;KILL Killed;USR1 User defined signal 1;SEGV Segmentation fault;
USR2 User defined signal 2;PIPE Broken pipe;ALRM Alarm clock;TERM Terminated;STKFLT Stack fault;CHLD Child exited;
CONT Continued;STOP Stopped (signal);TSTP Stopped;TTIN Stopped (tty input);TTOU Stopped (tty output);
URG Urgent I/O condition;XCPU CPU time limit exceeded;XFSZ File size limit exceeded;VTALRM Virtual timer expired;
PROF Profiling timer expired;WINCH Window changed;IO I/O possible;PWR Power failure;SYS Bad system call`
  .split(/;\n?/)
  .map((entry) => ({ name: entry.slice(0, entry.indexOf(' ')), description: entry.slice(entry.indexOf(' ') + 1) }))

export const SIGHUP = 1
export const SIGINT = 2
export const SIGQUIT = 3
export const SIGKILL = 9
export const SIGPIPE = 13
export const SIGTERM = 15
export const SIGCHLD = 17
export const SIGCONT = 18
export const SIGSTOP = 19
export const SIGRTMIN = 34
export const SIGRTMAX = 64

/** Without the `SIG` prefix. */
export function signalName(signal: number): string | undefined {
  if (signal < SIGRTMIN || signal > SIGRTMAX) return STANDARD[signal - 1]?.name
  if (signal < 50) return signal === SIGRTMIN ? 'RTMIN' : `RTMIN+${signal - SIGRTMIN}`
  return signal === SIGRTMAX ? 'RTMAX' : `RTMAX-${SIGRTMAX - signal}`
}

export const SIGNALS: readonly number[] = Array.from({ length: SIGRTMAX }, (_, at) => at + 1).filter(signalName)

const NUMBERS = new Map(SIGNALS.map((signal) => [signalName(signal), signal]))

/** Takes a name in capitals, without the `SIG` prefix. */
export const signalNumber = (name: string): number | undefined => NUMBERS.get(name)

/** As `strsignal` gives it. */
export const signalDescription = (signal: number): string =>
  STANDARD[signal - 1]?.description ?? `Real-time signal ${signal - SIGRTMIN}`

export function defaultAction(signal: number): 'terminate' | 'ignore' | 'stop' {
  const name = signalName(signal) ?? ''
  if (/^(CHLD|CONT|URG|WINCH)$/.test(name)) return 'ignore'
  return /^(STOP|TSTP|TTIN|TTOU)$/.test(name) ? 'stop' : 'terminate'
}
