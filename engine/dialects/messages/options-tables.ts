// Each shell's options under its own names. Lists are words; `x=!name` says that x is the opposite of name.
import { wording } from '../define.ts'
import { ZSH_DEFAULTS, ZSH_LETTERS, ZSH_OPTIONS, ZSH_SYNONYMS } from './options-zsh.ts'

export interface OptionTable {
  /** Those of `set -o`, in the order of its listing. */
  readonly names: string
  readonly shopts?: string
  /** Those that are on at the start of a script. */
  readonly on: string
  /** In the order of `$-`. */
  readonly letters: string
  readonly synonyms?: string
  /** Whether `no` before a name turns it round, and whether `_` (in ksh also `-`) in it is ignored. */
  readonly spelling: 'exact' | 'zsh' | 'ksh'
  /** Those that the shell sets as it starts, and a script cannot. */
  readonly fixed?: string
  /** Those that change what a script does in the real shell, and nothing here. */
  readonly unsimulated?: string
  /** The name for `-o` that turns all options off but some. */
  readonly reset?: { word: string; on: string }
}

/** The engine calls an option by bash's name wherever bash has it. */
export const ENGINE_NAMES = `aliases=expand_aliases caseglob=!nocaseglob chaselinks=physical clobber=!noclobber
  exec=!noexec glob=!noglob globdots=dotglob hashcmds=hashall ignorebraces=!braceexpand
  interactive-comments=interactive_comments log=!nolog shinstdin=stdin singlecommand=onecmd trackall=hashall
  unset=!nounset`

const BASH_ON = `braceexpand hashall interactive_comments cmdhist extquote force_fignore hostcomplete progcomp promptvars
  sourcepath`
const BASH5_ON = `${BASH_ON} checkwinsize complete_fullquote globasciiranges globskipdots patsub_replacement`

const BASH: OptionTable = {
  names: `allexport braceexpand emacs errexit errtrace functrace hashall histexpand history ignoreeof
    interactive-comments keyword monitor noclobber noexec noglob nolog notify nounset onecmd physical pipefail posix
    privileged verbose vi xtrace`,
  shopts: `autocd assoc_expand_once cdable_vars cdspell checkhash checkjobs checkwinsize cmdhist compat31 compat32
    compat40 compat41 compat42 compat43 compat44 complete_fullquote direxpand dirspell dotglob execfail expand_aliases
    extdebug extglob extquote failglob force_fignore globasciiranges globskipdots globstar gnu_errfmt histappend
    histreedit histverify hostcomplete huponexit inherit_errexit interactive_comments lastpipe lithist localvar_inherit
    localvar_unset login_shell mailwarn no_empty_cmd_completion nocaseglob nocasematch noexpand_translation nullglob
    patsub_replacement progcomp progcomp_alias promptvars restricted_shell shift_verbose sourcepath varredir_close
    xpg_echo`,
  on: BASH5_ON,
  letters: `a=allexport b=notify e=errexit f=noglob h=hashall i=interactive k=keyword m=monitor n=noexec p=privileged
    r=restricted t=onecmd u=nounset v=verbose x=xtrace B=braceexpand C=noclobber E=errtrace H=histexpand P=physical
    T=functrace c=command s=stdin`,
  spelling: 'exact',
  fixed: 'interactive command stdin login_shell restricted_shell',
  unsimulated:
    'compat32 compat40 compat41 compat42 compat43 compat44 gnu_errfmt history noexpand_translation restricted',
}

