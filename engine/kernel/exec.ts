// Replacing what a process runs: `execve` and the search along PATH.
import type { Bytes } from '../text/bytes.ts'
import { EXEC_MICROSECONDS } from './clock.ts'
import { SystemError, systemError } from './errors.ts'
import type { Environment, Process } from './process.ts'
import { chain, type Pending } from './task.ts'

/** An executable holds only the name of its code, so that a copy or a link of it runs too. */
const HEADER = '\x7fELF\0simulated\0'
const MAX_INTERPRETER_DEPTH = 4
const MAX_ARGUMENT_BYTES = 131071
const MAX_ARGUMENTS_BYTES = 2097152
const MAX_NAME_BYTES = 15
const WORK_PER_EXEC = 6400
const WORK_PER_STRING = 32
const POINTER_BYTES = 8

export const executableContent = (image: string): Bytes => HEADER + image

function checkArgumentSize(strings: Bytes[]): void {
  const total = strings.reduce((sum, text) => sum + text.length + 1 + POINTER_BYTES, 0)
  if (total > MAX_ARGUMENTS_BYTES || strings.some((text) => text.length > MAX_ARGUMENT_BYTES))
    throw new SystemError('E2BIG')
}

/** Throws a `SystemError`, or else never resumes: return or settle the `Pending` that it gives. */
export function exec(
  process: Process,
  path: Bytes,
  argv: Bytes[],
  environment: Environment,
  scripts: Bytes[] = [],
): Pending<never> {
  const inode = process.files.stat(path)
  if (inode.kind !== 'file' || !inode.allows('execute')) throw new SystemError('EACCES')
  checkArgumentSize([...argv, ...environment.values()])
  const shebang = /^#![ \t]*([^ \t\n\0]+)[ \t]*([^\n\0]*)/.exec(inode.data.slice(0, 256))
  if (shebang) {
    if (scripts.length > MAX_INTERPRETER_DEPTH) throw new SystemError('ELOOP')
    const option = shebang[2].replace(/[ \t]+$/, '')
    const words = [shebang[1], ...(option ? [option] : []), path, ...argv.slice(1)]
    reportIfAbsent(process, shebang[1])
    return exec(process, shebang[1], words, environment, [...scripts, path])
  }
  const main = inode.data.startsWith(HEADER) && process.kernel.options.images(inode.data.slice(HEADER.length))
  if (!main) throw new SystemError('ENOEXEC')
  process.kernel.budget.work(WORK_PER_EXEC + (argv.length + environment.size) * WORK_PER_STRING)
  process.executable = process.files.realPath(path)
  process.name = (scripts[0] ?? path).replace(/.*\//, '').slice(0, MAX_NAME_BYTES)
  process.argv = argv.map((argument) => argument.split('\0', 1)[0])
  process.environment = environment
  process.reapsChildren = false
  process.hold(-Infinity)
  process.descriptors.closeForExec()
  process.signals.resetForExec()
  process.recorder?.executed(argv)
  process.continuation.reset(() =>
    chain(process.sleep(EXEC_MICROSECONDS, undefined, 'for its program to load'), () => main(process)),
  )
  return process.unwind() as Pending<never>
}

/** `execvp`: searches PATH, and gives a file that has no `#!` line to `sh`. */
export function execFromPath(process: Process, argv: Bytes[], environment: Environment): Pending<never> {
  const [name] = argv
  const directories = (environment.get('PATH') ?? '/bin:/usr/bin').split(':')
  const paths = name.includes('/') || !name ? [name] : directories.map((place) => (place ? `${place}/${name}` : name))
  let failure: SystemError | undefined
  for (const path of paths) {
    try {
      return exec(process, path, argv, environment)
    } catch (caught) {
      const error = systemError(caught)
      if (error.code === 'ENOEXEC') return exec(process, '/bin/sh', ['/bin/sh', path, ...argv.slice(1)], environment)
      if (failure?.code !== 'EACCES') failure = error
    }
  }
  reportIfAbsent(process, name)
  throw failure
}

/** Programs that most real machines have. A script that calls one gets "not found", which is no fault of its own. */
const WELL_KNOWN = new Set(
  `apk apt apt-get ar arch aws b2sum base32 brew busybox bzip2 cal cargo cc chgrp chown chroot clang clear cmake column
  crontab csh csplit curl dd df dig dircolors dnf docker dpkg du envsubst expand factor file fish fmt fold free fuser g++
  gawk gcc getconf getent gh git go gpg groups gunzip gzip hexdump hostid iconv ifconfig install ip java join jq killall
  kubectl less link locale logger logname lsof make man mawk md5 mknod more mount mysql nano nc netstat nice node npm
  nproc npx numfmt open openssl patch pathchk perl pgrep php pidof ping pip pip3 pkill pr psql python python2 python3
  renice rg rsync ruby scp script setsid sha1sum sha224sum sha384sum sha512sum shasum shred shuf split sqlite3 ss ssh
  stdbuf strings stty su sudo sw_vers sync sysctl systemctl tar tcsh time top tput tree truncate tsort tty umount
  unexpand unlink unzip uptime users uuidgen vi vim w watch wget whereis who xxd xz yarn yq yum zcat zip`.split(/\s+/),
)

/** Call this when a command was not found, so that a well-known one is reported as not simulated. */
export function reportIfAbsent(process: Process, command: Bytes): void {
  const name = command.replace(/^(\/usr(\/local)?)?\/s?bin\//, '')
  if (WELL_KNOWN.has(name) && !process.files.find(command)) process.unsupported(`the program ${name}`)
}
