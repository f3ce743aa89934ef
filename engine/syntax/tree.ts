// The syntax tree that all dialects share.
import type { Bytes } from '../text/bytes.ts'

/** A text that is parsed: a script, a sourced file, or the string given to `eval`, `trap` or `-c`. */
export interface Source {
  readonly name: Bytes
  readonly kind: 'file' | 'eval' | 'trap' | 'argument' | 'stdin' | 'expansion'
  /** Grows while a script is read from a pipe. */
  text: Bytes
}

/** Byte offsets into the source. What came from an alias has the span of the alias's name. */
export interface Span {
  start: number
  end: number
}

export interface Word extends Span {
  parts: WordPart[]
  /** As written, for messages and for printing the tree. Expansion never reads it. */
  text: Bytes
  /** Set on a command's argument that has the form of an assignment, for `declare`, `export` and the like. */
  assignment?: Assignment
}

export type WordPart =
  | Literal
  | Quoted
  | DoubleQuoted
  | Parameter
  | BadSubstitution
  | CommandSubstitution
  | ArithmeticExpansion
  | ProcessSubstitution

/** Unquoted text. Braces, tildes and pattern characters, with the `(`, `|` and `)` of groups, are still in it. */
export interface Literal extends Span {
  type: 'literal'
  value: Bytes
}

/** Text with its quoting resolved. Plain text inside double quotes or a here-document has the style `double`. */
export interface Quoted extends Span {
  type: 'quoted'
  style: 'single' | 'backslash' | 'ansi-c' | 'double'
  value: Bytes
  /** For `ansi-c`, as written. */
  text?: Bytes
}

export interface DoubleQuoted extends Span {
  type: 'double-quoted'
  parts: WordPart[]
  /** Written as `$"..."`. */
  translated?: true
}

export interface Parameter extends Span {
  type: 'parameter'
  text: Bytes
  braced: boolean
  /** A name, digits or a special character. Empty in zsh's `${:-word}` and when `inner` is set. */
  name: Bytes
  subscript?: Subscript
  /** `${#x}`, `${!x}` (with `[@]`, the keys), `${!x*}`, `${!x@}`, zsh's `${+x}` and mksh's `${%x}`. */
  prefix?: 'length' | 'indirect' | 'names*' | 'names@' | 'is-set' | 'width'
  operator?: ParameterOperator
  /** zsh: the expansion in place of a name, as in `${${x#a}%b}`. */
  inner?: WordPart
  /** zsh and ksh: the subscripts after the first. */
  moreSubscripts?: Subscript[]
  /** ksh: the `.x` of `${a[1].x}`. Other dotted names are whole in `name`. */
  member?: Bytes
  /** zsh: `${(j:,:U)x}`. The switches `=`, `~`, `^`, `==`, `~~` and `^^` are flags too. */
  flags?: { name: string; args: Bytes[] }[]
}

/** Whether it is arithmetic or a key is known only at run time, so it is parsed as a word in which blanks are text. */
export type Subscript = Word

/** In a `default` word inside double quotes, plain text is `literal` all the same: its context quotes it. */
export type ParameterOperator =
  | { type: 'default'; sign: '-' | '=' | '?' | '+'; colon: boolean; word: Word }
  | { type: 'trim'; sign: '#' | '##' | '%' | '%%'; pattern: Word }
  | { type: 'replace'; sign: '/' | '//' | '/#' | '/%' | ':/'; pattern: Word; replacement?: Word; eachMatch?: boolean }
  | { type: 'slice'; offset: Word; length?: Word }
  | { type: 'case'; sign: '^' | '^^' | ',' | ',,' | '~' | '~~'; pattern: Word }
  | { type: 'transform'; letter: string }
  | { type: 'assign-always'; word: Word }
  | { type: 'filter'; sign: ':#' | ':|' | ':*' | ':^' | ':^^'; word: Word }
  | { type: 'modifiers'; modifiers: Modifier[] }

/** One of zsh's `:h`, `:t2` or `:gs/old/new/`. */
export interface Modifier {
  letter: string
  global?: boolean
  /** How often it is repeated, as long as it changes the text. */
  times?: number
  eachWord?: boolean
  count?: number
  pattern?: Word
  replacement?: Word
}

/** A `${...}` that is an error only if it is expanded. */
export interface BadSubstitution extends Span {
  type: 'bad-substitution'
  text: Bytes
  /** What to report in place of "bad substitution": for a here-document that does not parse, or a bad flag in zsh. */
  message?: Bytes
}

export interface CommandSubstitution extends Span {
  type: 'command-substitution'
  /** `$( )`, backquotes, ksh's `${ cmd; }` and mksh's `${|cmd;}`. */
  style: 'dollar' | 'backquote' | 'brace' | 'reply'
  /** The commands as text, with the backslashes of backquotes resolved. */
  text: Bytes
  /** Absent where this shell parses the text only when it runs it. */
  body?: Command
  /** The command names in `body`, each with what it was an alias for when it was read. */
  aliasesSeen?: Map<Bytes, Bytes | undefined>
  line: number
}

export interface ArithmeticExpansion extends Span {
  type: 'arithmetic-expansion'
  /** Expanded as if in double quotes, then evaluated. */
  expression: Word
}

export interface ProcessSubstitution extends Span {
  type: 'process-substitution'
  direction: '<' | '>' | '='
  body: Command
  /** The commands as text. */
  text: Bytes
}

