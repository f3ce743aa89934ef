// Tilde expansion, at the start of a word and after the colons of an assignment.
import { USER } from '../../kernel/machine.ts'
import type { Bytes } from '../../text/bytes.ts'
import { searchPath } from '../execution/index.ts'
import type { Shell } from '../shell.ts'
import { failExpansion } from './errors.ts'
import { isUnquotedSource, type Piece } from './pieces.ts'

/** Where a tilde can be: only first, only after the first `=`, first and after each colon, or after `=` and each colon. */
export type TildePlaces = 'start' | 'equals' | 'colons' | 'value'

const HOMES = new Map<Bytes, Bytes>([
  ['root', '/root'],
  [USER.name, USER.home],
])
const WITHOUT_HOME = { account: USER.home, empty: '', kept: undefined }
const STACK_ENTRY = /^([-+]?)(\d+)$/

export const mayHaveTilde = (pieces: readonly Piece[]): boolean =>
  pieces.some((piece) => isUnquotedSource(piece) && (piece.text.includes('~') || /:=./.test(piece.text))) ||
  (pieces[0]?.text[0] === '=' && pieces[0].kind === 'literal' && (pieces.length > 1 || pieces[0].text.length > 1))

function stackEntry(shell: Shell, sign: Bytes, number: number): Bytes | undefined {
  const { directory, directoryStack } = shell.builtinState
  const entry = [directory, ...directoryStack].at(sign === '-' ? -1 - number : number)
  return (
    entry ??
    (shell.rules.unmatchedGlob === 'error' ? failExpansion(shell, 'not enough directory stack entries.') : entry)
  )
}

function directoryNamed(shell: Shell, name: Bytes): Bytes | undefined {
  const { variables } = shell
  if (!name) return variables.get('HOME') ?? WITHOUT_HOME[shell.rules.tildeWithoutHome]
  if (name === '+' || name === '-')
    return shell.rules.tildeDirectories ? variables.get(name === '+' ? 'PWD' : 'OLDPWD') : undefined
  const entry = STACK_ENTRY.exec(name)
  if (entry) return shell.rules.tildeStack ? stackEntry(shell, entry[1], Number(entry[2])) : undefined
  const home = shell.builtinState.namedDirectories.get(name) ?? HOMES.get(name)
  if (home !== undefined || !/^[\w.-]+$/.test(name) || !shell.rules.tildeNamedDirectories) return home
  const value = variables.get(name)
  if (value?.startsWith('/')) return value
  return shell.rules.unmatchedGlob === 'error' ? failExpansion(shell, `no such user or named directory: ${name}`) : home
}

/** zsh's `=name`. */
function commandPath(shell: Shell, name: Bytes): Bytes | undefined {
  const [path] = searchPath(shell, name)
  return path ?? (shell.rules.unmatchedGlob === 'error' ? failExpansion(shell, `${name} not found`) : undefined)
}

function withoutDoubledSlash(shell: Shell, path: Bytes, slashFollows: boolean): Bytes {
  const dropped = shell.rules.tildeDropsSlash
  const drops = path === '/' ? dropped === 'of-root' && slashFollows : dropped === 'of-others'
  return drops ? path.slice(0, -1) : path
}

class TildeExpansion {
  private readonly result: Piece[] = []
  private readonly rest: Piece[]

  constructor(
    private readonly shell: Shell,
    pieces: readonly Piece[],
    private readonly places: TildePlaces,
  ) {
    this.rest = pieces.toReversed()
  }

  run(): Piece[] {
    if (this.places === 'value' || this.places === 'equals') this.passThrough('=')
    do this.expandPrefix()
    while (this.takesColons && this.passThrough(':'))
    return this.result.concat(this.rest.reverse())
  }

  private get takesColons(): boolean {
    return this.places === 'colons' || this.places === 'value'
  }

  /** Moves past the next unquoted `mark`. */
  private passThrough(mark: string): boolean {
    for (let piece = this.rest.pop(); piece; piece = this.rest.pop()) {
      const end = isUnquotedSource(piece) ? piece.text.indexOf(mark) + 1 : 0
      this.result.push(end ? { ...piece, text: piece.text.slice(0, end) } : piece)
      if (!end) continue
      if (end < piece.text.length) this.rest.push({ ...piece, text: piece.text.slice(end) })
      return true
    }
    return false
  }

  private expandPrefix(): void {
    const { shell, rest } = this
    while (rest.length > 1 && !rest[rest.length - 1].text && shell.rules.tildeFollowsEmptyText)
      this.result.push(...rest.splice(-1))
    const first = rest.at(-1)
    if (!first || !isUnquotedSource(first)) return
    const isCommand = first.text[0] === '=' && (first.text.length > 1 || rest.length > 1) && shell.rules.equalsExpansion
    if (first.text[0] !== '~' && !isCommand) return
    let prefix = ''
    let at = rest.length - 1
    let end = -1
    for (; at >= 0 && end < 0; at--) {
      const piece = rest[at]
      if (piece !== first && !isUnquotedSource(piece) && !shell.rules.tildeNameMayBeQuoted) return
      end = this.prefixEnd(piece.text, isCommand)
      prefix += end < 0 ? piece.text : piece.text.slice(0, end)
    }
    const path = isCommand ? commandPath(shell, prefix.slice(1)) : directoryNamed(shell, prefix.slice(1))
    if (path === undefined) return
    const [last] = rest.splice(at + 1)
    if (end >= 0) rest.push({ ...last, text: last.text.slice(end) })
    this.result.push({
      kind: path || shell.rules.emptyTildeMakesField ? 'quoted' : 'plain',
      text: path.endsWith('/') && !isCommand ? withoutDoubledSlash(shell, path, last.text[end] === '/') : path,
      span: first.span,
    })
  }

  private prefixEnd(text: Bytes, isCommand: boolean): number {
    if (isCommand) return this.takesColons ? text.indexOf(':') : -1
    const end = text.search(/[/:]/)
    const endsHere = text[end] !== ':' || this.takesColons || this.shell.rules.tildeEndsAtColon
    return endsHere ? end : text.indexOf('/')
  }
}

export const expandTildes = (shell: Shell, pieces: readonly Piece[], places: TildePlaces): Piece[] =>
  new TildeExpansion(shell, pieces, places).run()
