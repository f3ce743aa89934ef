export const expansionRules = {}
