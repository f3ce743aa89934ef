// The programs that are languages of their own.
import type { Program } from '../support/invocation.ts'
import { awk } from './awk/index.ts'
import { bc } from './bc/index.ts'

export const languagePrograms: Record<string, Program> = { awk, bc }
