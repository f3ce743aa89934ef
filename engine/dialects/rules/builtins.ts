// How the regular builtins differ between shells.
import { choice, flag } from '../define.ts'
import { conditionRules } from './builtins-conditions.ts'
import { directoryRules } from './builtins-directories.ts'
import { inputRules } from './builtins-input.ts'
import { outputRules } from './builtins-output.ts'

export const builtinsRules = {
  ...conditionRules,
  ...directoryRules,
  ...inputRules,
  ...outputRules,
  loneDashEndsOptions: flag({
    title: 'a lone `-` among the arguments of a builtin',
    values: { bash: false, zsh: true },
    says: { true: 'takes it as the end of the options, and drops it', false: 'takes it as an ordinary argument' },
    advice: "Print data with `printf '%s\\n'`.",
    witness: 'echo - a\n',
  }),
  badOptionIsSpecialError: flag({
    title: 'an unknown option of a special builtin such as `export`',
    values: { bash: true, zsh: false },
    says: { true: 'treats it like any other error of a special builtin', false: 'only fails that command' },
    witness: 'export -Y\necho "still here: $?"\n',
  }),
  lookupFailureStatus: choice({
    title: 'the status of `command -v` and `type` for an unknown name',
    values: { bash: 1, dash: 127 },
    says: { 1: 'gives 1', 127: 'gives 127' },
    advice: 'Test only for success or failure.',
    witness: 'command -v missing\necho $?\n',
  }),
  commandLookupOfSeveral: choice({
    title: '`command -v` with several names',
    values: { bash: 'any', dash: 'first', zsh: 'all', ksh: 'all', mksh: 'until-missing' },
    says: {
      any: 'succeeds if it finds any',
      all: 'succeeds if it finds all',
      first: 'looks only at the first',
      'until-missing': 'stops at the first that it does not find',
    },
    advice: 'Ask about one name at a time.',
    witness: 'command -v cd missing echo\necho $?\n',
  }),
  typeNeedsAllNames: flag({
    title: '`type` with several names',
    values: { bash: true, bash3: false },
    says: { true: 'succeeds if it finds all', false: 'succeeds if it finds any' },
    witness: { oils: 'builtin-type-bash/7' },
  }),
  typeAcceptsAnyPath: flag({
    title: '`command -v` with the path of a file that is not executable',
    values: { bash: false, dash: true },
    says: { true: 'prints it', false: 'fails' },
    advice: 'Use `[ -x path ]`.',
    witness: 'command -v /etc/passwd\necho $?\n',
  }),
  umaskTakesChmodModes: flag({
    title: 'a mode such as `u+r-w` or `g=u` in `umask`',
    values: { bash: false, dash: true, ksh: true },
    says: { true: 'takes it, as `chmod` does', false: 'takes one operator and the letters `rwx` in each clause' },
    witness: 'umask g+w-r\necho $?\n',
  }),
  limitBlockSize: choice({
    title: 'the unit of file sizes in `ulimit`',
    values: { bash: 1024, 'bash-posix': 512, dash: 512, zsh: 512, ksh: 512 },
    says: { 512: 'counts blocks of 512 bytes', 1024: 'counts blocks of 1024 bytes' },
    witness: 'ulimit -f\n',
  }),
  umaskShowsFourDigits: flag({
    title: 'how `umask` prints the mask',
    values: { bash: true, zsh: false, mksh: false },
    says: { true: 'prints 0022', false: 'prints 022' },
    witness: 'umask\n',
  }),
  typeFindsUnexecutable: flag({
    title: '`command -v` when PATH has only a file that is not executable',
    values: { bash: true, 'bash-posix': false, dash: false, ash: true, zsh: false, ksh: false },
    says: { true: 'prints its path', false: 'fails' },
    advice: 'Test the result with `[ -x ... ]`.',
    witness: 'touch tool\nPATH=$PWD:$PATH\ncommand -v tool\necho $?\n',
  }),
  hashAcceptsBuiltins: flag({
    title: '`hash` with the name of a builtin or function',
    values: { bash: true, zsh: false },
    says: { true: 'succeeds', false: 'looks only for a program' },
    advice: 'Test for a command with `command -v`.',
    witness: 'hash cd\necho $?\n',
  }),
}
