// Turns a command's tree into closures, once.
import type { Command } from '../../syntax/tree.ts'
import { asStatement } from '../jobs/debug-trap.ts'
import { compileBackground, compileCoprocess } from './background.ts'
import { compileArithmeticCommand, compileCase, compileConditional, compileIf } from './branches.ts'
import { compileAnonymousFunction, compileDefinition } from './definition.ts'
import { compileAndOr, compileList, compileRedirected, compileTryAlways } from './lists.ts'
import { compileArithmeticFor, compileFor, compileRepeat, compileWhile } from './loops.ts'
import { compilePipeline } from './pipeline.ts'
import { compileSelect } from './select.ts'
import { compileSimpleCommand } from './simple-command.ts'
import type { Runner } from './step.ts'
import { compileSubshell } from './subshell.ts'

const compiled = new WeakMap<Command, Runner>()

/** For a tree that is run again and again through its node: a function's body, or a command substitution. */
export function compileOnce(command: Command): Runner {
  const run = compiled.get(command) ?? compile(command)
  compiled.set(command, run)
  return run
}

export function compile(command: Command): Runner {
  switch (command.type) {
    case 'simple':
      return compileSimpleCommand(command)
    case 'arithmetic':
      return compileArithmeticCommand(command)
    case 'conditional':
      return compileConditional(command)
    case 'list':
      return compileList(command)
    default:
      return asStatement(command, compileCompound(command))
  }
}

function compileCompound(
  command: Exclude<Command, { type: 'simple' | 'arithmetic' | 'conditional' | 'list' }>,
): Runner {
  switch (command.type) {
    case 'pipeline':
      return compilePipeline(command)
    case 'and-or':
      return compileAndOr(command)
    case 'background':
      return compileBackground(command)
    case 'redirected':
      return command.command.type === 'subshell' ? compileSubshell(command) : compileRedirected(command)
    case 'group':
      return compile(command.body)
    case 'subshell':
      return compileSubshell(command)
    case 'if':
      return compileIf(command)
    case 'while':
    case 'until':
      return compileWhile(command)
    case 'for':
      return compileFor(command)
    case 'select':
      return compileSelect(command)
    case 'arithmetic-for':
      return compileArithmeticFor(command)
    case 'case':
      return compileCase(command)
    case 'function':
      return compileDefinition(command)
    case 'coprocess':
      return compileCoprocess(command)
    case 'repeat':
      return compileRepeat(command)
    case 'try-always':
      return compileTryAlways(command)
    case 'anonymous-function':
      return compileAnonymousFunction(command)
  }
}
