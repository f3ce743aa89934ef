import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

const FOLDER = fileURLToPath(new URL('workloads', import.meta.url))

export const workloads = () =>
  fs.readdirSync(FOLDER).map((name) => {
    const file = path.join(FOLDER, name)
    return { name: path.basename(name, '.sh'), file, script: fs.readFileSync(file, 'utf8') }
  })

/** The shortest of several runs, which is the one least disturbed, and the last run's result. */
export function best(task, runs = 3) {
  let ms = Infinity
  let result
  for (let attempt = 0; attempt < runs; attempt++) {
    const start = performance.now()
    result = task()
    ms = Math.min(ms, performance.now() - start)
  }
  return { ms, result }
}

/** The shortest time of each task. They take turns, so that a slow spell of the machine cannot fall on one alone. */
export function bestOfEach(tasks, rounds) {
  const times = Array.from({ length: rounds }, () => tasks.map((task) => best(task, 1).ms))
  return tasks.map((_, index) => Math.min(...times.map((round) => round[index])))
}

export const row = (name, ...cells) =>
  console.log(
    name.padEnd(30) +
      cells
        .map((cell) => cell.padEnd(18))
        .join('')
        .trimEnd(),
  )
export const milliseconds = (ms) => `${ms.toFixed(0)} ms`
