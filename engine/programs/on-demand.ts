// The programs, each group fetched when a script first runs one of it. They are over a quarter of the engine, and
// the page's first result should not wait for those that it does not need. It stands in for index.ts.
import { CodeNotLoaded } from '../kernel/errors.ts'
import type { ProgramGroup } from './catalogue.ts'
import type { Program } from './support/invocation.ts'

const LOADERS: Record<ProgramGroup, () => Promise<Record<string, Program>>> = {
  files: async () => (await import('./files/index.ts')).filePrograms,
  filters: async () => (await import('./filters/index.ts')).filterPrograms,
  languages: async () => (await import('./languages/index.ts')).languagePrograms,
  processes: async () => (await import('./processes/index.ts')).processPrograms,
  search: async () => (await import('./search/index.ts')).searchPrograms,
  'shell-twins': async () => (await import('./shell-twins/index.ts')).shellTwinPrograms,
}

const loaded = new Map<ProgramGroup, Record<string, Program>>()

async function load(group: ProgramGroup): Promise<void> {
  loaded.set(group, await LOADERS[group]())
}

export function programsOf(group: ProgramGroup): Record<string, Program> {
  const programs = loaded.get(group)
  if (!programs) throw new CodeNotLoaded(() => load(group))
  return programs
}

/** A run is deterministic, so one that lacks a program can simply start again. */
export async function withPrograms<Value>(work: () => Value): Promise<Value> {
  for (;;) {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof CodeNotLoaded)) throw error
      await error.load()
    }
  }
}

export async function loadAllPrograms(): Promise<void> {
  await Promise.all((Object.keys(LOADERS) as ProgramGroup[]).map(load))
}
