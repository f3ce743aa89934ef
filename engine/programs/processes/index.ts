import type { Program } from '../support/invocation.ts'

export const processPrograms: Record<string, Program> = {}
