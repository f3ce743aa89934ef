export const jobsRules = {}
