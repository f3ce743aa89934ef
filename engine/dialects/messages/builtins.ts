export const builtinsMessages = {}
