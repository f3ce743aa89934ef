// Reads a file from the user's disk as text, or says why it cannot be.
import { MAX_FILE_BYTES, oversizedFile, readSavedFile } from '../../engine/index.ts'
import type { TextFile } from '../state/document.ts'

/** `message` says why it was refused, or how it was converted. */
export async function readTextFile(file: File): Promise<{ file?: TextFile; message?: string }> {
  const { name, size } = file
  if (size > MAX_FILE_BYTES) return { message: oversizedFile(name) }
  const content = await file.arrayBuffer().catch(() => undefined)
  if (!content) return { message: `${name} could not be read. It may be a folder.` }
  const saved = readSavedFile(name, new Uint8Array(content))
  if ('refusal' in saved) return { message: saved.refusal }
  return { file: { name, content: saved.text }, message: saved.conversion }
}
