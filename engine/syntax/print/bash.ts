// Commands as bash prints them, for `declare -f`, `type`, `jobs` and BASH_COMMAND.

import type { Bytes } from '../../text/bytes.ts'
import { singleQuote } from '../../text/quoting.ts'
import { delimiterOf } from '../documents.ts'
import type * as Tree from '../tree.ts'
import { conditionText, documentText, writtenText } from './common.ts'
import { keptText } from './words.ts'

/** In a `definition` each command has a line; in a `substitution` they are divided as they were written. */
type Layout = 'command' | 'definition' | 'substitution'

export const substitutionText = (command: Tree.Command): Bytes => new BashPrinter('substitution').print(command)
const wordText = (word: Pick<Tree.Word, 'text' | 'parts'>): Bytes => keptText(word, substitutionText)

function assignmentText({ text, subscript, value }: Tree.Assignment): Bytes {
  const valueParts = Array.isArray(value) ? value.flatMap(({ word }) => word.parts) : value.parts
  return wordText({ text, parts: [...(subscript?.parts ?? []), ...valueParts] })
}

function redirectionText({ operator, descriptor, variable, target }: Tree.Redirection): Bytes {
  const usual = operator[0] === '<' ? 0 : 1
  const number = descriptor ?? usual
  const always = variable === undefined ? `${number}` : `{${variable}}`
  const subject = variable === undefined && number === usual ? '' : always
  if (operator === '<<' || operator === '<<-') {
    const { delimiter, quoted } = delimiterOf(target)
    return `${subject}${operator}${quoted ? singleQuote(delimiter) : delimiter}`
  }
  if (operator === '<>') return `${number === 1 && !variable ? '' : always}<> ${wordText(target)}`
  if (operator !== '<&' && operator !== '>&') return `${subject}${operator} ${wordText(target)}`
  if (target.text === '-') return `${always}>&-`
  return `${/^\d+-?$|-$/.test(target.text) ? always : subject}${operator}${wordText(target)}`
}

const STEP = 4

export class BashPrinter {
  private text = ''
  private indentation = 0
  /** The here-documents whose lines are still to come. */
  private documents: Tree.Redirection[] = []
  /** bash leaves out the next `;` between two commands once it has printed a here-document. */
  private afterDocument = false
  private endsInDocument = false

  constructor(
    private layout: Layout,
    /** An exported function has one blank before each line, whatever its depth. */
    private readonly flat = false,
  ) {}

  print(command: Tree.Command): Bytes {
    this.command(command)
    this.flushDocuments()
    return this.text
  }

  /** `header` is what comes before the parentheses. */
  printFunction(header: Bytes, { body }: Tree.FunctionDefinition): Bytes {
    this.functionBody(header, body)
    this.flushDocuments()
    return this.text
  }

  private add(text: Bytes): void {
    this.text += text
    this.endsInDocument = false
  }

  private newline(text = ''): void {
    this.flushDocuments()
    const margin = ' '.repeat(this.flat ? Math.min(this.indentation, 1) : this.indentation)
    const joins = this.flat && this.text === '() { '
    this.add(`${joins ? '' : '\n'}${margin}${text}`)
  }

  private flushDocuments(): void {
    if (!this.documents.length) return
    this.text += '\n'
    for (const redirection of this.documents) this.text += `${documentText(redirection)}\n`
    this.documents = []
    this.afterDocument = true
    this.endsInDocument = true
  }

  /** Ends a list that a keyword follows. */
  private terminate(list: Tree.Command): void {
    this.flushDocuments()
    const last = list.type === 'list' ? list.commands.at(-1) : list
    if (!this.endsInDocument && last?.type !== 'background') this.add(';')
  }

  private indented(body: Tree.Command): void {
    this.indentation += STEP
    this.newline()
    this.command(body)
    this.indentation -= STEP
  }

  private block(body: Tree.Command, closer: string): void {
    this.indented(body)
    this.terminate(body)
    this.newline(closer)
  }

  private redirections(redirections: Tree.Redirection[]): void {
    if (redirections.length) this.afterDocument = false
    this.add(redirections.map(redirectionText).join(' '))
    for (const redirection of redirections) if (redirection.document) this.documents.push(redirection)
  }

  private simple({ assignments, words, redirections }: Tree.SimpleCommand): void {
    const texts = [...assignments.map(assignmentText), ...words.map(wordText)]
    this.add(texts.join(' ') + (texts.length && redirections.length ? ' ' : ''))
    this.redirections(redirections)
  }

  /** An operator between two commands, which comes before the here-documents of the first. */
  private connect(operator: string): void {
    const isLogical = operator === '&&' || operator === '||'
    this.add(isLogical ? ` ${operator} ` : ` ${operator}`)
    if (this.documents.length) {
      this.flushDocuments()
      this.add(' ')
    }
    if (!isLogical) this.add(' ')
  }

  private list({ commands, source }: Tree.List): void {
    for (const [index, command] of commands.entries()) {
      const next = commands[index + 1]
      if (next && command.type === 'background') {
        this.command(command.command)
        this.connect('&')
        continue
      }
      this.command(command)
      if (next) this.separate(index === 0, /^[^;]*?\n/.test(source.text.slice(command.end, next.start)))
    }
  }

