export const arithmeticMessages = {}
