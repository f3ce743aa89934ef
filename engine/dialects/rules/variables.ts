export const variablesRules = {}