  private separate(isFirst: boolean, writtenOnOwnLine: boolean): void {
    const onOwnLine = this.layout === 'substitution' && writtenOnOwnLine
    const staysAfterDocument = isFirst && this.documents.length > 0
    this.flushDocuments()
    if (!this.afterDocument && !onOwnLine) this.add(';')
    this.afterDocument = staysAfterDocument
    if (this.layout === 'definition') this.newline()
    else this.add(onOwnLine ? '\n' : ' ')
  }

  private pipeline({ stages, negated, timed }: Tree.Pipeline): void {
    this.add(`${timed ? 'time ' : ''}${timed === 'posix' ? '-p ' : ''}${negated ? '! ' : ''}`)
    for (const [index, stage] of stages.entries()) {
      if (index) this.connect('|')
      this.command(stage)
    }
    if (stages.length > 1) this.flushDocuments()
  }

  private group(body: Tree.Command): void {
    this.add('{ ')
    if (this.layout === 'definition') {
      this.indented(body)
      this.newline('}')
      return
    }
    this.command(body)
    this.terminate(body)
    this.add(' }')
  }

  private conditionOf(keyword: string, condition: Tree.Command, closer: string): void {
    this.add(`${keyword} `)
    this.command(condition)
    this.terminate(condition)
    this.add(` ${closer}`)
  }

  /** `elif` becomes an `if` inside `else`. */
  private ifCommand({ branches, otherwise }: Tree.If): void {
    for (const [index, { condition, body }] of branches.entries()) {
      if (index) {
        this.indentation += STEP
        this.newline()
      }
      this.conditionOf('if', condition, 'then')
      this.block(body, otherwise || index + 1 < branches.length ? 'else' : 'fi')
    }
    if (otherwise) this.block(otherwise, 'fi')
    for (let level = 1; level < branches.length; level++) {
      this.indentation -= STEP
      this.add(';')
      this.newline('fi')
    }
  }

  private caseCommand(command: Tree.Case): void {
    this.add(headerText(command))
    this.indentation += STEP
    for (const { patterns, body, terminator } of command.clauses) {
      this.newline(`${patterns.map(wordText).join(' | ')})`)
      if (body.type === 'list' && !body.commands.length) this.add('\n')
      else this.indented(body)
      this.newline(terminator)
    }
    this.indentation -= STEP
    this.newline('esac')
  }

  private functionBody(header: Bytes, body: Tree.Command): void {
    const { layout } = this
    const braced = body.type === 'redirected' && body.command.type === 'group' ? body.command : body
    this.layout = 'definition'
    this.add(`${header}() `)
    if (header) this.newline()
    this.group(braced.type === 'group' ? braced.body : braced)
    if (body.type === 'redirected' && braced !== body) {
      this.add(' ')
      this.redirections(body.redirections)
    }
    this.layout = layout
  }

  private command(command: Tree.Command): void {
    switch (command.type) {
      case 'simple':
        this.simple(command)
        break
      case 'list':
        this.list(command)
        break
      case 'pipeline':
        this.pipeline(command)
        break
      case 'and-or':
        this.command(command.first)
        for (const link of command.rest) {
          this.connect(link.operator)
          this.command(link.command)
        }
        this.flushDocuments()
        break
      case 'background':
        this.command(command.command)
        this.add(' &')
        break
      case 'redirected':
        this.command(command.command)
        this.add(' ')
        this.redirections(command.redirections)
        break
      case 'group':
        this.group(command.body)
        break
      case 'subshell':
        this.add('( ')
        this.command(command.body)
        this.flushDocuments()
        this.add(' )')
        break
      case 'if':
        this.ifCommand(command)
        break
      case 'while':
      case 'until':
        this.conditionOf(command.type, command.condition, 'do')
        this.block(command.body, 'done')
        break
      case 'for':
      case 'select':
      case 'arithmetic-for':
        this.add(headerText(command) + (command.type === 'arithmetic-for' ? '' : ';'))
        this.newline('do')
        this.block(command.body, 'done')
        break
      case 'case':
        this.caseCommand(command)
        break
      case 'arithmetic':
        this.add(`((${wordText(command.expression)}))`)
        break
      case 'conditional':
        this.add(`[[ ${conditionText(command.condition, wordText)} ]]`)
        break
      case 'function':
        this.functionBody(`function ${command.names[0].text} `, command.body)
        break
      case 'coprocess':
        this.add(`coproc ${command.name ?? 'COPROC'} `)
        this.command(command.command)
        break
      default:
        this.add(writtenText(command))
    }
  }
}

/** The first line of a loop or `case`, as BASH_COMMAND and `set -x` show it. */
export function headerText(command: Tree.For | Tree.ArithmeticFor | Tree.Case): Bytes {
  if (command.type === 'case') return `case ${wordText(command.subject)} in `
  if (command.type !== 'arithmetic-for')
    return `${command.type} ${command.names[0]} in ${command.words?.map(wordText).join(' ') ?? '"$@"'}`
  const expressions = [command.initial, command.condition, command.update]
  return `for ((${expressions.map((word) => wordText(word).replace(/^[ \t]+/, '') || '1').join('; ')}))`
}
