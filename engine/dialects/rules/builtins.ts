export const builtinsRules = {}
