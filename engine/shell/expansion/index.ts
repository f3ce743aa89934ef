// Word expansion. A word is compiled once, without a shell, and the result is called at each run of its command.
export { compileWords } from './fields.ts'
export { globPaths } from './pathnames.ts'
export { compileConditionPattern, compilePatternWord } from './patterns.ts'
export { expandPrompt } from './prompt.ts'
export { compileRegexWord } from './regex.ts'
export { fieldSeparators } from './splitting.ts'
export { compileText } from './text.ts'
export { adoptExpansions } from './word-log.ts'
