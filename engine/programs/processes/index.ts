// The programs that start, signal and describe processes, and those that describe the machine.
import type { Program } from '../support/invocation.ts'
import { date } from './date.ts'
import { env, printenv } from './env.ts'
import { hostname, id, uname, whoami } from './identity.ts'
import { nohup, sleep, timeout } from './waiting.ts'

const exitWith = (status: number): Program =>
  function* (io) {
    if (io.args.length === 1 && /^--(help|version)$/.test(io.args[0])) io.unsupported(`the option ${io.args[0]}`)
    yield* io.flush()
    return status
  }

export const processPrograms: Record<string, Program> = {
  date,
  env,
  false: exitWith(1),
  hostname,
  id,
  nohup,
  printenv,
  sleep,
  timeout,
  true: exitWith(0),
  uname,
  whoami,
}
