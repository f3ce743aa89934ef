// The programs, by group. The page fetches a group when a script first runs one of it (app/build/parts.ts).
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
