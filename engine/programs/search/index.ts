import type { Program } from '../support/invocation.ts'

export const searchPrograms: Record<string, Program> = {}
