import type { Program } from '../support/invocation.ts'

export const languagePrograms: Record<string, Program> = {}
