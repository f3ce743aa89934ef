// Lays out an awk program: its functions, then its rules in the loop that feeds them records.
import type { Routine } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { ExpressionCompiler } from './compile-expression.ts'
import { type Landmarks, StatementCompiler } from './compile-statement.ts'
import { Lowering } from './lowering.ts'
import { type FunctionCode, Label, type Machine } from './machine.ts'
import { Cell } from './storage.ts'
import type { AwkProgram, Phase, Rule } from './tree.ts'
import { UNSET } from './values.ts'

const newCode = (parameters: Bytes[]): FunctionCode => ({
  entry: new Label(),
  slotNames: [...parameters],
  parameterCount: parameters.length,
})

/** Jumps to `skip` unless the record is in the range. */
function compileRange(machine: Machine, lowering: Lowering, { patterns: [first, last] }: Rule, skip: Label): void {
  const [inside, action] = [new Label(), new Label()]
  let isOn = false
  const turn = (state: boolean): void =>
    machine.emitEffect(() => {
      isOn = state
    })
  machine.emit(() => (isOn ? inside : undefined))
  lowering.jumpIf(first, false, skip)
  turn(true)
  machine.mark(inside)
  lowering.jumpIf(last, false, action)
  turn(false)
  machine.mark(action)
}

function compileRule(machine: Machine, statements: StatementCompiler, rule: Rule): void {
  const skip = new Label()
  machine.place = rule.place
  statements.lowering.startStatement()
  if (rule.patterns.length === 2) compileRange(machine, statements.lowering, rule, skip)
  else if (rule.patterns.length) statements.lowering.jumpIf(rule.patterns[0], false, skip)
  statements.compile(rule.action)
  machine.mark(skip)
  machine.place = undefined
}

function compileInputLoop(machine: Machine, landmarks: Landmarks, compilePhase: (phase: Phase) => void): void {
  const { input, runtime } = machine

  function* waitForRecord(): Routine<Label | undefined> {
    const text = yield* input.nextInFile()
    if (text === undefined) return landmarks.endOfFile
    runtime.record.text = text
    return undefined
  }

  // A `getline` in BEGIN may have opened the first file.
  machine.emit(() => (input.isOpen ? landmarks.nextRecord : undefined))
  machine.mark(landmarks.nextFile)
  machine.emit(function* () {
    return (yield* input.openNext()) ? undefined : landmarks.end
  })
  compilePhase('BEGINFILE')
  machine.mark(landmarks.nextRecord)
  machine.emit(() => {
    machine.phase = 'main'
    const text = input.buffered()
    if (text === undefined) return waitForRecord()
    runtime.record.text = text
    return undefined
  })
  compilePhase('main')
  machine.jump(landmarks.nextRecord)
  machine.mark(landmarks.endOfFile)
  compilePhase('ENDFILE')
  machine.jump(landmarks.nextFile)
}

/** Gives the place to start. */
export function compileProgram(machine: Machine, { functions, rules }: AwkProgram): Label {
  const compiler = new ExpressionCompiler(machine.runtime)
  const codes = new Map([...functions].map(([name, { parameters }]) => [name, newCode(parameters)]))
  const [nextRecord, endOfFile, nextFile, end, finish] = Array.from({ length: 5 }, () => new Label())
  const landmarks = { nextRecord, endOfFile, nextFile, end, finish }

  function begin(code: FunctionCode): StatementCompiler {
    machine.mark(code.entry)
    return new StatementCompiler(machine, compiler, new Lowering(machine, compiler, codes, code), landmarks)
  }

  for (const [name, { body }] of functions) {
    begin(codes.get(name) as FunctionCode).compile(body)
    machine.emit(() => machine.leave(UNSET))
  }
  machine.place = undefined
  const main = newCode([])
  const statements = begin(main)

  function compilePhase(phase: Phase): void {
    if (phase !== 'main')
      machine.emitEffect(() => {
        machine.phase = phase
      })
    for (const rule of rules) if (rule.phase === phase) compileRule(machine, statements, rule)
  }

  compilePhase('BEGIN')
  if (rules.some(({ phase }) => phase !== 'BEGIN')) compileInputLoop(machine, landmarks, compilePhase)
  machine.mark(end)
  compilePhase('END')
  machine.mark(finish)
  machine.enter({ locals: machine.newLocals(main), loops: [], returnTo: finish, result: new Cell('') })
  return main.entry
}
