// Reads the script, and the input that it asks for.
import fs from 'node:fs'
import type { Readable } from 'node:stream'
import { DEFAULT_LIMITS, type Input, MAX_FILE_BYTES, readSavedFile, readsStdin } from '../index.ts'
import type { Invocation } from './arguments.ts'
import { CommandError, say } from './console.ts'

/** Reads no further than just past the limit, so that an endless stream is refused quickly. */
async function readUpTo(stream: Readable, limit: number): Promise<Uint8Array> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of stream) {
    chunks.push(chunk)
    size += chunk.length
    if (size > limit) break
  }
  return Buffer.concat(chunks)
}

export async function readScript(file: string): Promise<string> {
  const name = file === '-' ? 'The script on stdin' : file
  const content = await readUpTo(file === '-' ? process.stdin : fs.createReadStream(file), MAX_FILE_BYTES).catch(
    (error: Error) => {
      throw new CommandError(`${name} cannot be read: ${/^\w+: ([^,]+)/.exec(error.message)?.[1] ?? error.message}.`)
    },
  )
  const saved = readSavedFile(name, content)
  if ('refusal' in saved) throw new CommandError(saved.refusal)
  if (saved.conversion) say(saved.conversion)
  if (saved.hasCarriageReturns) {
    const [ends, cure] = saved.text.includes('\n') ? ['CRLF', "tr -d '\\r'"] : ['CR', "tr '\\r' '\\n'"]
    say(
      `${name} has carriage returns (${ends} line ends). They are kept, as a shell takes them for part of a word. To convert them: ${cure}.`,
    )
  }
  return saved.text
}

/** Stdin is read only for a script that asks for it, so that an idle pipe or a terminal holds nothing up. */
export async function inputOf({ file = '-', args, shell, seed }: Invocation): Promise<Input> {
  const input: Input = { script: await readScript(file), args, shell, seed }
  if (file === '-' || !readsStdin(input)) return input
  if (process.stdin.isTTY) say('The script reads its input. Type it, and end with Ctrl-D.')
  const { valueBytes } = DEFAULT_LIMITS
  const stdin = await readUpTo(process.stdin, valueBytes)
  if (stdin.length > valueBytes)
    throw new CommandError(`The script's input is over the limit of ${valueBytes >> 20} MiB.`)
  return { ...input, stdin }
}
