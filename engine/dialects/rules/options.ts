export const optionsRules = {}
