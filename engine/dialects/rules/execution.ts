export const executionRules = {}
