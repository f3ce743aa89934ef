// The library's whole surface.
export type { Input, Note, Result, Stopped } from './contract.ts'
export { type Rule, SHELL_IDS, type ShellId } from './dialects/define.ts'
export { ruleDefinitions } from './dialects/index.ts'
export { DEFAULT_LIMITS, type Limits } from './kernel/budget.ts'
export type { Entry } from './kernel/entries.ts'
export { run } from './run.ts'
export { type Bytes, decode, encode } from './text/bytes.ts'
export type * from './trace/types.ts'
