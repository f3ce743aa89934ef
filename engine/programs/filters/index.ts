import type { Program } from '../support/invocation.ts'

export const filterPrograms: Record<string, Program> = {}
