// `shellscope run`.
import { type Result, run } from '../index.ts'
import type { Invocation } from './arguments.ts'
import { doubtsAbout, printJson, say, statusOf } from './console.ts'
import { inputOf } from './input.ts'

const written = (stream: NodeJS.WriteStream, bytes: Uint8Array): Promise<unknown> =>
  new Promise((resolve) => stream.write(bytes, resolve))

/** Each piece is out before the next starts, so that `2>&1` shows them in the script's order. */
async function passOn(result: Result): Promise<void> {
  const left = { stdout: result.stdoutBytes, stderr: result.stderrBytes }
  for (const { stream, size } of result.outputOrder) {
    await written(process[stream], left[stream].subarray(0, size))
    left[stream] = left[stream].subarray(size)
  }
}

export async function runCommand(invocation: Invocation): Promise<number> {
  const result = run(await inputOf(invocation))
  if (invocation.json) printJson(result)
  else {
    await passOn(result)
    doubtsAbout(result).forEach(say)
  }
  return statusOf(result)
}
