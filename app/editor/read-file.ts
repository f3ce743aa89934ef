// Reads a file from the user's disk as text, or says why it cannot be.
import type { TextFile } from '../state/document.ts'

const MAX_BYTES = 1 << 20

export async function readTextFile(file: File): Promise<TextFile | { problem: string }> {
  const { name, size } = file
  if (size > MAX_BYTES) return { problem: `${name} is larger than the limit of 1 MiB.` }
  try {
    const content = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(await file.arrayBuffer())
    return content.includes('\0') ? { problem: `${name} is a binary file.` } : { name, content }
  } catch {
    return { problem: `${name} could not be read as UTF-8 text.` }
  }
}
