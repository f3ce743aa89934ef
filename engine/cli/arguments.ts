// Reads the command line.
import { parseArgs } from 'node:util'
import { SHELL_IDS, type ShellId } from '../index.ts'
import { CommandError } from './console.ts'

export const DEFAULT_PORT = 4173

export const USAGE = `Usage: shellscope run     [--shell ID] [--json] FILE [ARGS...]
       shellscope trace   [--shell ID] [--json] FILE [ARGS...]
       shellscope compare [--shell ID] [--json] FILE [ARGS...]
       shellscope link    [--shell ID] [--base URL] FILE [ARGS...]
       shellscope open    [--shell ID] [--port N] [FILE [ARGS...]]

Runs a script in a simulated shell. It never touches the real disk.

  run      passes on the script's stdout, stderr and status
  trace    shows each step, and why a surprise happened
  compare  shows what eight shells do, and why they differ from ID
  link     prints a link that opens the script in the playground
  open     serves the playground on this machine

  --shell ID   ${SHELL_IDS.join(', ')} (default: bash)
  --json       prints the whole result as JSON
  --seed N     for $RANDOM and the order of processes (default: 0)
  --base URL   where the playground is (default: http://localhost:${DEFAULT_PORT}/, as served by open)
  --port N     the port to serve on (default: ${DEFAULT_PORT}; 0 for any)
  --help, --version

FILE may be - for stdin. Options come before FILE; what follows it goes to the script.
Status 125 means that Shellscope itself failed, or stopped the run at a limit.
`

const COMMANDS = ['run', 'trace', 'compare', 'link', 'open'] as const

export interface Invocation {
  command: (typeof COMMANDS)[number]
  file?: string
  args: string[]
  shell: ShellId
  seed: number
  json: boolean
  base?: string
  port?: number
}

const OPTIONS = {
  shell: { type: 'string', short: 's' },
  seed: { type: 'string' },
  base: { type: 'string' },
  port: { type: 'string' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

function refuse(message: string): never {
  throw new CommandError(`${message}\nTry 'shellscope --help'.`)
}

function wholeNumber(option: string, text: string | undefined, largest: number): number | undefined {
  if (text !== undefined && !(/^\d+$/.test(text) && Number(text) <= largest))
    refuse(`--${option} takes a whole number up to ${largest}, not "${text}".`)
  return text === undefined ? undefined : Number(text)
}

export function readInvocation(argv: string[]): Invocation | 'help' | 'version' {
  const { tokens } = parseArgs({ args: argv, options: OPTIONS, strict: false, tokens: true })
  const fileAt = tokens.filter(({ kind }) => kind === 'positional')[1]?.index ?? argv.length
  const own = { args: argv.slice(0, fileAt + 1), options: OPTIONS, allowPositionals: true } as const
  let parsed: ReturnType<typeof parseArgs<typeof own>>
  try {
    parsed = parseArgs(own)
  } catch (error) {
    refuse(`${(error as Error).message.split('. ')[0]}.`)
  }
  const { values, positionals } = parsed
  if (values.help || values.version) return values.help ? 'help' : 'version'
  const [name, file] = positionals
  const command = COMMANDS.find((each) => each === name)
  if (!command)
    refuse(`${name ? `There is no command "${name}"` : 'Name a command'}. The commands are ${COMMANDS.join(', ')}.`)
  if (file === undefined && command !== 'open') refuse(`${command} needs a FILE, or - for stdin.`)
  const shell = SHELL_IDS.find((id) => id === (values.shell ?? 'bash'))
  if (!shell) refuse(`There is no shell "${values.shell}". The shells are ${SHELL_IDS.join(', ')}.`)
  return {
    command,
    file,
    args: argv.slice(fileAt + 1),
    shell,
    seed: wholeNumber('seed', values.seed, 2 ** 31 - 1) ?? 0,
    json: values.json ?? false,
    base: values.base,
    port: wholeNumber('port', values.port, 65535),
  }
}
