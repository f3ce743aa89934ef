// The rules of the grammar.

import { commandSyntaxRules } from './syntax-commands.ts'
import { kornSyntaxRules } from './syntax-korn.ts'
import { readingRules } from './syntax-reading.ts'
import { redirectionSyntaxRules } from './syntax-redirections.ts'
import { wordSyntaxRules } from './syntax-words.ts'
import { zshSyntaxRules } from './syntax-zsh.ts'

export const syntaxRules = {
  ...commandSyntaxRules,
  ...redirectionSyntaxRules,
  ...wordSyntaxRules,
  ...zshSyntaxRules,
  ...kornSyntaxRules,
  ...readingRules,
}
