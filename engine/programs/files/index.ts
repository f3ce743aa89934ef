import type { Program } from '../support/invocation.ts'

export const filePrograms: Record<string, Program> = {}
