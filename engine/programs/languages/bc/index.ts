// bc: GNU's calculator language. It runs its files and then stdin, a line or a function at a time.
import { systemError } from '../../../kernel/errors.ts'
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { type Invocation, ProgramExit } from '../../support/invocation.ts'
import { parseOptions } from '../../support/options.ts'
import type { Reader } from '../../support/reader.ts'
import { Lexer, NeedsInput, type Position } from './lexer.ts'
import { Machine } from './machine.ts'
import { MATH_LIBRARY } from './math-library.ts'
import { Finished, StatementParser } from './parse-statement.ts'
import { readLines } from './terminal.ts'

const LIBRARY_SCALE = 20

function* runSource(io: Invocation, machine: Machine, reader: Reader, name: Bytes): Routine<void> {
  const source = { name, isComplete: false }
  let text = ''
  let position: Position = { offset: 0, line: 1 }
  const isVoid = (callee: Bytes): boolean => {
    const found = machine.functions.get(callee)
    return found !== undefined && 'isVoid' in found && found.isVoid
  }
  for (;;) {
    const lexer = new Lexer(text, position, source, io.budget)
    const parser = new StatementParser(io, lexer, isVoid)
    try {
      io.budget.step()
      parser.item()
    } catch (error) {
      if (error instanceof NeedsInput) {
        // The item is parsed again from its start.
        const more = yield* readLines(io, reader, text.length - position.offset)
        text = text.slice(position.offset) + more
        if (text.length > io.budget.limits.scriptBytes) io.budget.exceed('scriptBytes')
        position = { offset: 0, line: position.line }
        source.isComplete = !more.endsWith('\n')
        continue
      }
      if (!(error instanceof Finished)) throw error
      io.printError(lexer.complaints.join(''))
      if (error.isQuit || lexer.complaints.length) throw new ProgramExit(0)
      return
    }
    position = lexer.position
    const { defined } = parser
    if (lexer.complaints.length) {
      io.printError(lexer.complaints.join(''))
      if (defined) machine.functions.delete(defined.name)
    } else if (defined) machine.functions.set(defined.name, defined)
    else yield* machine.run(parser.builder.code)
  }
}

function* openFile(io: Invocation, path: Bytes): Routine<Reader> {
  try {
    return yield* io.open(path === '-' ? './-' : path)
  } catch (error) {
    systemError(error)
    io.printError(`File ${path} is unavailable.\n`)
    throw new ProgramExit(1)
  }
}

export function* bc(io: Invocation): Routine<number> {
  const args = [...(io.environment.get('BC_ENV_ARGS')?.match(/\S+/g) ?? []), ...io.args]
  const syntax = {
    options: 'l|mathlib q|quiet',
    unsupported: 'c|compile h i|interactive s|standard v w|warn',
    usage: `usage: ${io.name} [options] [file ...]`,
  }
  const options = parseOptions(io, syntax, args)
  const machine = new Machine(io)
  if (options.has('l')) {
    machine.scale = LIBRARY_SCALE
    for (const [name, definition] of MATH_LIBRARY) machine.functions.set(name, definition)
  }
  for (const path of options.operands) yield* runSource(io, machine, yield* openFile(io, path), path)
  yield* runSource(io, machine, io.stdin, '(standard_in)')
  return 0
}
