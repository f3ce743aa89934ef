// Local variables, and the temporary ones of assignments before a command.
import { choice, flag } from '../define.ts'

export const scopeRules = {
  keywordFunctionScope: choice({
    title: "whether a function sees its caller's local variables",
    values: { bash: 'dynamic', ksh: 'static', mksh: 'dynamic' },
    says: {
      dynamic: 'lets it see and change them',
      static: 'shows a function defined with `function` only its own and the global ones',
    },
    advice: 'Pass the value as an argument.',
    witness: 'function inner { echo "$x"; }\nfunction outer { typeset x=local; inner; }\nx=global\nouter\n',
  }),
  everyFunctionHasLocals: flag({
    title: 'whether `typeset` makes a local variable in a function defined as `name()`',
    values: { bash: true, ksh: false, mksh: true },
    says: { true: 'makes it local', false: 'makes it global: only `function name` has a scope' },
    advice: 'Define the function with `function name { ...; }`.',
    witness: 'f() { typeset x=inner; }\nx=outer\nf\necho "$x"\n',
  }),
  bareLocal: choice({
    title: 'what a variable holds after `local x`',
    values: { bash: 'unset', bash3: 'empty-if-new', dash: 'inherits', ash: 'unset', zsh: 'empty' },
    says: {
      unset: 'leaves it unset',
      empty: 'makes it the empty string',
      'empty-if-new': 'makes it empty, or unset if it hides another',
      inherits: 'gives it the value of the outer variable',
    },
    advice: 'Write `local x=`.',
    options: { typesettounset: { on: 'unset', off: 'empty' } },
    witness: 'f() { local x; echo "[${x-unset}]"; }\nx=outer\nf\n',
  }),
  localInheritsExport: flag({
    title: 'whether a local variable is exported when the one that it hides is',
    values: { bash: true, zsh: false, ksh: false },
    says: { true: 'exports it too', false: 'does not export it' },
    advice: 'Export the local variable yourself.',
    witness: 'export x=outer\nf() { local x=inner; printenv x; }\nf\n',
  }),
  localHidesExport: flag({
    title: 'whether programs see an exported variable that a local one hides',
    values: { bash: false, dash: true, zsh: true, ksh: true, mksh: false },
    says: { true: 'does not pass it on', false: 'passes it on unless the local one is exported and set' },
    witness: 'export x=outer\nf() { local x; unset x; printenv x; }\nf\n',
  }),
  localsStaySpecial: flag({
    title: "whether a local version of one of the shell's own variables keeps its meaning",
    values: { bash: false, ash: true, zsh: true, mksh: true },
    says: { true: 'keeps it, so that `local path` empties PATH', false: 'makes an ordinary variable' },
    advice: 'In zsh, avoid the names `path`, `status` and `argv`.',
    witness: 'f() { local RANDOM=1; [ "$RANDOM" = 1 ] && echo ordinary; }\nf\n',
  }),
  unsetLocal: choice({
    title: 'what `unset` of a local variable leaves',
    values: {
      bash: 'uncovers-for-callee',
      dash: 'stays-local',
      zsh: 'stays-local',
      ksh: 'stays-local',
      mksh: 'uncovers',
    },
    says: {
      'stays-local': 'leaves it local and unset',
      uncovers: 'uncovers the outer variable',
      'uncovers-for-callee':
        'leaves it unset in its own function, but uncovers the outer one when a called function unsets it',
    },
    witness:
      'drop() { unset x; }\nf() { local x=inner; unset x; echo "${x-unset}"; local x=inner; drop; echo "${x-unset}"; }\nx=outer\nf\n',
  }),
  declareGlobalOption: flag({
    title: 'the option `typeset -g`',
    values: { bash: true, bash3: false },
    says: { true: 'declares a global variable from within a function', false: 'has no such option' },
    advice: 'Assign without `declare`.',
    feature: true,
    witness: 'f() { typeset -g x=set; }\nf\necho "[$x]"\n',
  }),
  prefixKeepsAttributes: flag({
    title: 'whether an assignment before a command heeds the type of the variable',
    values: { bash: false, zsh: true, ksh: true },
    says: { true: 'converts the value as for any assignment', false: 'passes on the text as it is' },
    witness: 'typeset -i n\nn=2+2 printenv n\n',
  }),
  prefixAssignmentError: choice({
    title: 'what an assignment to a read-only variable before a command does',
    values: {
      bash: 'ignored',
      'bash-posix': 'line',
      dash: 'shell',
      zsh: 'shell-unless-program',
      ksh: 'command',
      mksh: 'shell',
    },
    says: {
      ignored: 'complains and runs the command',
      command: 'fails the command',
      line: 'abandons the line',
      shell: 'exits',
      'shell-unless-program': 'exits, unless the command is a program',
    },
    witness: 'readonly x=1\nx=2 env true\necho after program\nx=2 echo ran; echo same line\necho next line\n',
  }),
  localKeepsPrefixValue: choice({
    title: 'what `local x` holds after `x=value` stood before a command that is still running',
    values: { bash: 'always', dash: 'of-own-call', zsh: 'never', ksh: 'of-own-call' },
    says: {
      always: 'keeps that value',
      'of-own-call': 'keeps that value only if the command is this very call',
      never: 'drops that value',
    },
    witness: 'inner() { local x; echo "[${x-unset}]"; }\nouter() { inner; }\nx=1 inner\nx=2 outer\n',
  }),
  prefixAppendsToOuter: flag({
    title: 'what `x+=value` before a command appends to',
    values: { bash: true, bash3: false, mksh: false },
    says: { true: 'appends to the value of the variable', false: 'starts from nothing' },
    advice: 'Write `x=${x}value`.',
    witness: 'x=a\nx+=b printenv x\n',
  }),
  prefixElement: choice({
    title: 'what an assignment to an element before a command does',
    values: { bash: 'refused', bash3: 'ignored', mksh: 'assigns-name' },
    says: { refused: 'reports a bad name', ignored: 'is ignored', 'assigns-name': 'assigns to the name itself' },
    witness: 'a[0]=x printenv a\n',
  }),
  localDash: flag({
    title: '`local -`',
    values: { bash: true, bash3: false, zsh: false, ksh: false },
    says: { true: 'restores the options when the function returns', false: 'does not save the options' },
    advice: 'Run the body in a subshell; zsh has `setopt localoptions`.',
    feature: true,
    witness:
      '# bash 3.2 has no local - for saving shell options.\nf() { local - > /dev/null; set -f; }\nf\ncase $- in *f*) echo leaked ;; *) echo restored ;; esac\n',
  }),
  markedListsAreLocal: flag({
    title: 'where `readonly a=(...)` and `export a=(...)` in a function put the array',
    values: { bash: false, bash3: true },
    says: { true: 'makes it local', false: 'makes it global' },
    advice: 'Assign first, and then mark it.',
    witness:
      '# readonly a=(...) and export a=(...) inside a function make a local in bash 3.2.\nf() { readonly a=(1 2); readonly -a b=(3 4); export c=(5 6); }\nf\necho "[${a[*]}] [${b[*]}] [${c[*]}]"\n',
  }),
}
