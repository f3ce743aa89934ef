// For each note, scripts that must raise it and near misses that must raise nothing. The labels are model-labelled.
// A script runs in bash unless it starts with another shell's name and a colon.

export const CASES = {
  'lost-change': {
    raises: [
      'echo "export region=eu" > settings\nregion=none\nsh settings\necho "$region"',
      'n=0\nseq 3 | while read -r x; do ((n++)); done\n((n > 0)) || echo none',
      'names=()\necho a | while read -r x; do names+=("$x"); done\nfor n in "${names[@]}"; do echo "$n"; done',
      'echo a b | read -r first rest\necho "$first"',
      'ready=no\n{ ready=yes; } &\nwait\necho "$ready"',
      'f() { local sum=0; seq 3 | while read -r n; do sum=$((sum + n)); done; echo "$sum"; }\nf',
      'n=0\nnext() { n=$((n + 1)); echo "$n"; }\na=$(next)\nb=$(next)\necho "$a $b"',
      'mkdir out\n(cd out)\npwd',
      'dash: last=\nseq 2 | while read -r n; do last=$n; done\necho "[$last]"',
    ],
    quiet: [
      'echo ID=debian > release\nID=mine\nother=$(. ./release && echo "$ID")\necho "$ID $other"',
      'walk() ( depth=$((depth + 1)); [ "$depth" -gt 2 ] || walk; echo "$depth" )\nwalk',
      'echo "export region=eu; env > /dev/null" > job\nregion=none\nsh job\necho "$region"',
      'zsh: n=0\nseq 3 | while read -r x; do n=$((n + 1)); done\necho "$n"',
      'seq 3 | { n=0; while read -r x; do n=$((n + 1)); done; echo "$n"; }',
      'mkdir out\n(cd out && touch file)\npwd\nhere=$(cd out && pwd)\necho "$here $PWD"',
      'twice() { for i in 1 2; do echo "$1"; done; }\nfor i in a b; do x=$(twice "$i"); echo "$i $x"; done',
      'line=kept\nseq 2 | while read -r line; do echo "$line"; done\necho "$line"',
      'mode=real\n(export mode=test; env > /dev/null)\necho "$mode"',
      'x=1\nsh -c "x=2"\necho "$x"',
    ],
  },
  'exit-contained': {
    raises: [
      'seq 3 | while read -r n; do [ "$n" = 2 ] && exit 1; done\necho on',
      'test -e absent || (echo missing; exit 1)\necho on',
      'set -e\ndie() { exit 2; }\necho "$(die)"',
    ],
    quiet: [
      'read -r x < <(echo a; exit 3)\nwait "$!" || echo failed',
      '(echo a; exit 3)\necho "status $?"',
      'die() { exit 2; }\nx=$(die) || echo failed',
      'f() (echo a; exit 1)\nif f; then echo yes; fi',
      '(echo a; exit 0)\necho on',
      '(echo a; exit 3) &\nwait $! || echo failed',
    ],
  },
  'errexit-ignored': {
    raises: [
      'set -e\n(false; echo on) || echo failed',
      'set -e\n{ false; echo on; } && echo done',
      'set -e\ninner() { false; }\nouter() { inner; echo on; }\n! outer',
    ],
    quiet: [
      'set -e\nis_file() { [ -f "$1" ]; }\nif is_file absent; then echo yes; fi\necho on',
      'set -e\nf() { false; code=$?; echo "$code"; }\nf || true',
      'set -e\nf() { false; return; }\nf || true',
      'set -e\nf() { [ -e absent ] && echo there; echo on; }\nf || true',
      'f() { false; echo on; }\nf || true',
      'set -e\nx=$(set +e; false; echo on)',
    ],
  },
  'errexit-exit': {
    raises: [
      'set -e\nn=$(grep -c a /dev/null)\necho "$n"',
      'set -e\nf() { [ -e absent ] && echo there; }\nf\necho on',
      'dash: set -e\nfalse\necho on',
    ],
    quiet: ['set -e\nfalse || true\nexit 3', 'set -e\nif sh -ec "false; echo on"; then echo yes; fi'],
  },
  'status-masked': {
    raises: [
      'set -e\nexport TOKEN=$(false)\necho on',
      'build() { return 2; }\nbuild | tee log\necho "status $?"',
      'dash: cat absent | wc -l',
    ],
    quiet: [
      'f() { local found=$(grep a /dev/null); echo "[$found]"; }\nf',
      'set -e\ngrep a /dev/null | wc -l',
      'cat absent | wc -l\necho "${PIPESTATUS[0]}"',
      'set -e\nls absent 2> /dev/null | wc -l',
      'set -o pipefail\ncat absent | wc -l || echo failed',
    ],
  },
  sigpipe: {
    raises: ['set -eo pipefail\nx=$(yes | head -n 1)', 'set -o pipefail\nif seq 99999 | grep -q 1; then echo yes; fi'],
    quiet: [
      'set -o pipefail\nyes | head -n 1 || true',
      'set -o pipefail\nseq 3 | head -n 1',
      'set -e\nyes | head -n 1',
    ],
  },
  'word-split': {
    raises: [
      'mkdir "a b"\ntouch "a b/c"\nbase="a b"\nfor f in $base/*; do echo "$f"; done',
      'dir="My Documents"\nmkdir $dir',
      'touch "a b"\nfor f in $(ls); do echo "$f"; done',
      'greet() { echo "hi $1"; }\nname="Ann Lee"\ngreet $name',
      'f() { ls $@; }\nf "a b"',
      'x=\n[ -n $x ] && echo set',
      'query="select * from t"\necho $query',
      'log="my log"\necho hi > $log',
    ],
    quiet: [
      'zsh: dir="My Documents"\nmkdir $dir',
      'dirs="a b"\nmkdir $dirs',
      'options="-l -a"\nls $options > /dev/null',
      'quiet=\nls $quiet > /dev/null',
      'x=\n[ -z $x ] && echo empty',
      'pattern="*.sh"\nls $pattern',
      'line="a b"\nset -- $line\necho $line',
      'touch a b\nrm $(echo a b)',
    ],
  },
  'glob-unmatched': {
    raises: ['cp *.txt /tmp', 'files=(*.log)\necho "${#files[@]} files"', 'dash: for f in *.c; do wc -l "$f"; done'],
    quiet: [
      'for f in *.log; do name=$(basename "$f"); [ -e "$f" ] || continue; done',
      'for f in *.log; do [ -e "$f" ] || continue; echo "$f"; done',
      'for f in *.log; do if [[ -f $f ]]; then echo "$f"; fi; done',
      'rm -f *.tmp',
      'ls *.log 2> /dev/null || echo none',
      'echo [INFO] really?',
      'shopt -s nullglob\nfor f in *.log; do echo "$f"; done',
    ],
  },
  'stdin-consumed': {
    raises: [
      'seq 3 | while read -r n; do grep x; echo "$n"; done',
      'seq 4 | while read -r n || [ -n "$n" ]; do read -rp "Sure? " answer; done',
      "printf 'cat > /dev/null\\necho never\\n' | bash",
    ],
    quiet: [
      'seq 4 | while read -r key; do read -r value; echo "$key $value"; done',
      'seq 4 | while read -r n; do cat; break; done',
      'seq 4 | while read -r n; do cat < /dev/null; echo "$n" | cat; done',
      'seq 4 | { read -r header; cat; }',
      "printf 'echo a\\necho b | cat\\n' | bash",
    ],
  },
  'last-line-dropped': {
    raises: [
      'printf \'a,b\\nc,d\' | while IFS=, read -r x y; do echo "$y"; done',
      'dash: printf a | while read -r x; do echo "$x"; done',
    ],
    quiet: [
      'printf a | while read -r x || [ -n "$x" ]; do echo "$x"; done',
      'printf a > f\nread -r x < f\necho "$x"',
      'printf a > f\nwhile read -r x; do echo "$x"; done < f\n[ -n "$x" ] && echo "$x"',
      'echo a | while IFS=, read -r x; do echo "$x"; done',
    ],
  },
  'trap-not-inherited': {
    raises: [
      'set -e\ntrap "echo failed" ERR\nmain() { false; }\nmain',
      'trap "echo failed" ERR\n(false; echo on)',
      'trap "echo caught" USR1\n(kill -USR1 $BASHPID; echo on)',
    ],
    quiet: [
      'trap "echo failed" ERR\nf() { false; }\nf',
      'zsh: trap "echo failed" ERR\nf() { false; echo on; }\nf',
      'trap "echo failed" ERR\ntrap - ERR\nf() { false; echo on; }\nf',
      'trap "echo bye" EXIT TERM\n{ sleep 5; echo late; } &\nkill $!\nwait',
    ],
  },
  'local-gone': {
    raises: [
      'main() { local tmp=work; trap \'rm -rf "$tmp"\' EXIT; }\nmain',
      'clean() { echo "removing ${dir:-}"; }\nmain() { local dir=work; trap clean EXIT; }\nmain',
    ],
    quiet: [
      'main() { local tmp=work; trap "rm -rf $tmp" EXIT; }\nmain',
      'main() { tmp=work; trap \'rm -rf "$tmp"\' EXIT; }\nmain',
      'main() { local tmp=work; trap \'echo "$tmp"\' EXIT; exit; }\nmain',
      'tmp=outer\ntrap \'echo "$tmp"\' EXIT\nf() { local tmp=inner; }\nf',
    ],
  },
  'caller-variable-changed': {
    raises: [
      'row() { for ((i = 0; i < 3; i++)); do :; done; }\nmain() { local i; for ((i = 0; i < 2; i++)); do row; done; }\nmain',
      'dash: log() { name=log; echo "$name"; }\nmain() { local name=ann; log; echo "$name"; }\nmain',
    ],
    quiet: [
      'parse() { case $1 in -v) level=debug ;; esac; }\nmain() { local level=info; parse -v; echo "$level"; }\nmain',
      'get() { printf -v "$1" new; }\nmain() { local x=old; get x; echo "$x"; }\nmain',
      'get() { local -n out=$1; out=new; }\nmain() { local x=old; get x; echo "$x"; }\nmain',
      'get() { result=new; }\nmain() { local result; get; echo "$result"; }\nmain',
      'bump() { n=$((n + 1)); }\nmain() { local n=1; bump; echo "$n"; }\nmain',
      'f() { local i=9; }\nmain() { local i=1; f; echo "$i"; }\nmain',
    ],
  },
  'redirect-order': {
    raises: ['f() { echo bad >&2; }\nf 2>&1 >> log', 'dash: { ls absent; } 2>&1 > /dev/null'],
    quiet: ['ls absent > log 2>&1', 'ls absent 2>&1 > /dev/null | grep -c absent', 'echo fine 2>&1 > log'],
  },
  'input-truncated': {
    raises: [
      'echo a > f\ntr a b < f > f',
      'echo a > f\ncat f | sort > f',
      'echo a > f\nwhile read -r x; do echo "$x"; done < f > f',
    ],
    quiet: [
      'echo a > f\necho b > f\ncat f',
      'echo a > f\necho "$(cat f)b" > f',
      'echo a > f\necho b > g\ncopy() { while read -r x; do echo "$x"; done < "$1" > "$2"; }\ncopy f g\ncopy g f',
      'echo a > f\nmain() { echo b; grep -c b f >&2; }\nmain > f',
    ],
  },
  'octal-number': {
    raises: [
      'month=08\necho $((month + 1))',
      'n=010\necho $(($n + 1))',
      'dash: n=010\necho $((n + 1))',
      'printf "%d\\n" 010',
      'h=09\n[[ $h -lt 12 ]]',
    ],
    quiet: [
      'month=08\necho $((10#$month + 1))',
      'n=07\necho $((n + 1))',
      'echo $((0777 & ~022))',
      'zsh: n=010\necho $((n + 1))',
      '[ 08 -lt 12 ]',
    ],
  },
  'carriage-return': {
    raises: [
      'if true; then\r\n  echo yes\r\nfi\r\n',
      'printf \'yes\\r\\n\' > f\nread -r x < f\n[ "$x" = yes ] || echo no',
      "printf '4\\r\\n' > f\nread -r n < f\necho $((n + 1))",
    ],
    quiet: ["printf 'working\\r'", '# a comment\r\necho fine', "x=$'a\\r'\n[ \"${x%$'\\r'}\" = a ]"],
  },
  'pasted-character': {
    raises: ['ls –l', 'ls\u00a0-l', '$ echo hi', 'name=‘Ann Lee’', 'echo "hello”\necho there'],
    quiet: [
      'echo "she said “hi”"',
      'echo don’t — really',
      '# “quoted” – fine\necho ok',
      'cat <<END\n$ ls –l “a”\nEND',
      "echo '$ ls'",
    ],
  },
  'other-shells-feature': {
    raises: [
      'dash: list=(a b)',
      'dash: source ./absent',
      'dash: for i in {1..3}; do echo "$i"; done',
      'dash: echo hi &> log',
      'dash: i=1\n((i++))',
      'dash: echo "$RANDOM"',
      'bash3: declare -A ages',
      'bash3: x=a\necho "${x^^}"',
      'zsh: mapfile -t lines < /dev/null',
    ],
    quiet: [
      'dash: unused() { echo {1..3} here; }',
      'dash: (set -o pipefail) 2> /dev/null && set -o pipefail',
      'dash: echo "${RANDOM:-4}" "{1..3}"',
      'dash: [ -n "$BASH_VERSION" ] && list="a b"',
      'if true; then',
      'no_such_command',
    ],
  },
}
