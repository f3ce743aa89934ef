#!/usr/bin/env node
// The `shellscope` command. A script runs on the simulated machine, and never touches the real disk.
import fs from 'node:fs'
import { type Invocation, readInvocation, USAGE } from './arguments.ts'
import { compareCommand } from './compare.ts'
import { CommandError, FAILURE_STATUS, say } from './console.ts'
import { linkCommand, openCommand } from './playground.ts'
import { runCommand } from './run.ts'
import { traceCommand } from './trace.ts'

const COMMANDS: Record<Invocation['command'], (invocation: Invocation) => Promise<number>> = {
  run: runCommand,
  trace: traceCommand,
  compare: compareCommand,
  link: linkCommand,
  open: openCommand,
}

async function main(): Promise<number> {
  const invocation = readInvocation(process.argv.slice(2))
  if (typeof invocation === 'object') return COMMANDS[invocation.command](invocation)
  const manifest = new URL(/* @vite-ignore */ '../../package.json', import.meta.url)
  process.stdout.write(invocation === 'help' ? USAGE : `${JSON.parse(fs.readFileSync(manifest, 'utf8')).version}\n`)
  return 0
}

// A reader that leaves early, as `| head` does, is no error.
process.stdout.on('error', () => process.exit())

process.exitCode = await main().catch((error: unknown) => {
  if (!(error instanceof CommandError)) throw error
  say(error.message)
  return FAILURE_STATUS
})
