// What `trap`, `kill`, `wait`, `jobs` and `fg` say about an operand that they cannot use.
import { wording } from '../define.ts'
import type { Complaint } from './execution-numbers.ts'

export type JobProblem =
  | 'bad-trap'
  | 'no-condition'
  | 'bad-signal'
  | 'bad-signal-option'
  | 'bad-signal-number'
  | 'bad-signal-name'
  | 'no-signal'
  | 'no-target'
  | 'bad-pid'
  | 'no-process'
  | 'not-a-child'
  | 'no-job'
  | 'no-job-control'

/** A NUL divides a message into lines that each get the prefix. */
type Table = (name: string, word: string) => Record<Exclude<JobProblem, 'bad-signal-option'>, Complaint>

const says = (message: string, status = 1): Complaint => ({ message, status })
const bare = (text: string, status = 1): Complaint => ({ bare: `${text}\n`, status })
const silently = (status: number): Complaint => ({ status })
const USAGE: Complaint = { usage: true, status: 2 }

const bash: Table = (name, word) => {
  const invalid = says(`${word}: invalid signal specification`)
  return {
    'bad-trap': invalid,
    'no-condition': USAGE,
    'bad-signal': invalid,
    'bad-signal-number': invalid,
    'bad-signal-name': invalid,
    'no-signal': says(`${word}: option requires an argument`),
    'no-target': USAGE,
    'bad-pid': says(
      name === 'kill' && word
        ? `${word}: arguments must be process or job IDs`
        : `\`${word}': not a pid or valid job spec`,
    ),
    'no-process': says(`(${word}) - No such process`),
    'not-a-child': says(`pid ${word} is not a child of this shell`, 127),
    'no-job': says(`${word}: no such job`, name === 'wait' ? 127 : 1),
    'no-job-control': says('no job control'),
  }
}

const dash: Table = (name, word) => ({
  'bad-trap': bare(`trap: ${word}: bad trap`),
  'no-condition': bare(`trap: ${word}: bad trap`),
  'bad-signal': says(`invalid signal number or name: ${word}`, 2),
  'bad-signal-number': says(`invalid signal number or exit status: ${word}`, 2),
  'bad-signal-name': says(`Illegal number: ${word}`, 2),
  'no-signal': says(`No arg for ${word} option`, 2),
  'no-target': says('Usage: kill [-s sigspec | -signum | -sigspec] [pid | job]... or\nkill -l [exitstatus]', 2),
  'bad-pid': says(`Illegal number: ${name === 'kill' ? word.replace(/^-/, '') : word}`, 2),
  'no-process': says('No such process\n'),
  'not-a-child': silently(127),
  'no-job': says(`No such job: ${word}`, 2),
  'no-job-control': says(`job ${word || '(null)'} not created under job control`, 2),
})

const ash: Table = (name, word) => ({
  ...dash(name, word),
  'bad-trap': says(`${word}: invalid signal specification`),
  'no-condition': says(`${word}: invalid signal specification`),
  'bad-signal': bare(`{shell}: bad signal name '${word}'`),
  'bad-signal-number': silently(0),
  'bad-signal-name': bare(`{shell}: unknown signal '${word}'`),
  'no-target': bare('{shell}: you need to specify whom to kill'),
  'bad-pid':
    name === 'kill'
      ? word
        ? bare(`{shell}: invalid number '${word}'`)
        : silently(0)
      : says(`Illegal number: ${word}`, 2),
  'no-process': bare(`{shell}: can't kill pid ${word}: No such process`),
  'no-job': says(`${word}: no such job`, 2),
})

function zshNoJob(word: string): string {
  if (/^(%[%+]?|current)$/.test(word)) return 'no current job'
  return /^%\d+$/.test(word) ? `${word}: no such job` : `job not found: ${word.replace('%', '')}`
}

const zsh: Table = (name, word) => ({
  'bad-trap': says(`undefined signal: ${word}`),
  'no-condition': silently(0),
  'bad-signal': says(`unknown signal: SIG${word.toUpperCase()}\0type kill -l for a list of signals`),
  'bad-signal-number': silently(0),
  'bad-signal-name': says(`unknown signal: SIG${word}`),
  'no-signal': says(`${word}: argument expected`),
  'no-target': says('not enough arguments'),
  'bad-pid': name === 'kill' ? says(`illegal pid: ${word}`) : says(`job not found: ${word}`, 127),
  'no-process': says(`kill ${word} failed: no such process`),
  'not-a-child': says(`pid ${word} is not a child of this shell`, 127),
  'no-job': says(zshNoJob(word), name === 'kill' ? 1 : 127),
  'no-job-control': says('no job control in this shell.'),
})

const ksh: Table = (name, word) => ({
  'bad-trap': says(`${word}: bad trap`),
  'no-condition': { ...says('condition(s) required'), reach: 'special' },
  'bad-signal': says(`${word}: unknown signal name`),
  'bad-signal-number': silently(0),
  'bad-signal-name': says(`${word}: unknown signal name`),
  'no-signal': { ...USAGE, message: `${word}: signame argument expected` },
  'no-target': USAGE,
  'bad-pid': word
    ? says(`${word}: invalid process ID`)
    : name === 'kill'
      ? says(': Arguments must be %job or process IDs')
      : silently(0),
  'no-process': bare(`kill: ${word}: no such process`),
  'not-a-child': silently(127),
  'no-job': name === 'wait' ? silently(0) : name === 'kill' ? bare(`kill: ${word}: no such job`) : says('no such job'),
  'no-job-control': says('No job control'),
})

const mksh: Table = (name, word) => ({
  'bad-trap': { ...says(`bad signal: ${word}`), style: 'warning' },
  'no-condition': silently(0),
  'bad-signal': says(`bad signal: ${word}`),
  'bad-signal-number': silently(0),
  'bad-signal-name': says(`bad number: ${word}`),
  'no-signal': says(`${word}: requires an argument`),
  'no-target': bare(
    'usage:\tkill [-s signame | -signum | -signame] { job | pid | pgrp } ...\n\tkill -l [exit_status ...]',
  ),
  'bad-pid':
    name === 'kill'
      ? says(`${word}: arguments must be jobs or process IDs`)
      : says(`${word}: argument must be %job or process id`, 127),
  'no-process': says(`${word}: No such process`),
  'not-a-child': silently(127),
  'no-job': name === 'wait' ? silently(127) : says(`${word}: no such job`),
  'no-job-control': says('job control not enabled'),
})

/** `asOption` is for a shell that takes an unknown `-NAME` for an option rather than a signal. */
const from =
  (table: Table, asOption?: (word: string) => Complaint | undefined) =>
  (name: string, problem: JobProblem, word: string): Complaint =>
    problem === 'bad-signal-option' ? (asOption?.(word) ?? table(name, word)['bad-signal']) : table(name, word)[problem]

export const jobProblemMessages = {
  jobProblem: wording({
    bash: from(bash),
    dash: from(dash, (word) => says(`Illegal option -${word[0]}`, 2)),
    ash: from(ash),
    zsh: from(zsh),
    ksh: from(ksh),
    mksh: from(mksh, (word) => (/^[a-z]/.test(word) ? says(`-${word[0]}: unknown option`) : undefined)),
  }),
}
