// Splits the engine for the page, with no change to its code. Whatever imports one of a part's modules from outside
// gets a stand-in, whose functions call the real ones or, until those are fetched, abandon the run (engine/on-demand.ts).
import { build, type Plugin, type Rolldown } from 'vite'
import { MAKERS, PARTS, PRECOMPUTED } from './parts.ts'

type Exports = Record<string, unknown>

const PART_OF = new Map(Object.entries(PARTS).flatMap(([part, files]) => files.map((file) => [file, part])))
const quote = JSON.stringify

/** The library's own exports of each of `files`: only their values tell a function from a class or a table. */
async function evaluate(root: string, files: string[]): Promise<Map<string, Exports>> {
  const entry = `${root}evaluated.js`
  // The engine's modules import each other, and must start in their usual order.
  const code = `export { run } from ${quote(`${root}engine/index.ts`)}\n${gather(root, files)}`
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [
      { name: 'entry', resolveId: (id) => (id === entry ? id : null), load: (id) => (id === entry ? code : null) },
    ],
    build: { write: false, minify: false, lib: { entry, formats: ['es'] } },
  })) as Rolldown.RolldownOutput[]
  const modules = await import(`data:text/javascript,${encodeURIComponent(output[0].code)}`)
  return new Map(files.map((file, index) => [file, modules[`m${index}`]]))
}

const gather = (root: string, files: string[]): string =>
  files.map((file, index) => `export * as m${index} from ${quote(root + file)}`).join('\n')

const isFunction = (value: unknown): boolean => typeof value === 'function'

/** The code of what stands in for `value`, which is `real` once the part is there. */
function forwarder(value: unknown, real: string): string | undefined {
  if (isFunction(value) && /^class\b/.test(String(value)))
    return `/* @__PURE__ */ new Proxy(function () {}, { construct: (_, args) => new (${real})(...args), get: (_, key) => ${real}[key] })`
  if (isFunction(value)) return `(...args) => ${real}(...args)`
  if (value?.constructor !== Object || !Object.values(value).every(isFunction)) return undefined
  return `/* @__PURE__ */ Object.fromEntries(${quote(Object.keys(value))}.map((key) => [key, (...args) => ${real}[key](...args)]))`
}

/** Any other export is the real one, so a module whose constant is used outside its part stays in the core. */
function standIn(root: string, file: string, exports: Exports): string {
  const part = PART_OF.get(file) as string
  const forwarders = Object.entries(exports).flatMap(([name, value]) => {
    const real = `part().m${PARTS[part].indexOf(file)}.${name}`
    const code = MAKERS.includes(name) ? `(...made) => (...args) => ${real}(...made)(...args)` : forwarder(value, real)
    return code ? `export const ${name} = ${code}` : []
  })
  return [`export * from ${quote(root + file)}`, `import part from ${quote(`\0loader:${part}`)}`, ...forwarders].join(
    '\n',
  )
}

/** `root` is the project's folder, with forward slashes and one at its end. */
export function standIns(root: string): Plugin {
  let evaluated: Map<string, Exports>
  const fileOf = (id: string): string => id.slice(root.length)
  return {
    name: 'stand-ins',
    enforce: 'pre',
    async buildStart() {
      evaluated = await evaluate(root, [...PART_OF.keys(), ...PRECOMPUTED])
    },
    async resolveId(source, importer = '') {
      if (source.startsWith('\0')) return /^\0(loader|part):/.test(source) ? source : null
      if (!source.startsWith('.') || !importer.startsWith(`${root}engine/`)) return null
      const file = fileOf((await this.resolve(source, importer))?.id ?? '')
      const part = PART_OF.get(file)
      return part && part !== PART_OF.get(fileOf(importer))
        ? { id: `\0stand-in:${file}`, moduleSideEffects: false }
        : null
    },
    load(id) {
      const [, kind, name] = /^\0(loader|part|stand-in):(.*)/.exec(id) ?? []
      if (kind === 'part') return gather(root, PARTS[name])
      if (kind === 'loader')
        return `import { partOnDemand } from ${quote(`${root}engine/on-demand.ts`)}
          export default /* @__PURE__ */ partOnDemand(() => import(${quote(`\0part:${name}`)}))`
      if (kind === 'stand-in') return standIn(root, name, evaluated.get(name) as Exports)
      if (!PRECOMPUTED.includes(fileOf(id))) return null
      const values = Object.entries(evaluated.get(fileOf(id)) as Exports)
      return values.map(([name, value]) => `export const ${name} = ${quote(value)}`).join('\n')
    },
  }
}
