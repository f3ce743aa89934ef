import { commandRules } from './execution-commands.ts'
import { errorRules } from './execution-errors.ts'
import { processRules } from './execution-processes.ts'

export const executionRules = { ...commandRules, ...errorRules, ...processRules }
