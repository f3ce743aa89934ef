// bash's `compgen`.
import { go, type Routine, settle } from '../../../kernel/task.ts'
import { ParseError, parseWord } from '../../../syntax/index.ts'
import type { Word } from '../../../syntax/tree.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { singleQuote } from '../../../text/quoting.ts'
import { callFunction, parseHost } from '../../execution/index.ts'
import { compileText, compileWords, fieldSeparators, globPaths } from '../../expansion/index.ts'
import type { Shell } from '../../shell.ts'
import { lookUp } from '../../variables/index.ts'
import { optionValue } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { wildcard } from '../wildcard.ts'
import { fileNames, namesFromActions } from './actions.ts'
import { readSpecification, type Specification } from './specification.ts'

const CONTEXT = Object.entries({ COMP_LINE: '', COMP_POINT: '0', COMP_TYPE: '0', COMP_KEY: '0', COMP_CWORD: '-1' })
/** One character, or a stretch that no separator can split. */
const UNIT = /\\.|'[^']*'|"(?:\\.|[^\\"])*"|`[^`]*`|\$\((?:[^()]|\([^()]*\))*\)|\$\{[^{}]*\}|./gs

function parsed(shell: Shell, call: BuiltinCall, text: Bytes): Word {
  try {
    return parseWord(text, parseHost(shell), 'word')
  } catch (error) {
    if (!(error instanceof ParseError)) throw error
    return shell.fail(error.lines[0], 'command', 1, call.name)
  }
}

/** Splits at IFS, and expands each word in every way but as a file name. */
function* expandList(shell: Shell, call: BuiltinCall, list: Bytes): Routine<Bytes[]> {
  const separators = fieldSeparators(shell)
  const texts = ['']
  for (const unit of list.match(UNIT) ?? []) {
    if (separators.includes(unit)) texts.push('')
    else texts[texts.length - 1] += unit
  }
  const expand = compileWords(texts.filter(Boolean).map((text) => parsed(shell, call, text)))
  const { options } = shell
  shell.options = { ...options, noglob: true }
  try {
    return yield* settle(expand(shell))
  } finally {
    shell.options = options
  }
}

function* fromFunction(shell: Shell, call: BuiltinCall, name: Bytes, word: Bytes): Routine<Bytes[]> {
  const { variables } = shell
  const callee = shell.functions.get(name)
  if (!callee) {
    shell.warn(`completion: function \`${name}' not found`)
    return []
  }
  for (const [variable, value] of CONTEXT) variables.set(variable, value)
  yield* settle(callFunction(shell, name, callee, [call.name, word, '']))
  const reply = lookUp(shell, 'COMPREPLY')?.value ?? []
  const names = typeof reply === 'string' ? [reply] : [...reply.values()]
  for (const variable of [...CONTEXT.map(([each]) => each), 'COMPREPLY']) variables.unset(variable)
  return names
}

function* fromCommand(shell: Shell, call: BuiltinCall, command: Bytes, word: Bytes): Routine<Bytes[]> {
  const substitution = parsed(shell, call, `$(${command} ${call.name} ${singleQuote(word)} '')`)
  return (yield* settle(compileText(substitution, 'word')(shell))).split('\n').filter(Boolean)
}

function filtered(shell: Shell, names: Bytes[], filter: Bytes, word: Bytes): Bytes[] {
  const keeps = filter.startsWith('!') && !(shell.options.extglob && filter[1] === '(')
  const text = filter
    .slice(keeps ? 1 : 0)
    .replace(/\\&|&/g, (found) => (found === '&' ? word.replace(/\W/g, '\\$&') : '&'))
  const pattern = wildcard(shell, text)
  return names.filter((name) => pattern.matches(name) === keeps)
}

function* generate(
  shell: Shell,
  call: BuiltinCall,
  { actions, settings, options }: Specification,
  word: Bytes,
): Routine<number> {
  const [glob, list, name, command, filter, prefix = '', suffix = ''] = [...'GWFCXPS'].map((letter) =>
    optionValue(options, `-${letter}`),
  )
  for (const option of ['-F', '-C'])
    if (options.has(option)) shell.warn(`warning: ${option} option may not work as you expect`, call.name)
  let names = namesFromActions(shell, actions, word)
  if (glob !== undefined) names = names.concat(globPaths(shell, glob))
  if (list !== undefined)
    names = names.concat((yield* expandList(shell, call, list)).filter((each) => each.startsWith(word)))
  if (name !== undefined) names = names.concat(yield* fromFunction(shell, call, name, word))
  if (command !== undefined) names = names.concat(yield* fromCommand(shell, call, command, word))
  if (filter !== undefined) names = filtered(shell, names, filter, word)
  names = names.map((each) => prefix + each + suffix)
  if (settings.has('plusdirs') || (settings.has('dirnames') && !names.length))
    names = names.concat(fileNames(shell, word, true))
  if (settings.has('default') && !names.length) names = fileNames(shell, word, false)
  for (const each of names) shell.print(`${each}\n`)
  return names.length ? 0 : 1
}

export const compgen: Builtin = (shell, args, call) => {
  const specification = readSpecification(shell, call, args)
  return specification.options.size ? go(generate(shell, call, specification, specification.operands[0] ?? '')) : 0
}
