// `--version` and `--help`. Scripts ask for the version to tell GNU's programs from others, by the status or first line.
import { type Invocation, ProgramExit } from './invocation.ts'

const PACKAGES: [names: RegExp, line: (name: string) => string][] = [
  [/^awk$/, () => 'GNU Awk 5.2.1, API 3.2, PMA Avon 8-g1, (GNU MPFR 4.2.0, GNU MP 6.2.1)'],
  [/^bc$/, () => 'bc 1.07.1'],
  [/^ed$/, () => 'GNU ed 1.19'],
  [/^[ef]?grep$/, () => 'grep (GNU grep) 3.8'],
  [/^hostname$/, () => 'hostname 3.23'],
  [/^(cmp|diff)$/, (name) => `${name} (GNU diffutils) 3.8`],
  [/^(find|xargs)$/, (name) => `${name} (GNU findutils) 4.9.0`],
  [/^(flock|getopt|rev)$/, (name) => `${name} from util-linux 2.38.1`],
  [/^(kill|ps)$/, (name) => `${name} from procps-ng 4.0.2`],
  [/^uu(de|en)code$/, (name) => `${name} (GNU sharutils) 4.15.2`],
]
const ONE_LINE_ONLY = /^(flock|getopt|rev|kill|ps|hostname)$/
const REFUSED_ON_MACOS = /^(date|find|ls|readlink|sed|stat|xargs)$/

export function showVersion(io: Invocation, status = 0): never {
  const name = io.process.executable.replace(/.*\//, '')
  const line = name === 'sed' ? `${io.name} (GNU sed) 4.9` : PACKAGES.find(([names]) => names.test(name))?.[1](name)
  io.print(`${line ?? `${name} (GNU coreutils) 9.1`}\n`)
  if (!ONE_LINE_ONLY.test(name)) io.process.unsupported(`the text of ${name} --version after its first line`)
  if (REFUSED_ON_MACOS.test(name)) io.caveat(`${name} --version`, `macOS's ${name} has no \`--version\`, and fails.`)
  throw new ProgramExit(status)
}

/** For programs that take the two as options only when there is no other argument. */
export function answerLoneOption(io: Invocation, status = 0): void {
  if (io.args.length !== 1) return
  if (io.args[0] === '--version') showVersion(io, status)
  if (io.args[0] === '--help') io.unsupported('the option --help')
}
