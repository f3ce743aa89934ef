// `zstat`, of zsh's module zsh/stat.

import { allocatedBytes, BLOCK_SIZE } from '../../../common/blocks.ts'
import { KIND_BITS, modeLetters } from '../../../common/mode.ts'
import { systemError } from '../../../kernel/errors.ts'
import type { Inode } from '../../../kernel/inode.ts'
import { USER } from '../../../kernel/machine.ts'
import { chain, type Task } from '../../../kernel/task.ts'
import type { Bytes } from '../../../text/bytes.ts'
import { strftime } from '../../../text/time.ts'
import { runCommand } from '../../execution/index.ts'
import type { Shell } from '../../shell.ts'
import { ASSOCIATIVE, assignArray, lookUp } from '../../variables/index.ts'
import { type BuiltinArguments, lastOf, optionValue, readOptions } from '../arguments.ts'
import type { Builtin, BuiltinCall } from '../builtin.ts'
import { requireModule } from './zmodload.ts'

type Options = BuiltinArguments['options']

const ELEMENTS = 'device inode mode nlink uid gid rdev size atime mtime ctime blksize blocks link'.split(' ')
const TIME_FORMAT = '%a %b %e %k:%M:%S %Z %Y'
const NAME_WIDTH = 8

function elementsOf(shell: Shell, inode: Inode, options: Options): Record<string, Bytes | number> {
  const inWords = lastOf(options, '-s', '-F', '-g')
  const zone = options.has('-g') ? 'GMT0' : shell.variables.environment().get('TZ')
  const time = (moment: number): Bytes | number =>
    inWords
      ? strftime(optionValue(options, '-F') ?? TIME_FORMAT, moment, zone, shell.budget)
      : Math.floor(moment / 1000)
  const mode = KIND_BITS[inode.kind] | inode.mode
  const owner = inWords ? USER.name : USER.id
  return {
    device: inode.volume.id,
    inode: inode.number,
    mode: inWords ? modeLetters(inode) : options.has('-o') ? `0${mode.toString(8)}` : mode,
    nlink: inode.linkCount,
    uid: owner,
    gid: owner,
    rdev: inode.device ? (inode.device.major << 8) | inode.device.minor : 0,
    size: inode.size,
    atime: time(inode.accessed),
    mtime: time(inode.modified),
    ctime: time(inode.changed),
    blksize: BLOCK_SIZE,
    blocks: allocatedBytes(inode) / 512,
    link: inode.kind === 'symlink' ? inode.data : '',
  }
}

function findElement(shell: Shell, call: BuiltinCall, start: Bytes): string {
  const matching = ELEMENTS.filter((name) => name.startsWith(start))
  if (matching.length === 1) return matching[0]
  return shell.fail(`${start}: ${matching.length ? 'ambiguous' : 'no such'} stat element`, 'command', 1, call.name)
}

function findInode(shell: Shell, call: BuiltinCall, path: Bytes, followsLinks: boolean): Inode | undefined {
  const { files } = shell.process
  try {
    return followsLinks ? files.stat(path) : files.lstat(path)
  } catch (error) {
    shell.warn(`${path}: ${systemError(error).message.toLowerCase()}`, call.name)
    return undefined
  }
}

function assignHash(shell: Shell, name: Bytes, pairs: Bytes[]): Task<boolean> {
  const isDeclared = (lookUp(shell, name)?.attributes ?? 0) & ASSOCIATIVE
  return chain(isDeclared ? 0 : runCommand(shell, ['typeset', '-gA', name], { skipFunctions: true }), () =>
    assignArray(shell, name, pairs),
  )
}

export const zstat: Builtin = (shell, args, call) => {
  requireModule(shell, call, 'zsh/stat')
  const choice = args.findIndex((word, index) => word.startsWith('+') && args[index - 1] !== '-F')
  const chosen = choice < 0 ? undefined : findElement(shell, call, args[choice].slice(1))
  const { options, operands } = readOptions(
    shell,
    call,
    args.filter((_, index) => index !== choice),
    'gLlnNorstTA:H:F:f:',
  )
  const [array, hash] = [optionValue(options, '-A'), optionValue(options, '-H')]
  const refused = lastOf(options, '-l', '-r', '-f', ...(array || hash ? ['-n', '-t'] : []))
  if (refused) shell.unsupported(`this use of zstat ${refused}`)
  if (!operands.length) shell.fail('no files given', 'command', 1, call.name)
  const showsPath = (operands.length > 1 || options.has('-n')) && !options.has('-N')
  const showsName = (!chosen || options.has('-t')) && !options.has('-T')
  const values: Bytes[] = []
  let status = 0
  for (const [index, path] of operands.entries()) {
    const inode = findInode(shell, call, path, !options.has('-L') && chosen !== 'link')
    if (!inode && (array || hash)) return 1
    if (!inode) {
      status = 1
      continue
    }
    const elements = elementsOf(shell, inode, options)
    const prints = !array && !hash
    if (prints && showsPath) shell.print(chosen ? `${path} ` : `${index ? '\n' : ''}${path}:\n`)
    for (const name of chosen ? [chosen] : ELEMENTS) {
      const label = showsName ? `${name} `.padEnd(chosen ? 0 : NAME_WIDTH) : ''
      if (prints) shell.print(`${label}${elements[name]}\n`)
      else values.push(...(hash ? [name] : []), `${elements[name]}`)
    }
  }
  const assignment = hash ? assignHash(shell, hash, values) : !array || assignArray(shell, array, values)
  return chain(assignment, (assigned) => (assigned ? status : 1))
}
