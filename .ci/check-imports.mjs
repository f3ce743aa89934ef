// Checks that imports point down the layers of docs/architecture.md, and that the engine stays deterministic.
import fs from 'node:fs'
import path from 'node:path'

/** Top to bottom. `engine` is the files directly in that folder. */
const LAYERS = [
  'app',
  'cli',
  'engine',
  'link',
  'explain',
  'programs',
  'shell',
  'syntax',
  'dialects',
  'common',
  'kernel',
  'trace',
  'text',
]
const HOST_FACILITIES =
  /\b(Date\.now|Math\.random|new Date\(\)|new Function\b|performance\.now|localeCompare|toLocale\w+)/

function layerOf(file) {
  const [top, folder, deeper] = file.split('/')
  return top === 'engine' && deeper ? folder : top
}

function problemWith(file, specifier) {
  const from = layerOf(file)
  if (!specifier.startsWith('.')) {
    if (specifier.startsWith('node:')) return from === 'cli' ? undefined : 'only engine/cli may use Node'
    return from !== 'app' && /^(react|zustand|@codemirror)/.test(specifier) ? 'the engine knows no page' : undefined
  }
  const target = path.posix.join(path.posix.dirname(file), specifier)
  const to = layerOf(target)
  if (to === from) return undefined
  if (from === 'app' || from === 'cli') return target === 'engine/index.ts' ? undefined : 'use engine/index.ts'
  if (from === 'explain' && target === 'engine/contract.ts') return undefined
  if (from === 'programs' && (to === 'shell' || to === 'syntax')) return "programs never see a shell's state"
  return LAYERS.indexOf(to) > LAYERS.indexOf(from) ? undefined : `${from} may not import ${to}`
}

const sources = ['app', 'engine']
  .flatMap((top) => fs.readdirSync(top, { recursive: true }).map((file) => `${top}/${file.replaceAll('\\', '/')}`))
  .filter((file) => /\.tsx?$/.test(file) && !/\.test\./.test(file))

const problems = sources.flatMap((file) => {
  const text = fs.readFileSync(file, 'utf8')
  const specifiers = [...text.matchAll(/(?:^(?:import|export|\})[^\n'"]*?from |^import |\bimport\()'([^']+)'/gm)]
  const found = specifiers.flatMap(([, specifier]) => {
    const problem = problemWith(file, specifier)
    return problem ? [`${file}: ${specifier}: ${problem}`] : []
  })
  const facility = !['app', 'cli'].includes(layerOf(file)) && HOST_FACILITIES.exec(text)
  return facility ? [...found, `${file}: ${facility[0]} would make runs differ between hosts`] : found
})

console.log(problems.join('\n') || `Imports point down in all ${sources.length} files.`)
process.exitCode = problems.length ? 1 : 0
