// zsh's options, their letters, and what `emulate` makes of them.

export const ZSH_OPTIONS = `aliases aliasfuncdef allexport alwayslastprompt alwaystoend appendcreate appendhistory autocd
  autocontinue autolist automenu autonamedirs autoparamkeys autoparamslash autopushd
  autoremoveslash autoresume badpattern banghist bareglobqual bashautolist bashrematch beep bgnice
  braceccl bsdecho caseglob casematch casepaths cbases cdablevars cdsilent chasedots chaselinks
  checkjobs checkrunningjobs clobber clobberempty combiningchars completealiases completeinword
  continueonerror correct correctall cprecedences cshjunkiehistory cshjunkieloops cshjunkiequotes
  cshnullcmd cshnullglob debugbeforecmd dvorak emacs equals errexit errreturn evallineno exec
  extendedglob extendedhistory flowcontrol forcefloat functionargzero glob globalexport globalrcs
  globassign globcomplete globdots globstarshort globsubst hashcmds hashdirs hashexecutablesonly
  hashlistall histallowclobber histbeep histexpiredupsfirst histfcntllock histfindnodups
  histignorealldups histignoredups histignorespace histlexwords histnofunctions histnostore
  histreduceblanks histsavebycopy histsavenodups histsubstpattern histverify hup ignorebraces
  ignoreclosebraces ignoreeof incappendhistory incappendhistorytime interactive
  interactivecomments ksharrays kshautoload kshglob kshoptionprint kshtypeset kshzerosubscript
  listambiguous listbeep listpacked listrowsfirst listtypes localloops localoptions localpatterns
  localtraps login longlistjobs magicequalsubst mailwarning markdirs menucomplete monitor
  multibyte multifuncdef multios nomatch notify nullglob numericglobsort octalzeroes overstrike
  pathdirs pathscript pipefail posixaliases posixargzero posixbuiltins posixcd posixidentifiers
  posixjobs posixstrings posixtraps printeightbit printexitvalue privileged promptbang promptcr
  promptpercent promptsp promptsubst pushdignoredups pushdminus pushdsilent pushdtohome
  rcexpandparam rcquotes rcs recexact rematchpcre restricted rmstarsilent rmstarwait sharehistory
  shfileexpansion shglob shinstdin shnullcmd shoptionletters shortloops shortrepeat shwordsplit
  singlecommand singlelinezle sourcetrace sunkeyboardhack transientrprompt trapsasync
  typesetsilent typesettounset unset verbose vi warncreateglobal warnnestedvar xtrace zle`

export const ZSH_DEFAULTS = `aliases alwayslastprompt appendhistory autolist automenu autoparamkeys autoparamslash
  autoremoveslash badpattern banghist bareglobqual beep bgnice caseglob casematch checkjobs
  checkrunningjobs clobber debugbeforecmd equals evallineno exec flowcontrol functionargzero glob
  globalexport globalrcs hashcmds hashdirs hashlistall histbeep histsavebycopy hup listambiguous
  listbeep listtypes multibyte multifuncdef multios nomatch notify promptcr promptpercent promptsp
  rcs shortloops unset`

export const ZSH_LETTERS = `0=correct 1=printexitvalue 2=!badpattern 3=!nomatch 4=globdots 5=notify 6=bgnice 7=ignoreeof
  8=markdirs 9=autolist B=!beep C=!clobber D=pushdtohome E=pushdsilent F=!glob G=nullglob
  H=rmstarsilent I=ignorebraces J=autocd K=!banghist L=sunkeyboardhack M=singlelinezle N=autopushd
  O=correctall P=rcexpandparam Q=pathdirs R=longlistjobs S=recexact T=cdablevars U=mailwarning
  V=!promptcr W=autoresume X=listtypes Y=menucomplete Z=zle a=allexport d=!globalrcs e=errexit
  f=!rcs g=histignorespace h=histignoredups i=interactive k=interactivecomments l=login m=monitor
  n=!exec p=privileged r=restricted s=shinstdin t=singlecommand u=!unset v=verbose w=chaselinks
  x=xtrace y=shwordsplit`

