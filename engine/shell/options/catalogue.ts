// A shell's table of options, read into the form in which they are looked up.
import { ENGINE_NAMES, type OptionTable } from '../../dialects/messages/options-tables.ts'

/** One of the engine's options, and the state in which it is when some name or letter is said to be on. */
export interface OptionSetting {
  readonly name: string
  readonly on: boolean
}

export interface Catalogue {
  readonly names: readonly string[]
  readonly shopts: readonly string[]
  readonly byName: ReadonlyMap<string, OptionSetting>
  readonly byLetter: ReadonlyMap<string, OptionSetting>
  readonly fixed: ReadonlySet<string>
  readonly unsimulated: ReadonlySet<string>
}

export const wordsOf = (list = ''): string[] => list.match(/\S+/g) ?? []

export const turned = ({ name, on }: OptionSetting, wanted: boolean): OptionSetting => ({ name, on: on === wanted })

function readPairs(list: string | undefined, resolve: (name: string) => OptionSetting): [string, OptionSetting][] {
  return wordsOf(list).map((pair) => {
    const [key, value] = pair.split('=')
    return [key, turned(resolve(value.replace('!', '')), !value.startsWith('!'))]
  })
}

const engineNames = new Map(readPairs(ENGINE_NAMES, (name) => ({ name, on: true })))

/** What a shell's own name for an option means to the engine. */
export const settingOf = (name: string): OptionSetting => engineNames.get(name) ?? { name, on: true }

export const readLetters = (list: string): Map<string, OptionSetting> => new Map(readPairs(list, settingOf))

const catalogues = new Map<OptionTable, Catalogue>()

export function catalogueOf(table: OptionTable): Catalogue {
  const known = catalogues.get(table)
  if (known) return known
  const names = wordsOf(table.names)
  const own = names.map((name): [string, OptionSetting] => [name, settingOf(name)])
  const catalogue = {
    names,
    shopts: wordsOf(table.shopts),
    byName: new Map([...own, ...readPairs(table.synonyms, settingOf)]),
    byLetter: readLetters(table.letters),
    fixed: new Set(wordsOf(table.fixed)),
    unsimulated: new Set(wordsOf(table.unsimulated)),
  }
  catalogues.set(table, catalogue)
  return catalogue
}
