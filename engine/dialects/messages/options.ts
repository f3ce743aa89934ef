export const optionsMessages = {}
