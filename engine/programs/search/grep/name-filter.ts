// Which names grep searches: `--include` and `--exclude`, or `--exclude-dir`.
import type { Bytes } from '../../../text/bytes.ts'
import { compileWildcard, type Pattern } from '../../../text/pattern/index.ts'
import type { Invocation } from '../../support/invocation.ts'

export class NameFilter {
  private readonly rules: { pattern: Pattern; includes: boolean }[] = []

  constructor(private readonly io: Invocation) {}

  add(glob: Bytes, includes: boolean): void {
    this.rules.push({ pattern: compileWildcard(glob, { utf8: this.io.utf8 }, this.io.budget), includes })
  }

  /** The last rule that matches the name, or what follows any slash in it, decides; failing that, the first's opposite. */
  allows(name: Bytes): boolean {
    if (!this.rules.length) return true
    const tails = name.split('/').map((_, index, names) => names.slice(index).join('/'))
    const rule = this.rules.findLast(({ pattern }) => tails.some((tail) => pattern.matches(tail)))
    return rule ? rule.includes : !this.rules[0].includes
  }
}
