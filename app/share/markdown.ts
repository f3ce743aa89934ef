// A document and each shell's outcome as Markdown, for an issue or an answer.
import { nameShells, SHELL_NAMES } from '../../engine/index.ts'
import { OTHER_PROGRAMS } from '../shells.ts'
import type { Document } from '../state/document.ts'
import type { OutcomeView } from '../worker/comparer.ts'
import type { MarkedText } from '../worker/output-diff.ts'

/** More backticks than the text has in a row, so that nothing in it can end the code. */
function backticksAround(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
  return '`'.repeat(Math.max(least, longest + 1))
}

function block(text: string, language = 'text'): string {
  const fence = backticksAround(text, 3)
  return `${fence}${language}\n${text.replace(/\n$/, '')}\n${fence}`
}

function inline(text: string): string {
  const marks = backticksAround(text, 1)
  const padding = text.includes('`') ? ' ' : ''
  return marks + padding + text.replace(/[\r\n]/g, '⏎') + padding + marks
}

const shellWord = (word: string): string => (/^[\w./=:-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)

function inputsOf({ files, args, env, stdin, seed, signals, earlierRuns }: Document): string[] {
  const parts = files.flatMap(({ name, content }) => [`File ${inline(name)}:`, block(content)])
  if (args.length) parts.push('Arguments:', block(args.map(shellWord).join(' ')))
  if (env.length) parts.push('Environment:', block(env.map(([name, value]) => `${name}=${value}`).join('\n')))
  if (stdin) parts.push('Standard input:', block(stdin))
  if (seed) parts.push(`Seed: ${seed}.`)
  parts.push(...signals.map(({ signal, step }) => `Signal ${inline(signal)} is sent at step ${step}.`))
  if (earlierRuns.length) parts.push(`This is run ${earlierRuns.length + 1}, with the files that the one before left.`)
  return parts
}

function textOf({ pieces, cutBefore, cutAfter }: MarkedText): string {
  const shown = pieces.map(({ text, differs }) => (differs && /^[\s⏎]+$/.test(text) ? text.replaceAll('⏎', '') : text))
  return (cutBefore ? '…\n' : '') + shown.join('') + (cutAfter ? '…' : '')
}

function outcomeOf({ shells, status, stopped, unsupported, stderrOf, ...streams }: OutcomeView): string[] {
  const [stdout, stderr] = [textOf(streams.stdout), textOf(streams.stderr)]
  const ending = stopped ? `stopped by Shellscope: ${inline(stopped.message)}` : `exit ${status}`
  const parts = [`**${nameShells(shells)}**: ${ending}${stdout ? '' : ', nothing on stdout'}`]
  if (stdout) parts.push(block(stdout))
  if (stderr) parts.push(stderrOf ? `stderr, as ${SHELL_NAMES[stderrOf]} words it:` : 'stderr:', block(stderr))
  const missing = unsupported.map(({ what, line }) => `${inline(what.replaceAll('`', ''))} (line ${line})`)
  if (missing.length) parts.push(`Not simulated, so a real shell may give something else: ${missing.join(', ')}.`)
  return parts
}

export function markdownOf(document: Document, outcomes: OutcomeView[], link: string): string {
  const hasOtherPrograms = outcomes.some(({ shells }) => shells.some((shell) => OTHER_PROGRAMS[shell]))
  const source = `Simulated by Shellscope${hasOtherPrograms ? ', with GNU’s programs in every shell' : ''}.`
  const parts = [block(document.script, 'sh'), ...inputsOf(document), ...outcomes.flatMap(outcomeOf)]
  return `${parts.join('\n\n')}\n\n${source} [Step through it](<${link}>).\n`
}
