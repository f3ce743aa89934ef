// The rules of running commands.
import { commandRules } from './execution-commands.ts'
import { errexitRules } from './execution-errexit.ts'
import { errorRules } from './execution-errors.ts'
import { functionRules } from './execution-functions.ts'
import { processRules } from './execution-processes.ts'
import { redirectionRules } from './execution-redirection.ts'
import { startupRules } from './execution-startup.ts'
import { tracingRules } from './execution-tracing.ts'

export const executionRules = {
  ...commandRules,
  ...errexitRules,
  ...errorRules,
  ...functionRules,
  ...processRules,
  ...redirectionRules,
  ...startupRules,
  ...tracingRules,
}
