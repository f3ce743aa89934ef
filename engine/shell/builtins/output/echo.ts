// `echo`.
import type { Bytes } from '../../../text/bytes.ts'
import { ESCAPE_STYLES, expandEscapes } from '../../../text/escapes.ts'
import type { Shell } from '../../shell.ts'
import type { Builtin } from '../builtin.ts'

const isPlainKornEcho = ({ options, rules }: Shell): boolean =>
  Boolean(options.posix || options.sh) && rules.strictModeMakesEchoPlain

/** How many of the arguments are options. */
function countOptions(shell: Shell, args: Bytes[]): number {
  if (shell.options.xpg_echo && shell.options.posix) return 0
  if (isPlainKornEcho(shell)) return Number(args[0] === '-n')
  let count = 0
  for (; count < args.length && /^-[neE]+$/.test(args[count]); count++) {
    const word = args[count]
    if (count === 0 && word === '-n') continue
    const { echoOptions } = shell.rules
    if (echoOptions === 'first-n' || (echoOptions === 'n-and-e' && !/^-(n|e|ne|en)$/.test(word))) break
  }
  return count
}

function readsEscapes(shell: Shell, letters: string): boolean {
  const [on, off] = [letters.lastIndexOf('e'), letters.lastIndexOf('E')]
  if (on < 0 && off < 0) return !isPlainKornEcho(shell) && shell.rules.echoReadsEscapes
  return on > off || (on >= 0 && !shell.rules.echoLastEscapeOptionWins)
}

function printWords(shell: Shell, words: Bytes[], letters: string): void {
  const text = words.length === 1 ? words[0] : words.join(' ')
  const ending = letters.includes('n') ? '' : '\n'
  if (text.includes('\\') && readsEscapes(shell, letters)) {
    const expanded = expandEscapes(text, ESCAPE_STYLES[shell.rules.echoEscapes], shell.variables.utf8)
    shell.print(expanded.dropsNewline ? expanded.text : expanded.text + ending)
  } else shell.print(text + ending)
}

export const echo: Builtin = (shell, args) => {
  if (args.length && args[0][0] === '-') {
    const count = countOptions(shell, args)
    const skipsDash = args[count] === '-' && shell.rules.loneDashEndsOptions
    printWords(shell, args.slice(skipsDash ? count + 1 : count), args.slice(0, count).join(''))
  } else printWords(shell, args, '')
  return 0
}
