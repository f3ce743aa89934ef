// How turning an option on or off changes a shell's rules.
import { type RuleValue, valueFor } from './define.ts'
import type { Dialect, Rules } from './index.ts'
import { ruleValues } from './rule-values.ts'

type Link = [rule: string, values: { on: RuleValue; off: RuleValue }]

const links = new Map<string, Link[]>()
const bashPosixLinks: Link[] = []

for (const [name, { options = {}, values }] of Object.entries(ruleValues)) {
  for (const [option, link] of Object.entries(options)) links.set(option, [...(links.get(option) ?? []), [name, link]])
  const [on, off] = [valueFor(values, 'bash-posix'), values.bash]
  if (on !== off) bashPosixLinks.push([name, { on, off }])
}

/** The rules that change when an option does. */
export function rulesSetBy(dialect: Dialect, option: string, on: boolean): Partial<Rules> | undefined {
  const changed = option === 'posix' && dialect.id.startsWith('bash') ? bashPosixLinks : links.get(option)
  return changed && Object.fromEntries(changed.map(([rule, values]) => [rule, on ? values.on : values.off]))
}
