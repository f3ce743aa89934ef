// The programs that start, signal and describe processes, and those that describe the machine.
import type { Program } from '../support/invocation.ts'
import { answerLoneOption } from '../support/version.ts'
import { date } from './date.ts'
import { env, printenv } from './env.ts'
import { flock } from './flock.ts'
import { getopt } from './getopt.ts'
import { hostname, id, uname, whoami } from './identity.ts'
import { kill } from './kill.ts'
import { ps } from './ps.ts'
import { nohup, sleep, timeout } from './waiting.ts'
import { xargs } from './xargs.ts'

const exitWith = (status: number): Program =>
  function* (io) {
    answerLoneOption(io, status)
    yield* io.flush()
    return status
  }

export const processPrograms: Record<string, Program> = {
  date,
  env,
  false: exitWith(1),
  flock,
  getopt,
  hostname,
  id,
  kill,
  nohup,
  printenv,
  ps,
  sleep,
  timeout,
  true: exitWith(0),
  uname,
  whoami,
  xargs,
}
