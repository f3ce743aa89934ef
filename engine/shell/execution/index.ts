// What expansion and the builtins need of execution.
export { runCommand } from './dispatch.ts'
export { callFunction } from './functions.ts'
export { findBuiltin, searchPath } from './lookup.ts'
export { substituteProcess } from './process-substitution.ts'
export { evaluate, parseHost, WORK_PER_PARSED_BYTE } from './reader.ts'
export { substituteCommand } from './substitution.ts'
export { traceLine, traceWord } from './xtrace.ts'
