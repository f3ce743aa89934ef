// The options of each shell, and what `set`, `shopt` and `setopt` say.
import { optionTable } from './options-tables.ts'

export const optionsMessages = {
  optionTable,
}
