// Background jobs, and waiting for them.
import { choice, flag } from '../define.ts'

export const backgroundRules = {
  jobsReadRedirectedInput: flag({
    title: 'what a background job reads inside a pipeline or a redirected command',
    values: { bash: true, dash: false, mksh: false },
    says: { true: 'lets it read that input', false: 'gives it /dev/null all the same' },
    witness: 'echo text | { cat & wait; }\n',
  }),
  killedJobsAreForgotten: flag({
    title: 'when a background job that a signal ended is reported',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'reports it as soon as it notices', false: 'reports it only if the script waits for it' },
    witness: '{ sleep 1 & kill -KILL $!; sleep 0.2; } 2>errors\nwc -l < errors\n',
  }),
  waitRemembersStatus: flag({
    title: 'whether a child can be waited for twice',
    values: { bash: true, 'bash-posix': false, zsh: false, ksh: false },
    says: { true: 'gives its status again', false: 'has forgotten it, and gives 127' },
    advice: 'Keep the status in a variable.',
    witness:
      '# The status of waiting a second time for the same child.\nsh -c \'exit 3\' &\np=$!\nwait "$p"; echo "first $?"\nwait "$p" 2>/dev/null; echo "second $?"\n',
  }),
  waitOptions: choice<'fnp:' | 'n' | 'none' | 'ignored'>({
    title: 'the options of `wait`',
    values: { bash: 'fnp:', bash3: 'none', dash: 'none', ash: 'n', zsh: 'ignored', ksh: 'none' },
    says: { 'fnp:': 'has `-n`, `-p` and `-f`', n: 'has `-n`', none: 'has none', ignored: 'takes them for jobs' },
    advice: 'Wait for each pid in turn.',
    witness: '(exit 3) &\nwait -n\necho $?\n',
  }),
  killsJobByGroup: flag({
    title: 'whether `kill %1` works in a script',
    values: { bash: false, dash: true, ash: false },
    says: {
      true: "looks for the job's process group, and without job control finds none",
      false: "signals each of the job's processes",
    },
    advice: 'Write `kill $!`.',
    witness: 'sleep 0.2 &\nkill %1\necho "status $?"\n',
  }),
  waitKeepsJobListed: flag({
    title: 'whether a job is still listed after `wait`',
    values: { bash: false, dash: true, ksh: true, mksh: false },
    says: { true: 'lists it until the next job starts', false: 'forgets it' },
    witness: '(exit 3) &\nwait\njobs > list; wc -l < list\n',
  }),
  subshellsSeeParentJobs: choice<'always' | 'unless-compound' | 'if-direct' | 'never'>({
    title: 'whether `jobs` works in `$( )` and in a pipeline',
    values: { bash: 'unless-compound', dash: 'never', ash: 'if-direct', zsh: 'never', ksh: 'always' },
    says: {
      always: "lists the parent's jobs in any subshell",
      'unless-compound': "lists the parent's jobs, except in `( )` and in a stage that is more than one command",
      'if-direct': "lists the parent's jobs only where it is the subshell's own command",
      never: 'lists nothing',
    },
    advice: 'Redirect `jobs` to a file.',
    witness: 'sleep 0.2 &\njobs | wc -l\n',
  }),
  plainWaitForgets: choice<'all-but-latest' | 'those-running' | 'none'>({
    title: 'whether `wait PID` still gives a status after a plain `wait`',
    values: { bash: 'all-but-latest', dash: 'none', zsh: 'none', ksh: 'none', mksh: 'those-running' },
    says: {
      'all-but-latest': 'has forgotten the jobs, except `$!` if that had already ended, and gives 127',
      'those-running': 'has forgotten the jobs that it had to wait for, and gives 127',
      none: 'still gives it',
    },
    advice: 'Wait for each pid in turn, and leave the plain `wait` out.',
    witness: '(sleep 0.1; exit 3) &\nwait\nwait $! 2>/dev/null\necho $?\n',
  }),
  waitNextNeedsSuccess: flag({
    title: 'which job ends `wait -n`',
    values: { bash: false, ash: true },
    says: { true: 'waits for one that succeeds, and gives 129 if all fail', false: 'takes the first that ends' },
    witness: '(sleep 0.1; exit 3) &\nwait -n\necho $?\n',
  }),
  waitKeepsFirstFailure: flag({
    title: 'the status of `wait` for several pids',
    values: { bash: false, zsh: true },
    says: { true: 'keeps the first failure while the later jobs are still running', false: 'gives that of the last' },
    advice: 'Wait for each pid in turn.',
    witness: '(sleep 0.1; exit 3) &\nfirst=$!\nsleep 0.2 &\nwait $first $!\necho $?\n',
  }),
  jobsOptions: choice<'lnprsx' | 'dlprs' | 'lnp' | 'lp'>({
    title: 'the options of `jobs` besides `-l` and `-p`',
    values: { bash: 'lnprsx', dash: 'lp', zsh: 'dlprs', ksh: 'lnp' },
    says: {
      lnprsx: 'has `-n`, `-r`, `-s` and `-x`',
      dlprs: 'has `-d`, `-r` and `-s`',
      lnp: 'has `-n`',
      lp: 'has none',
    },
    witness: 'jobs -r\necho $?\n',
  }),
  disownTakes: choice<'pids' | 'jobs' | 'controlled-jobs'>({
    title: 'what `disown` takes',
    values: { bash: 'pids', zsh: 'jobs', ksh: 'controlled-jobs' },
    says: {
      pids: 'takes options, pids and job names',
      jobs: 'takes only job names',
      'controlled-jobs': 'works only after `set -m`',
    },
    advice: 'Start the job with `nohup`.',
    witness: 'sleep 0.1 &\ndisown $! 2>/dev/null\necho $?\n',
  }),
  jobsShowStopped: flag({
    title: 'whether `jobs` notices a stopped job without `set -m`',
    values: { bash: false, zsh: true, ksh: true },
    says: { true: 'lists it as stopped', false: 'lists it as running' },
    witness: 'sleep 0.2 &\nsleep 0.05; kill -STOP $!; sleep 0.05\njobs > list\nkill -CONT $!\ngrep -c Running list\n',
  }),
  childTrapRuns: choice<'per-child' | 'per-job' | 'once'>({
    title: 'how often the CHLD trap runs',
    values: { bash: 'per-child', dash: 'once', zsh: 'per-job', ksh: 'per-job', mksh: 'once' },
    says: {
      'per-child': 'runs it for each child that has ended',
      'per-job': 'runs it for each background job that has ended',
      once: 'runs it once for all the children that ended during a command',
    },
    witness: "trap 'echo child' CHLD\nsleep 0.05\ntrue | true\necho end\n",
  }),
  childTrapEndsWait: flag({
    title: 'whether the CHLD trap interrupts `wait`',
    values: { bash: false, 'bash-posix': true, dash: true, mksh: true },
    says: { true: 'ends the wait with status 145', false: 'runs the trap and goes on waiting' },
    witness: "trap 'echo child' CHLD\nsleep 0.05 & sleep 0.2 &\nwait\necho $?\nsleep 0.3\n",
  }),
  signalBeatsEndOfJob: flag({
    title: '`wait` for a job that signals the script and ends at once',
    values: { bash: true, dash: false, ash: true },
    says: { true: 'is interrupted by the signal', false: "gives the job's status" },
    advice: 'Wait again after a status over 128.',
    witness: "trap 'echo signal' USR1\n(sleep 0.05; kill -USR1 $$) &\nwait\necho $?\n",
  }),
  jobsCanTrapInterrupt: flag({
    title: 'whether a background job can trap INT and QUIT, which it starts by ignoring',
    values: { bash: true, dash: false, ksh: false, mksh: true },
    says: { true: 'lets it', false: 'keeps ignoring them' },
    advice: 'Stop a job with TERM.',
    witness: "(trap 'echo caught' INT; sleep 0.2; :) &\nsleep 0.1\nkill -INT $!\nwait\n",
  }),
}
