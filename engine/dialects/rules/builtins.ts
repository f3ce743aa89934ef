// How the regular builtins differ between shells.
import { flag } from '../define.ts'

export const builtinsRules = {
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
}
