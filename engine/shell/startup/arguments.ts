// Reads the command line that a shell was started with.
import type { Bytes } from '../../text/bytes.ts'
import { Exit } from '../control.ts'
import { changeOption, findOption, findShopt, optionForLetter } from '../options/index.ts'
import type { Shell } from '../shell.ts'

export interface CommandLine {
  hasCommandString: boolean
  readsStdin: boolean
  operands: Bytes[]
  /** bash's own, by name, with the argument if one takes it. */
  longOptions: Map<string, Bytes>
}

/** bash's long options that are not those of `set`. */
const WITHOUT_FILE = ['norc', 'noprofile', 'noediting', 'debugger']
const WITH_FILE = ['rcfile', 'init-file']

function refuse(shell: Shell, problem: 'letter' | 'name' | 'long' | 'shopt' | 'no-command', option: Bytes): never {
  const { text, status } = shell.messages.badInvocation(shell.process.argv[0], problem, option)
  shell.printError(text)
  throw new Exit(status)
}

function readLongOption(shell: Shell, word: Bytes, { operands: rest, longOptions }: CommandLine): void {
  const name = word.slice(2)
  if (name === 'version' && shell.messages.versionBanner) {
    shell.print(shell.messages.versionBanner, shell.messages.versionDescriptor)
    throw new Exit(shell.messages.versionDescriptor === 2 ? 2 : 0)
  }
  const style = shell.rules.longInvocationOptions
  if (style === 'none') refuse(shell, 'letter', '--')
  if (style === 'ignored' && name !== 'login') return
  if (name === 'help' || name === 'restricted' || name === 'pretty-print' || name.startsWith('dump-'))
    shell.unsupported(`the shell option ${word}`)
  if (name === 'login') changeOption(shell, 'login_shell', true)
  else if (style === 'own' && WITH_FILE.includes(name)) longOptions.set(name, rest.shift() ?? '')
  else if (style === 'as-set-o' || name === 'posix' || name === 'verbose') {
    const setting = findOption(shell, name) ?? refuse(shell, 'long', word)
    changeOption(shell, setting.name, setting.on)
  } else if (WITHOUT_FILE.includes(name)) longOptions.set(name, '')
  else refuse(shell, 'long', word)
}

/** Sets the options that it finds. */
export function readCommandLine(shell: Shell): CommandLine {
  const rest = shell.process.argv.slice(1)
  const line: CommandLine = { hasCommandString: false, readsStdin: false, operands: rest, longOptions: new Map() }

  function readLetter(letter: string, on: boolean, written: Bytes): void {
    if (letter === 'c') line.hasCommandString = true
    else if (letter === 's') line.readsStdin = true
    else if (letter === 'i') shell.setOption('interactive', on)
    else if (letter === 'l') changeOption(shell, 'login_shell', true)
    else if (letter === 'r') shell.unsupported('a restricted shell')
    else if (letter === 'O' && shell.dialect.builtins.has('shopt')) {
      const name = rest.shift() ?? shell.unsupported('listing options at start-up')
      changeOption(shell, findShopt(shell, name) ?? refuse(shell, 'shopt', name), on)
    } else {
      const name = letter === 'o' ? (rest.shift() ?? shell.unsupported('listing options at start-up')) : undefined
      const setting = name === undefined ? optionForLetter(shell, letter) : findOption(shell, name)
      if (!setting) refuse(shell, name === undefined ? 'letter' : 'name', name ?? written)
      changeOption(shell, setting.name, setting.on === on)
    }
  }

  while (/^[-+]/.test(rest[0] ?? '')) {
    const word = rest.shift() as Bytes
    if (word === '-' || word === '--') break
    if (word.startsWith('--')) readLongOption(shell, word, line)
    else if (/^-(norc|noprofile|login|posix)$/.test(word) && shell.rules.longInvocationOptions === 'own')
      readLongOption(shell, `-${word}`, line)
    else for (const letter of word.slice(1)) readLetter(letter, word[0] === '-', word[0] + letter)
  }
  if (line.hasCommandString && !rest.length) refuse(shell, 'no-command', '-c')
  return line
}
