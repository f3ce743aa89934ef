// Commands as mksh prints them, for `typeset -f` and, on one line, for `jobs`.

import type { Bytes } from '../../text/bytes.ts'
import type * as Tree from '../tree.ts'
import { conditionText, Lines, writtenText } from './common.ts'
import { TabbedPrinter } from './tabbed.ts'

const escaped = (text: Bytes): Bytes => text.replace(/["$`\\]/g, '\\$&')

/** mksh forgets how text was quoted, and writes double quotes. */
function partText(part: Tree.WordPart): Bytes {
  switch (part.type) {
    case 'literal':
      return part.value
    case 'quoted':
      if (part.style === 'backslash') return `\\${part.value}`
      return part.style === 'double' ? escaped(part.value) : `"${escaped(part.value)}"`
    case 'double-quoted':
      return `"${part.parts.map(partText).join('')}"`
    case 'arithmetic-expansion':
      return `$((${part.expression.text}))`
    case 'command-substitution': {
      const text = part.body && part.style !== 'backquote' ? new MkshPrinter(true).print(part.body) : part.text
      return part.style === 'brace' ? `\${ ${text};}` : part.style === 'reply' ? `\${|${text};}` : `$(${text})`
    }
    default:
      return part.text
  }
}

const wordText = ({ parts }: Tree.Word): Bytes => parts.map(partText).join('')
const wordsText = (words: Tree.Word[]): Bytes => words.map((word) => `${wordText(word)} `).join('')

function assignmentText({ name, subscript, append, value }: Tree.Assignment): Bytes {
  if (Array.isArray(value))
    return `\\\\builtin set -A ${name}${append ? '+' : ''} -- ${wordsText(value.map(({ word }) => word))}`
  return `${name}${subscript ? `[${subscript.text}]` : ''}${append ? '+' : ''}=${wordText(value)} `
}

function redirectionText({ operator, descriptor, target }: Tree.Redirection): Bytes {
  const subject = descriptor === undefined || descriptor === (operator[0] === '<' ? 0 : 1) ? '' : descriptor
  return `${subject}${operator}${wordText(target)} `
}

export class MkshPrinter extends TabbedPrinter {
  protected readonly lines: Lines

  constructor(oneLine: boolean) {
    super()
    this.lines = new Lines(oneLine, '\n')
  }

  printFunction(name: Bytes, definition: Tree.FunctionDefinition): Bytes {
    this.definition(name, definition)
    return this.lines.finish()
  }

  private definition(name: Bytes, { keyword, body }: Tree.FunctionDefinition): void {
    this.lines.add(keyword ? `function ${name} ` : `${name}() `)
    this.command(body)
  }

  /** Its commands line up after the keyword. */
  protected condition(keyword: string, list: Tree.Command): void {
    this.lines.add(`${keyword} `)
    this.lines.indented(() => this.command(list), keyword.length + 1)
  }

  private redirections(redirections: Tree.Redirection[]): void {
    this.lines.add(redirections.map(redirectionText).join(''))
    this.lines.expectDocuments(redirections)
  }

  /** The backslash keeps an alias from replacing the name when the text is read back. */
  private simple({ assignments, words, redirections }: Tree.SimpleCommand): void {
    const aliasable = words[0]?.parts.length === 1 && /^[\w!%+,.:@[\]-]+$/.test(words[0].text)
    this.lines.add(`${assignments.map(assignmentText).join('')}${aliasable ? '\\' : ''}${wordsText(words)}`)
    this.redirections(redirections)
  }

  private caseCommand({ subject, clauses }: Tree.Case): void {
    const { lines } = this
    lines.add(`case ${wordText(subject)} in`)
    for (const { patterns, body, terminator } of clauses) {
      lines.newline(' ')
      lines.add(`(${patterns.map(wordText).join('|')})`)
      lines.indented(() => {
        lines.newline(' ')
        this.command(body)
        lines.newline(' ')
        lines.add(terminator === ';;&' ? ';|' : terminator)
      })
    }
    lines.newline(' ')
    lines.add('esac ')
  }

  protected command(command: Tree.Command): void {
    const { lines } = this
    switch (command.type) {
      case 'simple':
        this.simple(command)
        break
      case 'list':
        for (const [index, item] of command.commands.entries()) {
          if (index) lines.newline(command.commands[index - 1].type === 'background' ? '' : undefined)
          this.command(item)
        }
        break
      case 'pipeline':
        lines.add(`${command.timed ? 'time ' : ''}${command.negated ? '! ' : ''}`)
        for (const [index, stage] of command.stages.entries()) {
          if (index) lines.add('| ')
          this.command(stage)
        }
        break
      case 'and-or':
        this.command(command.first)
        for (const link of command.rest) {
          lines.add(`${link.operator} `)
          this.command(link.command)
        }
        break
      case 'background':
      case 'coprocess':
        this.command(command.command)
        lines.add(command.type === 'background' ? '& ' : '|& ')
        break
      case 'redirected':
        this.command(command.command)
        this.redirections(command.redirections)
        break
      case 'group':
        this.block('{', command.body, '} ')
        break
      case 'subshell':
        this.condition('(', command.body)
        lines.add(') ')
        break
      case 'if':
        this.ifCommand(command, 'fi ')
        break
      case 'while':
      case 'until':
        this.condition(command.type, command.condition)
        lines.newline()
        this.block('do', command.body, 'done ')
        break
      case 'for':
      case 'select':
        lines.add(`${command.type} ${command.names[0]} ${command.words ? `in ${wordsText(command.words)}` : ''}`)
        if (command.words) lines.newline()
        this.block('do', command.body, 'done ')
        break
      case 'case':
        this.caseCommand(command)
        break
      case 'arithmetic':
        lines.add('{')
        lines.indented(() => lines.newline(' '))
        lines.add(`\\\\builtin let "${command.expression.text}" `)
        lines.newline()
        lines.add('} ')
        break
      case 'conditional':
        lines.add(`[[ ${conditionText(command.condition, wordText, true)} ]] `)
        break
      case 'function':
        this.definition(command.names[0].text, command)
        break
      default:
        lines.add(writtenText(command))
    }
  }
}
