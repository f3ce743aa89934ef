// The builtins for traps, signals and jobs.
import type { Builtins } from '../builtin.ts'
import { disown, jobs, resume, suspend } from './jobs.ts'
import { kill } from './kill.ts'
import { trap } from './trap.ts'
import { wait } from './wait.ts'

export const jobBuiltins: Builtins = { trap, kill, wait, jobs, disown, fg: resume, bg: resume, 'bash:suspend': suspend }
