export const executionMessages = {}
