// Finds the paths that a pattern matches, one directory level at a time.
import { type Bytes, compareBytes } from '../../text/bytes.ts'
import { compilePattern, type Pattern, type PatternOptions, type PatternPiece } from '../../text/pattern/index.ts'
import type { Shell } from '../shell.ts'
import { checkPattern } from './patterns.ts'
import { findRepeatedDirectory } from './zsh/glob-syntax.ts'

export interface GlobSettings extends PatternOptions {
  /** Whether wildcards match a leading dot. */
  dots: boolean
}

/** What stands between two slashes. `**` is any depth of directories, and zsh's `***` also follows links. */
type Component = Pattern | '**' | '***' | Repetition

/** zsh's `(name/)#`: at least `least` levels of directories that each match. */
class Repetition {
  readonly literal = undefined

  constructor(
    readonly name: Pattern,
    readonly least: number,
  ) {}
}

const CASE_FLAG = /^(\(#[ilI]\)|~\(i\))/
const MAX_LINK_DEPTH = 40

const isWildcard = (component: Component): boolean => typeof component === 'string' || component.literal === undefined

/** Cuts a pattern at each slash that is not inside a group. */
export function splitAtSlashes(pieces: readonly PatternPiece[], groups: boolean): PatternPiece[][] {
  const components: PatternPiece[][] = [[]]
  let depth = 0
  for (const { text, quoted } of pieces) {
    let from = 0
    for (let at = 0; at <= text.length; at++) {
      if (groups && !quoted) depth = Math.max(0, depth + Number(text[at] === '(') - Number(text[at] === ')'))
      if (at < text.length && (text[at] !== '/' || depth)) continue
      const isEscaped = !quoted && at < text.length && text[at - 1] === '\\'
      if (at > from) components[components.length - 1].push({ text: text.slice(from, isEscaped ? at - 1 : at), quoted })
      if (at < text.length) components.push([])
      from = at + 1
    }
  }
  return components
}

/** zsh's `(#i)` and ksh's `~(i)` go on applying after a slash. */
function carryCaseFlag(parts: PatternPiece[][], { extendedGlob, kshGroups }: PatternOptions): PatternPiece[][] {
  let carried = ''
  return parts.map((part) => {
    const [first] = part
    const isPlain = !carried || !first || /^(\*{2,3}|\.\.?)$/.test(first.text)
    const flagged = isPlain ? part : [{ text: carried, quoted: false }, ...part]
    if (first && !first.quoted && (extendedGlob || kshGroups)) carried = CASE_FLAG.exec(first.text)?.[0] ?? carried
    return flagged
  })
}

export class Glob {
  private readonly components: Component[]

  constructor(
    private readonly shell: Shell,
    pieces: readonly PatternPiece[],
    private readonly settings: GlobSettings,
  ) {
    const options = { ...settings, protectDot: !settings.dots }
    const parts = carryCaseFlag(splitAtSlashes(pieces, Boolean(settings.extglob || settings.zshGroups)), settings)
    const compile = (part: PatternPiece[]): Pattern =>
      checkPattern(shell, compilePattern(part, options, shell.budget), pieces)
    this.components = parts
      .flatMap((part, index): Component | Component[] => {
        const stars = part.length === 1 && !part[0].quoted ? part[0].text : ''
        const isStars = stars === '**' || stars === '***'
        if (isStars && this.recurses(stars, index === parts.length - 1)) return stars === '**' ? '**' : '***'
        const repeated = settings.extendedGlob ? findRepeatedDirectory(part) : undefined
        return repeated
          ? [new Repetition(compile(repeated.name), repeated.least), compile(repeated.rest)]
          : compile(part)
      })
      .filter(
        (component, index, all) =>
          component !== '**' || all[index + 1] !== '**' || shell.rules.recursiveGlob !== 'anywhere',
      )
  }

  /** Whether anything in it is special. */
  get isPattern(): boolean {
    return this.components.some(isWildcard)
  }

  paths(): Bytes[] {
    let paths: Bytes[] = ['']
    for (const index of this.components.keys()) {
      if (index < this.components.length - 1 && this.isExtraSlash(index)) continue
      const found: Bytes[] = []
      for (const directory of paths) for (const path of this.below(directory, index)) found.push(path)
      paths = found
      this.shell.budget.checkSize(paths.reduce((size, path) => size + path.length, 0))
    }
    return paths.filter(Boolean).sort(compareBytes)
  }

  /** What one component matches in a directory. */
  private below(directory: Bytes, index: number): Bytes[] {
    const component = this.components[index]
    if (typeof component === 'string') return this.descend(directory, component, index)
    if (component instanceof Repetition) return this.repeat(directory, component)
    return this.match(directory, component, index === this.components.length - 1)
  }

  private isExtraSlash(index: number): boolean {
    const component = this.components[index]
    const isEmpty = typeof component === 'object' && component.literal === ''
    return isEmpty && this.components.slice(0, index).some(isWildcard) && this.shell.rules.globDropsExtraSlashes
  }

  private recurses(stars: Bytes, isLast: boolean): boolean {
    const { recursiveGlob } = this.shell.rules
    return recursiveGlob === 'anywhere' ? stars === '**' : recursiveGlob === 'before-slash' && !isLast
  }

  private names(directory: Bytes): Bytes[] {
    const { files } = this.shell.process
    const inode = files.find(directory || '.')
    return inode?.entries && inode.allows('read') ? files.list(directory || '.') : []
  }

  private match(directory: Bytes, pattern: Pattern, isLast: boolean): Bytes[] {
    const { files } = this.shell.process
    if (pattern.literal !== undefined) {
      const path = directory + pattern.literal
      return !isLast ? [`${path}/`] : files.find(path, false) ? [path] : []
    }
    const names = this.names(directory).filter((name) => pattern.matches(name))
    if (!pattern.matches('x.') && !pattern.matches('x') && files.find(directory || '.')?.entries)
      names.push(...['.', '..'].filter((name) => pattern.matches(name) && this.shell.rules.globMatchesDotEntries))
    return names.map((name) => directory + name + (isLast ? '' : '/'))
  }

  private repeat(directory: Bytes, { name, least }: Repetition): Bytes[] {
    const { files } = this.shell.process
    const found = [directory]
    for (const parent of found) {
      for (const path of this.match(parent, name, false)) {
        const inode = files.find(path.slice(0, -1), false)
        // The root is its own parent.
        if (inode?.entries && inode !== files.find(parent || '.')) found.push(path)
      }
    }
    return found.slice(least)
  }

  private descend(directory: Bytes, stars: Bytes, index: number): Bytes[] {
    const { files } = this.shell.process
    if (!files.find(directory || '.')?.entries) return []
    const next = this.components[index + 1]
    const endsInSlash = index + 2 === this.components.length && typeof next === 'object' && next.literal === ''
    const followsPattern = this.components.slice(0, index).some(isWildcard)
    const found = [!next && followsPattern ? directory.slice(0, -1) : directory]
    const visit = (parent: Bytes, links: number): void => {
      for (const name of this.names(parent)) {
        if (name[0] === '.' && !this.settings.dots) continue
        const path = parent + name
        const isLink = files.find(path, false)?.kind === 'symlink'
        const enters = Boolean(files.find(path)?.entries) && (!isLink || (stars === '***' && links < MAX_LINK_DEPTH))
        if (!next) found.push(path)
        else if (enters || (isLink && (endsInSlash || index > 0) && this.shell.rules.recursiveGlob === 'anywhere'))
          found.push(`${path}/`)
        if (enters) visit(`${path}/`, links + Number(isLink))
      }
    }
    visit(directory, 0)
    return found
  }
}
