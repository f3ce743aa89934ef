// Finds a Chromium for the browser tests.
import fs from 'node:fs'
import path from 'node:path'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

/** The browser that CHROMIUM_PATH names, or one on PATH. `undefined` leaves the choice to Playwright. */
export function findChromium() {
  const chosen = process.env.CHROMIUM_PATH
  if (chosen && !fs.existsSync(chosen)) throw new Error(`CHROMIUM_PATH names ${chosen}, which does not exist.`)
  const directories = (process.env.PATH ?? '').split(path.delimiter)
  const candidates = NAMES.flatMap((name) => directories.map((directory) => path.join(directory, name)))
  return chosen || candidates.find((file) => fs.existsSync(file))
}
