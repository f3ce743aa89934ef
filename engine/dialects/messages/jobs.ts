export const jobsMessages = {}
