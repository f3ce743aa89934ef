// Every program in /usr/bin but the shells, by name.
import { filePrograms } from './files/index.ts'
import { filterPrograms } from './filters/index.ts'
import { languagePrograms } from './languages/index.ts'
import { processPrograms } from './processes/index.ts'
import { searchPrograms } from './search/index.ts'
import { shellTwinPrograms } from './shell-twins/index.ts'
import type { Program } from './support/invocation.ts'

export const PROGRAMS: ReadonlyMap<string, Program> = new Map(
  Object.entries({
    ...filePrograms,
    ...filterPrograms,
    ...languagePrograms,
    ...processPrograms,
    ...searchPrograms,
    ...shellTwinPrograms,
  }),
)
