// The line numbers that can be known only once a complete command has been read.
import { parseError } from './host.ts'
import { parseToEnd } from './lists.ts'
import { substitutionText } from './print/bash.ts'
import { type Reading, scannerFor } from './scanner.ts'
import type { Command, CommandSubstitution, ProcessSubstitution } from './tree.ts'

type Substitution = CommandSubstitution | ProcessSubstitution

const isSubstitution = (node: object): node is Substitution =>
  'type' in node && (node.type === 'command-substitution' || node.type === 'process-substitution')

const isCommand = (node: object): node is Command => 'source' in node

/** A word's parts already hold all that its `assignment` or `keyed` does. */
function childrenOf(node: object): object[] {
  if (Array.isArray(node)) return node.filter((child) => typeof child === 'object')
  const children: object[] = []
  for (const key in node) {
    const child = node[key as keyof typeof node]
    if (typeof child === 'object' && key !== 'source' && key !== 'assignment' && key !== 'keyed') children.push(child)
  }
  return children
}

function renumber(command: Command, line: number): void {
  command.writtenLine ??= command.line
  command.line = line
}

interface Survey {
  commands: Command[]
  /** Each with the command that expands it. Their own commands are not surveyed. */
  substitutions: Map<Substitution, Command>
}

function survey(root: Command, reading: Reading): Survey {
  const found: Survey = { commands: [], substitutions: new Map() }
  const visit = (node: object, owner: Command): void => {
    reading.host.meter.work(1)
    if (isSubstitution(node)) {
      found.substitutions.set(node, owner)
      return
    }
    if (isCommand(node)) found.commands.push(node)
    for (const child of childrenOf(node)) visit(child, isCommand(node) ? node : owner)
  }
  visit(root, root)
  return found
}

/** The line that bash is left on while it runs the commands inside `command`, if that changes it. */
function lineWithin(command: Command): number | undefined {
  if (command.type === 'function')
    return command.body.type === 'redirected' ? command.body.command.line : command.body.line
  return ['for', 'select', 'case', 'subshell'].includes(command.type) ? command.line : undefined
}

/** Gives each unnumbered command the line that is current when it runs: at first, the last that was read. */
export function numberByEnclosure(node: object, current: number, reading: Reading): void {
  if (isSubstitution(node)) return
  const inner = (isCommand(node) && lineWithin(node)) || current
  if (isCommand(node) && reading.unnumbered.has(node)) renumber(node, current)
  for (const child of childrenOf(node)) numberByEnclosure(child, inner, reading)
}

export function shiftLines(body: Command, by: number, reading: Reading): void {
  if (by) for (const command of survey(body, reading).commands) renumber(command, command.line + by)
}

/** Printing turns `elif` into more of these, so they cannot be paired off. */
const isStructure = ({ type }: Command): boolean => type === 'if' || type === 'list' || type === 'group'

/** Gives the commands the lines that they have once `body` is printed, from `firstLine` on. */
function numberAsPrinted(body: Command, firstLine: number, reading: Reading): void {
  const host = Object.create(reading.host, { alias: { value: () => undefined } })
  try {
    const printed = parseToEnd(scannerFor(substitutionText(body), host, firstLine))
    const [original, copy] = [body, printed].map((root) =>
      survey(root, reading).commands.filter((command) => !isStructure(command)),
    )
    if (original.length === copy.length)
      for (const [index, command] of original.entries()) renumber(command, copy[index].line)
  } catch (thrown) {
    parseError(thrown)
  }
}

/** Makes the lines of every substitution in `root` count from the line of the command that expands it. */
export function numberSubstitutions(root: Command, reading: Reading): void {
  for (const [substitution, owner] of survey(root, reading).substitutions) {
    const { body } = substitution
    const firstLine = reading.lines.lineAt(substitution.start)
    const isPlain = firstLine === owner.line && !substitution.text.includes('\n')
    if (isPlain || reading.rules.substitutionLines === 'source') continue
    if (substitution.type === 'command-substitution') substitution.line = owner.line
    if (!body) continue
    shiftLines(body, owner.line - firstLine, reading)
    const asWritten = reading.keptAsWritten.has(substitution.start)
    if (reading.rules.substitutionLines === 'printed' && !asWritten && substitution.text.includes('\n'))
      numberAsPrinted(body, owner.line, reading)
    numberSubstitutions(body, reading)
  }
}
