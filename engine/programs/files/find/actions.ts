// find's actions: printing, deleting and running commands.
import { SystemError } from '../../../kernel/errors.ts'
import { type Routine, settle } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { startCommand } from '../../support/child.ts'
import { quote } from '../../support/quote.ts'
import { isAnsweredYes, outcome } from '../outcome.ts'
import { directoryName } from '../paths.ts'
import { compileFormat, type Formatter, lastName, listingFormat } from './format.ts'
import type { Found, Predicate, Primary, Search } from './search.ts'

const MAX_COMMAND_BYTES = 131072

function formatterOf(search: Search, name: string): Formatter {
  if (name.endsWith('printf')) return compileFormat(search.io, search.take(name))
  if (name.endsWith('ls')) return listingFormat(search.io)
  return ({ path }) => path + (name.endsWith('0') ? '\0' : '\n')
}

export const printing: Primary = (search, name) => {
  const format = formatterOf(search, name)
  return (file) => {
    search.io.print(format(file))
    return true
  }
}

const printingToFile: Primary = (search, name) => {
  const { io } = search
  const path = search.take(name)
  const opened = outcome(() => io.files.openFile(path, { write: true, create: true, truncate: true }))
  if (opened instanceof SystemError) return io.fail(`${quote(io, path)}: ${opened.message}`)
  const descriptor = io.process.descriptors.add(opened, 3, true)
  const format = formatterOf(search, name)
  return (file) => {
    const error = outcome(() => io.process.io.send(descriptor, format(file)))
    return !error || io.fail(`${quote(io, path)}: ${error.message}`)
  }
}

const deleting: Primary = (search) => {
  const { io } = search
  return ({ path, inode }) => {
    if (path === '.') return true
    const isDirectory = inode.entries && io.files.find(path, false) === inode
    const error = outcome(() => (isDirectory ? io.files.removeDirectory(path) : io.files.unlink(path)))
    return !error || search.complain(`cannot delete ${quote(io, path)}: ${error.message}`)
  }
}

/** Where a command runs for a file, and what the file is called there. */
function placeOf(name: string, { path }: Found): { directory: Bytes; argument: Bytes } {
  if (!name.endsWith('dir')) return { directory: '', argument: path }
  return { directory: directoryName(path), argument: lastName(path).replace(/^(?!\/)/, './') }
}

function* runCommand(search: Search, argv: Bytes[], directory: Bytes): Routine<boolean> {
  const { io } = search
  yield* io.flush()
  const place = directory ? io.files.find(directory) : io.files.directory
  if (!place) return search.complain('Failed to change directory: No such file or directory')
  const child = startCommand(io, argv, (error) => {
    io.printError(`${io.name}: ${quote(io, argv[0])}: ${error.message}\n`)
    return 1
  })
  child.files.directory = place
  const { status, signal } = yield* settle(io.process.waitFor(child))
  if (signal) io.warn(`${quote(io, argv[0])} terminated by signal ${signal}`)
  return status === 0
}

function runInBatches(search: Search, name: string, words: Bytes[]): Predicate {
  const room = words.reduce((left, word) => left - word.length - 1, MAX_COMMAND_BYTES)
  let batch = { directory: '', paths: [] as Bytes[], bytes: 0 }
  function* runBatch(): Routine<void> {
    const { directory, paths } = batch
    batch = { directory, paths: [], bytes: 0 }
    if (paths.length && !(yield* runCommand(search, [...words, ...paths], directory))) search.status = 1
  }
  search.finishers.push(runBatch)
  return function* (file) {
    const { directory, argument } = placeOf(name, file)
    if (directory !== batch.directory || batch.bytes + argument.length >= room) yield* runBatch()
    batch.directory = directory
    batch.paths.push(argument)
    batch.bytes += argument.length + 1
    return true
  }
}

const running: Primary = (search, name) => {
  const { io } = search
  const asks = name.startsWith('-ok')
  const words: Bytes[] = []
  for (let word = search.take(name); word !== ';'; word = search.take(name)) {
    const last = words.at(-1)
    if (word === '+' && !asks && last?.includes('{}')) {
      if (words.filter((each) => each.includes('{}')).length > 1)
        io.fail(`Only one instance of {} is supported with ${name} ... +`)
      if (last !== '{}')
        io.fail(
          `In ${quote(io, `${name} ... {} +`)} the ${quote(io, '{}')} must appear by itself, but you specified ${quote(io, last)}`,
        )
      return runInBatches(search, name, words.slice(0, -1))
    }
    words.push(word)
  }
  if (!words.length) search.refuseArgument(name, ';')
  return function* (file) {
    const { directory, argument } = placeOf(name, file)
    yield* io.flush()
    if (asks && !(yield* isAnsweredYes(io, `< ${words[0]} ... ${file.path} > ? `))) return false
    return yield* runCommand(
      search,
      words.map((word) => word.replaceAll('{}', () => argument)),
      directory,
    )
  }
}

/** With one of these in the expression, nothing is printed by default. */
export const ACTIONS: Record<string, Primary> = {
  'print print0 printf ls': printing,
  'fprint fprint0 fprintf fls': printingToFile,
  delete: deleting,
  'exec execdir ok okdir': running,
}

export const CONTROLS: Record<string, Primary> = {
  prune: () => (file) => {
    file.isPruned = true
    return true
  },
  quit: (search) => () => {
    search.hasQuit = true
    return true
  },
}
