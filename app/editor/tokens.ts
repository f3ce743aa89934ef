// Finds what to colour in shell code. It only has to look right: the engine's parser, in the worker, decides what is.

interface Token {
  from: number
  to: number
  kind: 'keyword' | 'string' | 'variable' | 'option' | 'comment'
}

/** What ends a stretch in which there are expansions but no commands, the text between those, and its colour. */
const STRETCHES: Record<string, { end: RegExp; text: RegExp; kind: Token['kind'] }> = {
  '"': { end: /"/y, text: /\\.|[^"$`\\]+|./sy, kind: 'string' },
  '}': { end: /\}/y, text: /\\.|[^}$`\\]+|./sy, kind: 'variable' },
  '))': { end: /\)\)/y, text: /\([^()$]*\)|[^()$`]+|./sy, kind: 'variable' },
}

const KEYWORD = /(?:if|then|elif|else|fi|while|until|do|done|esac|time|coproc|function|!|\{|\})(?![^\s;&|()<>])/y
/** Those that a word follows, and not a command. */
const HEAD = /(for|select|case|\[\[)(?=\s)/y
const DOCUMENT = /<<-?[ \t]*((?:[^\s;&|()<>'"]|'[^'\n]*'|"[^"\n]*")+)/y

class Scanner {
  readonly tokens: Token[] = []
  private at = 0
  /** What will end each construct that is open, the innermost last. */
  private readonly closers: string[] = []
  /** The last lines of the here-documents that start after this line. */
  private readonly delimiters: string[] = []
  private startsCommand = true
  private awaited: RegExp | undefined

  constructor(private readonly text: string) {
    while (this.at < text.length) {
      const stretch = STRETCHES[this.closers.at(-1) ?? '']
      if (!stretch) this.code()
      else if (this.take(stretch.end, stretch.kind)) this.close()
      else if (!this.expansion()) this.take(stretch.text, stretch.kind)
    }
  }

  private take(pattern: RegExp, kind?: Token['kind']): RegExpExecArray | null {
    pattern.lastIndex = this.at
    const match = pattern.exec(this.text)
    if (!match) return null
    if (kind) this.tokens.push({ from: this.at, to: pattern.lastIndex, kind })
    this.at = pattern.lastIndex
    return match
  }

  private open(closer: string): true {
    this.closers.push(closer)
    this.startsCommand = true
    return true
  }

  private close(): void {
    this.closers.pop()
    this.startsCommand = false
  }

  private expansion(): boolean {
    if (this.take(/\$\(\(/y, 'variable')) return this.open('))')
    if (this.take(/\$\(/y, 'variable')) return this.open('$)')
    if (this.take(/\$\{/y, 'variable')) return this.open('}')
    if (this.take(/`/y, 'variable')) return this.open('`')
    return this.take(/\$(?:[A-Za-z_]\w*|[\d@*#?$!-])/y, 'variable') !== null
  }

  private code(): void {
    const closer = this.closers.at(-1)
    const startsWord = this.at === 0 || /[\s;&|()`]/.test(this.text[this.at - 1])
    if (this.take(/(?:[ \t]|\\\n)+/y) || (startsWord && this.word())) return
    if (closer === '`' ? this.take(/`/y, 'variable') : closer === '$)' && this.take(/\)/y, 'variable')) this.close()
    else if (this.take(/\(\(/y, 'variable')) this.open('))')
    else if (this.take(/\(/y)) this.open(')')
    else if (this.take(/"/y, 'string')) this.open('"')
    else if (this.take(/[\n;&|)]/y)) this.separate(this.text[this.at - 1])
    else {
      this.startsCommand = false
      if (!this.expansion() && !this.take(/\$'(?:\\.|[^'\\])*'?|'[^']*'?/sy, 'string')) this.plain()
    }
  }

  /** What has its meaning only at the start of a word. */
  private word(): boolean {
    if (this.take(/#.*/y, 'comment') || this.take(/[A-Za-z_]\w*(?=(?:\[[^\]\n]*\])?\+?=)/y, 'variable')) return true
    if (this.awaited && this.take(this.awaited, 'keyword')) {
      this.awaited = undefined
      return true
    }
    if (!this.startsCommand) return this.take(/--?[A-Za-z][\w-]*/y, 'option') !== null
    const head = this.take(HEAD, 'keyword')
    if (!head) return this.take(KEYWORD, 'keyword') !== null
    this.awaited = head[1] === '[[' ? /\]\]/y : /in(?![^\s;])/y
    this.startsCommand = false
    return true
  }

  private plain(): void {
    const document = this.take(DOCUMENT, 'string')
    if (document) this.delimiters.push(document[1].replace(/['"\\]/g, ''))
    else this.take(/<<<|[<>]&|\\.|[\w./=-]+|./sy)
  }

  private separate(separator: string): void {
    if (separator === ')' && this.closers.at(-1) === ')') this.closers.pop()
    this.startsCommand = true
    if (separator !== '\n') return
    this.awaited = undefined
    for (const delimiter of this.delimiters.splice(0)) {
      let line: RegExpExecArray | null
      do line = this.take(/[^\n]+\n?|\n/y, 'string')
      while (line && line[0].replace(/^\t+|\n$/g, '') !== delimiter)
    }
  }
}

export const tokensOf = (text: string): Token[] => new Scanner(text).tokens
