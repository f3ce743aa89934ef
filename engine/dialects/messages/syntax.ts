export const syntaxMessages = {}