export interface Assignment extends Span {
  text: Bytes
  name: Bytes
  subscript?: Subscript
  /** ksh and zsh: the subscripts after the first. */
  moreSubscripts?: Subscript[]
  /** ksh: the `.x` of `a[1].x=`. Other dotted names are whole in `name`. */
  member?: Bytes
  append: boolean
  value: Word | ArrayElement[]
  /** ksh: the assignments and declarations of a compound value, `a=(x=1; typeset -i y)`. `value` is then empty. */
  members?: SimpleCommand[]
}

export interface ArrayElement {
  /** The whole element, `[key]=` included. */
  word: Word
  keyed?: { subscript: Subscript; append: boolean; value: Word }
  /** ksh: an element that is itself in parentheses. */
  nested?: ArrayElement[]
  /** ksh: as in `Assignment`, for an element that is a compound value. */
  members?: SimpleCommand[]
}

export type RedirectionOperator =
  '<' | '>' | '>>' | '>|' | '>>|' | '<>' | '<&' | '>&' | '&>' | '&>>' | '<<' | '<<-' | '<<<'

export interface Redirection extends Span {
  operator: RedirectionOperator
  descriptor?: number
  /** The name in `{name}>file`. */
  variable?: Bytes
  /** For a here-document, the delimiter. */
  target: Word
  /** Filled in once the line has ended. Its parts are as inside double quotes, or one `quoted` part. */
  document?: Word
}

interface Located extends Span {
  source: Source
  /** What `$LINENO` and error messages give for this command in this dialect. */
  line: number
  /** The line that it is written on, where the shell's own count has left the command altogether. */
  writtenLine?: number
}

export type Command =
  | SimpleCommand
  | Pipeline
  | AndOr
  | List
  | Background
  | Redirected
  | Group
  | Subshell
  | If
  | Loop
  | For
  | ArithmeticFor
  | Case
  | ArithmeticCommand
  | ConditionalCommand
  | FunctionDefinition
  | Coprocess
  | Repeat
  | TryAlways
  | AnonymousFunction

export interface SimpleCommand extends Located {
  type: 'simple'
  assignments: Assignment[]
  words: Word[]
  redirections: Redirection[]
}

/** Made only for two or more stages, `!` or `time`. A `|&` becomes a last `2>&1` on the stage before it. */
export interface Pipeline extends Located {
  type: 'pipeline'
  stages: Command[]
  negated: boolean
  timed?: 'default' | 'posix'
}

export interface AndOr extends Located {
  type: 'and-or'
  first: Command
  rest: { operator: '&&' | '||'; command: Command }[]
}

/** Made only for no command or several. */
export interface List extends Located {
  type: 'list'
  commands: Command[]
}

export interface Background extends Located {
  type: 'background'
  command: Command
  /** zsh's `&!` and `&|`. */
  disowned?: boolean
}

/** A compound command with redirections. */
export interface Redirected extends Located {
  type: 'redirected'
  command: Command
  redirections: Redirection[]
}

export interface Group extends Located {
  type: 'group'
  body: Command
}

export interface Subshell extends Located {
  type: 'subshell'
  body: Command
}

export interface If extends Located {
  type: 'if'
  branches: { condition: Command; body: Command }[]
  otherwise?: Command
}

export interface Loop extends Located {
  type: 'while' | 'until'
  condition: Command
  body: Command
}

export interface For extends Located {
  type: 'for' | 'select'
  /** Only zsh takes more than one. */
  names: Bytes[]
  /** Absent without `in`. */
  words?: Word[]
  /** From the keyword to the last word: what a step of the loop marks. */
  header: Span
  body: Command
}

export interface ArithmeticFor extends Located {
  type: 'arithmetic-for'
  initial: Word
  condition: Word
  update: Word
  body: Command
}

export interface Case extends Located {
  type: 'case'
  subject: Word
  header: Span
  /** The `;|` of zsh and mksh is `;;&`. */
  clauses: { patterns: Word[]; body: Command; terminator: ';;' | ';&' | ';;&' }[]
}

export interface ArithmeticCommand extends Located {
  type: 'arithmetic'
  expression: Word
}

export interface ConditionalCommand extends Located {
  type: 'conditional'
  condition: Condition
}

/** The inside of `[[ ]]`. A word on its own is `-n word`. */
export type Condition =
  | { type: 'unary'; operator: string; operand: Word; implied?: true }
  | { type: 'binary'; operator: string; left: Word; right: Word }
  | { type: 'not' | 'parenthesized'; operand: Condition }
  | { type: 'and' | 'or'; left: Condition; right: Condition }

export interface FunctionDefinition extends Located {
  type: 'function'
  /** Only zsh takes more than one. */
  names: Word[]
  /** Whether it was written with the word `function`, which changes scope in the Korn shells. */
  keyword: boolean
  body: Command
}

/** `coproc`, and the Korn shells' `command |&`. */
export interface Coprocess extends Located {
  type: 'coprocess'
  name?: Bytes
  command: Command
}

export interface Repeat extends Located {
  type: 'repeat'
  count: Word
  body: Command
}

export interface TryAlways extends Located {
  type: 'try-always'
  body: Command
  always: Command
}

export interface AnonymousFunction extends Located {
  type: 'anonymous-function'
  body: Command
  words: Word[]
}
