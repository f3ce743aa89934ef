export const variablesMessages = {}
