// Commands as zsh prints them, for `functions` and, on one line, for `jobs`.

import type { Bytes } from '../../text/bytes.ts'
import type * as Tree from '../tree.ts'
import { conditionText, Lines, textOf, textsOf } from './common.ts'
import { TabbedPrinter } from './tabbed.ts'

function redirectionText({ operator, descriptor, variable, target }: Tree.Redirection): Bytes {
  const usual = operator[0] === '<' ? 0 : 1
  const subject = variable ? `{${variable}}` : descriptor === undefined || descriptor === usual ? '' : `${descriptor}`
  if (operator === '<<' || operator === '<<-') return `${subject}<<${target.text}`
  return `${subject}${operator}${operator === '<&' || operator === '>&' ? '' : ' '}${target.text}`
}

const DECLARATION = /^(?:declare|export|float|integer|local|readonly|typeset)$/

export class ZshPrinter extends TabbedPrinter {
  protected readonly lines: Lines

  constructor(oneLine: boolean) {
    super()
    this.lines = new Lines(oneLine)
  }

  printFunction(name: Bytes, { body }: Tree.FunctionDefinition): Bytes {
    this.functionBody(`${name} `, body)
    return this.lines.finish()
  }

  private loop(body: Tree.Command): void {
    this.lines.newline()
    this.block('do', body, 'done')
  }

  protected condition(keyword: string, condition: Tree.Command): void {
    this.lines.add(`${keyword} `)
    this.lines.indented(() => this.command(condition))
  }

  private redirections(redirections: Tree.Redirection[], gap = ' '): void {
    if (redirections.length) this.lines.add(gap + redirections.map(redirectionText).join(' '))
    this.lines.expectDocuments(redirections)
  }

  private simple({ assignments, words, redirections }: Tree.SimpleCommand): void {
    const endsInAssignment = !words.length || (DECLARATION.test(words[0].text) && words.some((word) => word.assignment))
    const text = textsOf([...assignments, ...words])
    this.lines.add(text && endsInAssignment ? `${text} ` : text)
    this.redirections(redirections, text ? ' ' : '')
  }

  private functionBody(names: Bytes, body: Tree.Command): void {
    const braced = body.type === 'redirected' && body.command.type === 'group' ? body.command : body
    this.block(`${names}() {`, braced.type === 'group' ? braced.body : braced, '}')
    if (body.type === 'redirected' && braced !== body) this.redirections(body.redirections)
  }

  private caseCommand({ subject, clauses }: Tree.Case): void {
    const { lines } = this
    lines.add(`case ${subject.text} in`)
    lines.indented(() => {
      for (const { patterns, body, terminator } of clauses) {
        lines.newline(' ')
        lines.add(`(${textsOf(patterns, ' | ')}) `)
        lines.indented(() => this.command(body))
        lines.add(terminator === ';;&' ? ' ;|' : ` ${terminator}`)
      }
    })
    lines.newline(' ')
    lines.add('esac')
  }

  private joined(commands: Tree.Command[], between: (index: number) => void): void {
    for (const [index, command] of commands.entries()) {
      if (index) between(index - 1)
      this.command(command)
    }
  }

  protected command(command: Tree.Command): void {
    const { lines } = this
    switch (command.type) {
      case 'simple':
        this.simple(command)
        break
      case 'list':
        this.joined(command.commands, () => lines.newline())
        break
      case 'pipeline':
        lines.add(`${command.negated ? '! ' : ''}${command.timed ? 'time ' : ''}`)
        this.joined(command.stages, () => lines.add(' | '))
        break
      case 'and-or':
        this.joined([command.first, ...command.rest.map((link) => link.command)], (index) =>
          lines.add(` ${command.rest[index].operator} `),
        )
        break
      case 'background':
        this.command(command.command)
        lines.add(command.disowned ? ' &|' : ' &')
        break
      case 'redirected':
        this.command(command.command)
        this.redirections(command.redirections)
        break
      case 'group':
        this.block('{', command.body, '}')
        break
      case 'subshell':
        this.block('(', command.body, ')')
        break
      case 'try-always':
        this.block('{', command.body, '}')
        this.block(' always {', command.always, '}')
        break
      case 'if':
        this.ifCommand(command, 'fi')
        break
      case 'while':
      case 'until':
        this.condition(command.type, command.condition)
        this.loop(command.body)
        break
      case 'for':
      case 'select':
        lines.add(`${command.type} ${command.names.join(' ')}${command.words ? ` in ${textsOf(command.words)}` : ''}`)
        this.loop(command.body)
        break
      case 'arithmetic-for': {
        const expressions = [command.initial, command.condition, command.update].map(({ text }) => text.trimStart())
        this.block(`for ((${expressions.join('; ')})) do`, command.body, 'done')
        break
      }
      case 'repeat':
        lines.add(`repeat ${command.count.text}`)
        this.loop(command.body)
        break
      case 'case':
        this.caseCommand(command)
        break
      case 'arithmetic':
        lines.add(`((${command.expression.text}))`)
        break
      case 'conditional':
        lines.add(`[[ ${conditionText(command.condition, textOf)} ]]`)
        break
      case 'function':
        this.functionBody(`${textsOf(command.names)} `, command.body)
        break
      case 'anonymous-function':
        this.functionBody('', command.body)
        if (command.words.length) lines.add(` ${textsOf(command.words)}`)
        break
      case 'coprocess':
        lines.add('coproc ')
        this.command(command.command)
    }
  }
}
