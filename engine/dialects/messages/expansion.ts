export const expansionMessages = {}
