import type { Program } from '../support/invocation.ts'

export const shellTwinPrograms: Record<string, Program> = {}
