export const arithmeticRules = {}
