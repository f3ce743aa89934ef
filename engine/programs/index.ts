// The programs, all loaded at once. The page's build puts on-demand.ts in this module's place.
import type { ProgramGroup } from './catalogue.ts'
import { filePrograms } from './files/index.ts'
import { filterPrograms } from './filters/index.ts'
import { languagePrograms } from './languages/index.ts'
import { processPrograms } from './processes/index.ts'
import { searchPrograms } from './search/index.ts'
import { shellTwinPrograms } from './shell-twins/index.ts'
import type { Program } from './support/invocation.ts'

const GROUPS: Record<ProgramGroup, Record<string, Program>> = {
  files: filePrograms,
  filters: filterPrograms,
  languages: languagePrograms,
  processes: processPrograms,
  search: searchPrograms,
  'shell-twins': shellTwinPrograms,
}

export const programsOf = (group: ProgramGroup): Record<string, Program> => GROUPS[group]

/** Does `work`, which may run scripts, once the programs that they use have been loaded. */
export const withPrograms = async <Value>(work: () => Value): Promise<Value> => work()

/** Loads ahead of need whatever has not been loaded. */
export const loadAllPrograms = async (): Promise<void> => {}
