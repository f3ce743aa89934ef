// How the time grows with ten times the work.
import { run } from '../../../dist/lib/index.js'
import { bestOfEach, milliseconds, row } from './timing.mjs'

/** Each takes a size, and its smaller size follows it. */
const SHAPES = {
  'loop turns': [(n) => `for ((i = 0; i < ${n}; i++)); do x=$((i * 2)); done`, 30_000],
  'script lines': [(n) => 'x=$((x + 1)); [ "$x" -gt 0 ] || echo no\n'.repeat(n), 2000],
  'one compound command': [(n) => `{\n${'x=$((x + 1))\n'.repeat(n)}}`, 5000],
  'script on stdin': [(n) => `{ echo '{'; yes 'x=1' | head -n ${n}; echo '}'; } | bash`, 500],
  'here-document': [(n) => `x=1; cat > /dev/null <<E\n${'line $x\n'.repeat(n)}E`, 8000],
  'array append and read': [
    (n) => `for ((i = 0; i < ${n}; i++)); do a+=($i); x=\${a[i]}\${#a[@]}\${a[-1]}; done`,
    10_000,
  ],
  'array as a queue': [(n) => `a=($(seq ${n})); for ((i = 0; i < ${n}; i++)); do unset "a[i]"; done`, 5000],
  'associative array': [(n) => `declare -A m; for ((i = 0; i < ${n}; i++)); do m[k$i]=$i; done; : "\${!m[@]}"`, 10_000],
  'string append': [(n) => `for ((i = 0; i < ${n}; i++)); do s+=abc; done; : \${#s}`, 20_000],
  'string by character': [(n) => `s=$(printf '%${n}s'); for ((i = 0; i < \${#s}; i++)); do c=\${s:i:1}; done`, 10_000],
  'string replace and split': [(n) => `s=$(seq ${n}); : \${s//1/x} "\${s%%9*}" "\${s##*5}" "\${s^^}"`, 30_000],
  'shift through arguments': [(n) => `set -- $(seq ${n}); while [ $# -gt 0 ]; do shift; done`, 3000],
  'call depth': [(n) => `f() { local v=$1; [ $1 = 0 ] || f $(($1 - 1)); }; for i in {1..20}; do f ${n}; done`, 490],
  'live processes': [(n) => `for r in {1..10}; do for ((i = 0; i < ${n}; i++)); do sleep 1 & done; wait; done`, 95],
  'processes in turn': [(n) => `for ((i = 0; i < ${n}; i++)); do x=$(echo $i); done`, 2000],
  variables: [(n) => `for ((i = 0; i < ${n}; i++)); do eval v$i=$i; (x=1); done`, 1000],
  files: [(n) => `for ((i = 0; i < ${n}; i++)); do echo $i > f$i; done; cat f* | wc -l; rm f*`, 1000],
  'append to a file': [(n) => `for ((i = 0; i < ${n}; i++)); do echo "line $i" >> f; done`, 5000],
}

export function measure(isChosen) {
  row('', 'size n', 'size 10n', 'ratio')
  for (const [name, [scriptOf, size]] of Object.entries(SHAPES).filter(([name]) => isChosen(name))) {
    const taskOf = (script) => () => {
      const { stopped, stderr } = run({ script, limits: { steps: Infinity } })
      if (stopped || stderr) throw new Error(`${name}: ${stopped?.message ?? stderr}`)
    }
    const [large, small] = bestOfEach([10 * size, size].map(scriptOf).map(taskOf), 5)
    row(name, milliseconds(small), milliseconds(large), (large / small).toFixed(1))
  }
}
