// How `cd` and its kin differ between shells.
import { choice, flag } from '../define.ts'

export const directoryRules = {
  cdExtraOperands: choice({
    title: '`cd` with two operands',
    values: { bash: 'error', bash3: 'ignored', dash: 'ignored', zsh: 'substitution', ksh: 'substitution' },
    says: {
      error: 'refuses them',
      ignored: 'goes to the first',
      substitution: 'replaces the first by the second in the current path',
    },
    advice: 'Quote the path.',
    witness: 'mkdir -p old/src new/src old/src/old\ncd old/src\ncd old new\npwd\n',
  }),
  cdAnnounces: flag({
    title: 'what `cd -` prints in a script',
    values: { bash: true, zsh: false },
    says: { true: 'prints the new directory', false: 'prints nothing' },
    advice: 'Write `cd - >/dev/null`.',
    witness: 'cd /tmp\ncd -\n',
  }),
  cdChecksBeforeDotDot: flag({
    title: '`cd missing/..`',
    values: { bash: true, dash: false, mksh: false },
    says: { true: 'fails, as there is no such directory', false: 'drops both names from the path, and succeeds' },
    witness: 'cd missing/..\necho $?\n',
  }),
  cdKeepsDoubleSlash: flag({
    title: 'a path that starts with two slashes in `cd`',
    values: { bash: true, zsh: false, ksh: false, mksh: true },
    says: { true: 'keeps both', false: 'keeps one' },
    witness: 'cd //tmp\npwd\n',
  }),
  cdFallsBackToPhysical: flag({
    title: '`cd ..` when the path in PWD leads nowhere',
    values: { bash: true, 'bash-posix': false, dash: false, ksh: false },
    says: { true: 'follows the real parent', false: 'fails' },
    witness: 'mkdir -p a/b/c\ncd a/b\nmv ~/a ~/moved\ncd c\necho $?\n',
  }),
  cdpathCurrentDirectory: choice({
    title: 'the current directory when CDPATH does not name it',
    values: { bash: 'last', zsh: 'first', ksh: 'never' },
    says: { last: 'looks there last', first: 'looks there first', never: 'does not look there' },
    advice: 'Write `cd ./name`.',
    witness: 'mkdir bin mine\nCDPATH=/usr\n(cd bin; pwd)\n(cd mine; pwd)\n',
  }),
  cdExportsDirectories: flag({
    title: 'whether `cd` exports PWD and OLDPWD',
    values: { bash: false, dash: true, zsh: true },
    says: { true: 'exports them', false: 'leaves their attributes alone' },
    witness: 'unset OLDPWD\ncd /tmp\nenv | grep OLDPWD\n',
  }),
  oldDirectoryFromVariable: flag({
    title: 'what `cd` puts in OLDPWD',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'copies the value of PWD', false: 'uses the directory that it really left' },
    witness: 'PWD=/usr\ncd /tmp\necho "$OLDPWD"\n',
  }),
  pwdChecksDirectory: flag({
    title: '`pwd` after the directory was moved',
    values: { bash: false, 'bash-posix': true, ksh: true },
    says: { true: 'finds the new path', false: 'prints the path that it remembers' },
    advice: 'Use `pwd -P`.',
    witness: 'mkdir old\ncd old\nmv ../old ../new\npwd\n',
  }),
  directoryStackUsageStatus: choice({
    title: 'the status of `pushd` with a bad option',
    values: { bash: 2, bash3: 1 },
    says: { 1: 'gives 1', 2: 'gives 2' },
    witness: { oils: 'builtin-dirs/1' },
  }),
}
