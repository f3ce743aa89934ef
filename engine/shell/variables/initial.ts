// The variables that a shell starts with: those of its environment, and its own.
import { type Dialect, dialectOf } from '../../dialects/index.ts'
import type { OwnVariable } from '../../dialects/messages/variables-own.ts'
import { isName } from '../../syntax/index.ts'
import type { Bytes } from '../../text/bytes.ts'
import type { Shell } from '../shell.ts'
import { IndexedArray } from './arrays.ts'
import { PROVISIONS } from './provision.ts'
import { COMMON_SPECIALS } from './specials.ts'
import { BASH_SPECIALS } from './specials-bash.ts'
import { tiedPair, ZSH_SPECIALS } from './specials-zsh.ts'
import { attributesOf, EXPORTED, INDEXED, type Special, type Value } from './variable.ts'

/** Marks a variable that is the shell's own but behaves as any other. */
const PROVIDED: Special = {}
const UNLISTED: Special = { unlisted: true }
const HIGHEST_LEVEL = 1000
const WORK_PER_VARIABLE = 32

const ownByDialect = new WeakMap<Dialect, OwnVariable[]>()

function specialFor(name: Bytes, key: string): Special {
  const known = COMMON_SPECIALS[key] ?? BASH_SPECIALS[key] ?? ZSH_SPECIALS[key]
  return known ?? { get: (shell) => shell.unsupported(`the variable ${name}`), unlisted: true }
}

function nextLevel(inherited: Bytes | undefined): number {
  const level = /^\s*-?\d+\s*$/.test(inherited ?? '') ? Number(inherited) + 1 : 1
  return level >= HIGHEST_LEVEL ? 1 : Math.max(0, level)
}

function factOf({ startup, process, variables, builtinState, name }: Shell, fact: OwnVariable['fact']): Value {
  switch (fact) {
    case 'parent':
      return `${startup.parentPid}`
    case 'level':
      return `${nextLevel(variables.get('SHLVL'))}`
    case 'executable':
      return process.executable
    case 'directory':
      return builtinState.directory
    case 'name':
      return name
    case 'script':
      return startup.input === 'file' ? startup.operand : undefined
    case 'command':
      return startup.input === 'argument' ? startup.operand : undefined
  }
  return undefined
}

function define(shell: Shell, own: OwnVariable): void {
  const { variables } = shell
  const { name, letters = '', computed, fact, tiedTo } = own
  const inherited = variables.find(name)
  const given = Array.isArray(own.value) ? new IndexedArray([...own.value]) : own.value
  const initial = fact ? factOf(shell, fact) : given
  if (fact && initial === undefined) return
  if (inherited && own.isDefault && !letters && !tiedTo) return
  const value = computed ? undefined : own.isDefault ? (inherited?.value ?? initial) : initial
  const keepsExport = inherited && name !== '_' && !own.isPrivate
  const attributes = attributesOf(letters) | (keepsExport ? EXPORTED : 0)
  const [ofScalar, ofArray] = tiedTo ? tiedPair(name, tiedTo) : []
  const special = computed
    ? specialFor(name, computed)
    : (ofScalar ?? (own.isUnlisted ? UNLISTED : PROVISIONS.has(name) ? PROVIDED : undefined))
  if (inherited && computed) variables.remove(inherited)
  if (own.startsFromEnvironment) special?.set?.(shell, inherited?.value ?? given)
  variables.update(variables.find(name) ?? variables.create(name), {
    attributes,
    special,
    value,
    format: own.format,
    exact: own.number,
  })
  if (tiedTo)
    variables.update(variables.find(tiedTo) ?? variables.create(tiedTo), { attributes: INDEXED, special: ofArray })
}

/** This shell's own variables, less and plus the well-known ones according to its rules. */
function ownVariablesOf(dialect: Dialect): OwnVariable[] {
  const isWanted = ({ name, isOther }: OwnVariable): boolean => {
    const rule = PROVISIONS.get(name)
    return rule === undefined || dialect.rules[rule] !== Boolean(isOther)
  }
  const own = dialect.messages.ownVariables.filter(isWanted)
  const isMissing = (other: OwnVariable): boolean =>
    PROVISIONS.has(other.name) && isWanted(other) && !own.some(({ name }) => name === other.name)
  return [...own, ...dialectOf('bash').messages.ownVariables.filter(isMissing)]
}

/** Call it once `startup`, `name` and `builtinState.directory` are settled. */
export function initializeVariables(shell: Shell): void {
  const { variables, process } = shell
  const foreign: [Bytes, Bytes][] = []
  variables.by('environment', () => {
    for (const [name, value] of process.environment) {
      if (isName(name))
        variables.update(variables.find(name) ?? variables.create(name), { attributes: EXPORTED, value })
      else if (!name.startsWith('BASH_FUNC_') && shell.rules.passesOnForeignEnvironment) foreign.push([name, value])
    }
  })
  variables.foreignEnvironment = foreign

  variables.by('shell', () => {
    const previous = variables.get('OLDPWD')
    if (previous !== undefined && process.files.find(previous)?.kind !== 'directory') variables.unset('OLDPWD')
    const own = ownByDialect.get(shell.dialect) ?? ownVariablesOf(shell.dialect)
    ownByDialect.set(shell.dialect, own)
    for (const each of own) define(shell, each)
    shell.budget.work((own.length + process.environment.size) * WORK_PER_VARIABLE)
  })
}