/** The letters under `setopt shoptionletters`. */
export const ZSH_SH_LETTERS = `C=!clobber T=trapsasync X=markdirs a=allexport b=notify e=errexit f=!glob i=interactive l=login
  m=monitor n=!exec p=privileged r=restricted s=shinstdin t=singlecommand u=!unset v=verbose
  x=xtrace`

/** Other shells' names that zsh accepts. */
export const ZSH_SYNONYMS = `braceexpand=!ignorebraces dotglob=globdots hashall=hashcmds histappend=appendhistory
  histexpand=banghist log=!histnofunctions mailwarn=mailwarning onecmd=singlecommand
  physical=chaselinks promptvars=promptsubst stdin=shinstdin trackall=hashcmds`

/** The options that `emulate` resets without `-R`. */
export const ZSH_EMULATED = `aliases aliasfuncdef allexport appendcreate autocd badpattern bareglobqual bgnice braceccl
  bsdecho cdablevars chasedots chaselinks checkjobs checkrunningjobs clobber cprecedences
  cshjunkiehistory cshjunkieloops cshjunkiequotes cshnullcmd cshnullglob equals errexit errreturn
  evallineno extendedglob functionargzero glob globalexport globassign globdots globstarshort
  globsubst histsubstpattern hup ignorebraces ignoreclosebraces ksharrays kshautoload kshglob
  kshoptionprint localloops localoptions localpatterns localtraps magicequalsubst multifuncdef
  multios nomatch nullglob numericglobsort octalzeroes pathdirs pathscript pipefail posixaliases
  posixargzero posixbuiltins posixcd posixidentifiers posixjobs posixstrings posixtraps
  pushdignoredups pushdminus pushdtohome rcexpandparam rcquotes shfileexpansion shglob shnullcmd
  shoptionletters shortloops shortrepeat shwordsplit typesetsilent typesettounset unset
  warncreateglobal warnnestedvar`

/** The options whose default in each emulation is the opposite of zsh's own. */
export const ZSH_EMULATIONS = new Map([
  ['zsh', ''],
  [
    'sh',
    `aliasfuncdef appendcreate badpattern banghist bareglobqual bgnice bsdecho checkjobs
    checkrunningjobs cprecedences equals evallineno functionargzero globalexport globsubst hup
    ignorebraces interactivecomments ksharrays kshautoload multifuncdef multios nomatch notify
    octalzeroes pathscript posixaliases posixbuiltins posixcd posixidentifiers posixjobs
    posixstrings posixtraps promptpercent promptsubst rmstarsilent shfileexpansion shglob shnullcmd
    shoptionletters shortloops shwordsplit typesetsilent typesettounset`,
  ],
  [
    'ksh',
    `aliasfuncdef appendcreate badpattern banghist bareglobqual bgnice checkjobs checkrunningjobs
    cprecedences equals evallineno functionargzero globalexport globsubst hup interactivecomments
    ksharrays kshautoload kshglob kshoptionprint localoptions localtraps multifuncdef multios
    nomatch notify pathscript posixaliases posixbuiltins posixcd posixidentifiers posixjobs
    posixstrings posixtraps promptbang promptpercent promptsubst rmstarsilent sharehistory
    shfileexpansion shglob shnullcmd shoptionletters shortloops shwordsplit singlelinezle
    typesetsilent typesettounset`,
  ],
  [
    'csh',
    `bareglobqual checkjobs checkrunningjobs cprecedences cshjunkiehistory cshjunkieloops
    cshjunkiequotes cshnullcmd cshnullglob equals evallineno extendedhistory globalexport globassign
    globsubst hup multifuncdef multios notify unset`,
  ],
])
