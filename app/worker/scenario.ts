// Turns what the user has set up into the engine's input. Earlier runs are replayed for the files that they leave.
import { type Input, run } from '../../engine/index.ts'
import type { Scenario, Setup } from '../state/document.ts'

type Files = NonNullable<Input['files']>

/** As a run's result names it. */
const keyOf = (name: string): string => name.replace(/^(\/home\/user\/|\.\/)/, '')

/** What a run left wins over a tab, unless the tab has been edited since. */
function inputAfter(setup: Setup, previous: Setup | undefined, left: Files): Input {
  const files = new Map(Object.entries(left))
  for (const { name } of previous?.files ?? [])
    if (!setup.files.some((file) => file.name === name)) files.delete(keyOf(name))
  for (const { name, content } of setup.files)
    if (!previous?.files.some((file) => file.name === name && file.content === content)) files.set(keyOf(name), content)
  const { script, shell, args, stdin, seed, signals } = setup
  return {
    script,
    shell,
    args,
    stdin,
    seed,
    signals,
    env: Object.fromEntries(setup.env),
    files: Object.fromEntries(files),
  }
}

let replayed: { key: string; left: Files } = { key: '[]', left: {} }

export function inputOf(scenario: Scenario): Input {
  const { earlierRuns } = scenario
  const key = JSON.stringify(earlierRuns)
  if (replayed.key !== key) {
    let left: Files = {}
    for (const [index, setup] of earlierRuns.entries())
      left = run(inputAfter(setup, earlierRuns[index - 1], left)).files
    replayed = { key, left }
  }
  return inputAfter(scenario, earlierRuns.at(-1), replayed.left)
}