export const optionTable = wording<OptionTable>({
  bash: BASH,
  'bash-posix': { ...BASH, on: `${BASH5_ON} posix expand_aliases inherit_errexit shift_verbose` },
  bash3: {
    ...BASH,
    shopts: `cdable_vars cdspell checkhash checkwinsize cmdhist compat31 dotglob execfail expand_aliases extdebug extglob
      extquote failglob force_fignore gnu_errfmt histappend histreedit histverify hostcomplete huponexit
      interactive_comments lithist login_shell mailwarn no_empty_cmd_completion nocaseglob nocasematch nullglob progcomp
      promptvars restricted_shell shift_verbose sourcepath xpg_echo`,
    on: BASH_ON,
  },
  dash: {
    names: `errexit noglob ignoreeof interactive monitor noexec stdin xtrace verbose vi emacs noclobber allexport notify
      nounset privileged nolog debug`,
    on: 'expand_aliases hashall',
    letters: `p=privileged u=nounset b=notify a=allexport C=noclobber E=emacs V=vi v=verbose x=xtrace s=stdin n=noexec
      m=monitor i=interactive I=ignoreeof f=noglob e=errexit`,
    spelling: 'exact',
  },
  ash: {
    names:
      'errexit noglob ignoreeof monitor noexec xtrace verbose noclobber allexport notify nounset errtrace vi pipefail',
    on: 'expand_aliases hashall',
    letters: `E=errtrace u=nounset b=notify a=allexport C=noclobber v=verbose x=xtrace c=command s=stdin n=noexec
      m=monitor i=interactive I=ignoreeof f=noglob e=errexit`,
    spelling: 'exact',
  },
  zsh: {
    names: ZSH_OPTIONS,
    on: ZSH_DEFAULTS.replace('hashdirs', ''),
    letters: ZSH_LETTERS,
    synonyms: ZSH_SYNONYMS,
    spelling: 'zsh',
    unsimulated: `aliasfuncdef casepaths chasedots clobberempty continueonerror cshjunkieloops cshjunkiequotes cshnullcmd
      cshnullglob debugbeforecmd evallineno globassign globstarshort histsubstpattern ignoreclosebraces kshtypeset
      kshzerosubscript localloops multifuncdef pathdirs posixaliases posixargzero posixcd posixidentifiers posixstrings
      printexitvalue promptbang promptpercent restricted shfileexpansion shortloops sourcetrace warnnestedvar`,
    fixed: 'interactive stdin onecmd zle monitor',
  },
  ksh: {
    names: `allexport backslashctrl bgnice braceexpand clobber emacs errexit exec functrace glob globcasedetect globstar
      gmacs histexpand histreedit histverify ignoreeof interactive keyword letoctal log login_shell markdirs monitor
      multiline notify pipefail posix privileged rc restricted showme trackall unset verbose vi viraw xtrace`,
    on: 'expand_aliases backslashctrl braceexpand clobber exec glob log multiline trackall unset viraw',
    letters: `i=interactive c=command a=allexport b=notify e=errexit f=!glob h=trackall k=keyword m=monitor n=!exec
      p=privileged r=restricted s=stdin t=onecmd u=!unset v=verbose x=xtrace B=braceexpand C=!clobber G=globstar E=rc
      l=login_shell H=histexpand`,
    spelling: 'ksh',
    unsimulated: 'letoctal posix restricted showme',
    reset: { word: 'default', on: 'backslashctrl' },
    fixed: 'interactive command login_shell rc',
  },
  mksh: {
    names: `allexport asis bgnice braceexpand emacs errexit gmacs ignoreeof inherit-xtrace interactive keyword login
      markdirs monitor noclobber noexec noglob nohup nolog notify nounset physical pipefail posix privileged restricted
      sh stdin trackall utf8-mode verbose vi vi-esccomplete vi-tabcomplete viraw xtrace`,
    on: 'expand_aliases braceexpand emacs inherit-xtrace nohup trackall utf8-mode vi-tabcomplete',
    letters: `a=allexport e=errexit i=interactive k=keyword l=login X=markdirs m=monitor C=noclobber n=noexec f=noglob
      b=notify u=nounset p=privileged r=restricted s=stdin h=trackall U=utf8-mode v=verbose x=xtrace c=command`,
    spelling: 'exact',
    fixed: 'interactive command login',
    unsimulated: 'inherit-xtrace posix restricted sh',
    reset: { word: '.reset', on: 'emacs inherit-xtrace nohup trackall vi-tabcomplete' },
  },
})
