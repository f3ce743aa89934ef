// Which well-known variables each shell sets for itself.
import { type ByShell, choice, flag, type Rule } from '../define.ts'

function provided(
  name: string,
  meaning: string,
  values: ByShell<boolean>,
  advice: string,
  witness: string,
): Rule<boolean> {
  const says = { true: `sets it to ${meaning}`, false: 'treats it as any other name, which is unset at first' }
  return flag({ title: `the variable ${name}`, values, says, advice, feature: true, witness })
}

const ONLY_BASH = { bash: true, dash: false, zsh: false, ksh: false }

export const ownVariableRules = {
  randomVariable: provided(
    'RANDOM',
    'a new random number each time',
    { bash: true, dash: false, ash: true },
    'Read /dev/urandom with od, or use awk.',
    'echo "${RANDOM:+a number}"\n',
  ),
  secondsVariable: provided(
    'SECONDS',
    'the time since it started',
    { bash: true, dash: false },
    'Subtract two results of `date +%s`.',
    'echo "${SECONDS:+a number}"\n',
  ),
  lineNumberVariable: provided(
    'LINENO',
    'the number of the line',
    { bash: true, dash: false, ash: true },
    'Name the place in the message yourself.',
    'echo "line $LINENO"\n',
  ),
  pipeStatusVariable: provided(
    'PIPESTATUS',
    'the status of each stage of the last pipeline',
    { ...ONLY_BASH, mksh: true },
    'zsh calls it `pipestatus`. Elsewhere, write the status to a file.',
    'false | true\necho "[$PIPESTATUS]"\n',
  ),
  functionNameVariable: provided(
    'FUNCNAME',
    'the name of the running function',
    { ...ONLY_BASH, ash: true },
    'zsh has `$funcstack` and ksh `${.sh.fun}`.',
    'greet() { echo "[$FUNCNAME]"; }\ngreet\n',
  ),
  bashSourceVariable: provided(
    'BASH_SOURCE',
    'the file that the running code is in',
    ONLY_BASH,
    'Use `$0` in a script that is run, not sourced.',
    'echo "[$BASH_SOURCE]"\n',
  ),
  bashVersionVariable: provided(
    'BASH_VERSION',
    'its version',
    ONLY_BASH,
    'Test for it with `${BASH_VERSION-}`.',
    'echo "${BASH_VERSION:+bash}"\n',
  ),
  processIdVariable: provided(
    'BASHPID',
    'the id of the current process, even in a subshell',
    { ...ONLY_BASH, bash3: false, mksh: true },
    "Use `$(exec sh -c 'echo $PPID')`.",
    'echo "${BASHPID:+a number}"\n',
  ),
  subshellLevelVariable: provided(
    'BASH_SUBSHELL',
    'the depth of subshells',
    ONLY_BASH,
    'zsh has `$ZSH_SUBSHELL` and ksh `${.sh.subshell}`.',
    '(echo "[$BASH_SUBSHELL]")\n',
  ),
  userIdVariables: provided(
    'UID',
    "the user's id, as it does EUID",
    { ...ONLY_BASH, zsh: true },
    'Use `$(id -u)`.',
    'echo "[$UID] [$EUID]"\n',
  ),
  hostNameVariable: provided(
    'HOSTNAME',
    "the machine's name",
    { ...ONLY_BASH, ash: true },
    'Use `$(uname -n)`.',
    'echo "[$HOSTNAME]"\n',
  ),
  systemTypeVariable: provided(
    'OSTYPE',
    'the kind of system',
    { ...ONLY_BASH, zsh: true },
    'Use `$(uname -s)`.',
    'echo "[$OSTYPE]"\n',
  ),
  epochSecondsVariable: provided(
    'EPOCHSECONDS',
    'the seconds since 1970',
    { ...ONLY_BASH, bash3: false, ash: true },
    'Use `$(date +%s)`.',
    'echo "${EPOCHSECONDS:+a number}"\n',
  ),
  lastArgumentVariable: provided(
    '`_`',
    'the last argument of the command before',
    { ...ONLY_BASH, zsh: true, ksh: true, mksh: false },
    'Keep the argument in a variable of your own.',
    ': first last\n[ "$_" = last ] && echo remembered\n',
  ),
  randomGenerator: choice({
    title: 'which numbers RANDOM gives after it is assigned',
    values: { bash: 'park-miller', ash: 'combined', zsh: 'additive', ksh: 'congruential', mksh: 'hashed' },
    says: {
      'park-miller': "uses Park and Miller's generator",
      additive: "uses the C library's `rand`",
      congruential: "uses the C library's `rand_r`",
      combined: 'combines three small generators',
      hashed: 'hashes the seed for a generator of its own',
    },
    witness: 'RANDOM=42\necho $RANDOM $RANDOM\n',
  }),
  subshellReseedsRandom: flag({
    title: 'which numbers RANDOM gives in a subshell',
    values: { bash: true, zsh: false },
    says: {
      true: 'gives new ones',
      false: 'gives those that the parent would give next, so every subshell gets the same',
    },
    witness: 'RANDOM=1\n[ "$(echo $RANDOM$RANDOM)" = "$(echo $RANDOM$RANDOM)" ] && echo same || echo different\n',
  }),
  posixlyCorrectSwitchesMode: flag({
    title: 'what setting POSIXLY_CORRECT does',
    values: { bash: true, dash: false, zsh: false, ksh: false },
    says: { true: 'turns on `set -o posix`', false: 'does nothing to the shell' },
    witness: 'POSIXLY_CORRECT=1\nkept=yes :\necho "[$kept]"\n',
  }),
  optionIndexMustBeNumber: flag({
    title: 'what unsetting OPTIND, or giving it anything but a number, does',
    values: { bash: false, dash: true, ash: false },
    says: { true: 'reports an error and exits', false: 'allows it' },
    advice: 'Write `OPTIND=1` to start again.',
    witness: 'unset OPTIND\necho went on\n',
  }),
  lastArgumentIsSet: choice<'after-command' | 'before-command' | 'at-top-level'>({
    title: 'which commands set `$_`',
    values: { bash: 'after-command', zsh: 'before-command', ksh: 'at-top-level' },
    says: {
      'after-command': 'sets it after each simple command',
      'before-command': 'sets it as each command starts, and a compound command empties it',
      'at-top-level': 'sets it only after a simple command that has a line to itself',
    },
    advice: 'Keep the argument in a variable of your own.',
    witness: ': first\n: second && echo "[$_]"\nf() { echo "[$_]"; }\nf third\n',
  }),
}
