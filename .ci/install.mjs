// Installs what is missing: the packages and, with --browser, a Chromium.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { findChromium } from './chromium.mjs'

const succeeds = (command) => spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0
const packagesIn = (file) => (fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')).packages : {})

function fail(message) {
  console.error(message)
  process.exit(1)
}

function hasPackages() {
  const installed = packagesIn('node_modules/.package-lock.json')
  return Object.entries(packagesIn('package-lock.json')).every(
    ([name, { version, optional }]) => !name || optional || installed[name]?.version === version,
  )
}

async function installBrowser() {
  const { chromium } = await import('@playwright/test')
  if (findChromium() || fs.existsSync(chromium.executablePath())) return
  if (succeeds('npx playwright install chromium')) return
  if (process.getuid?.() === 0 && succeeds('apt-get update && apt-get install -y --no-install-recommends chromium'))
    return
  fail('No Chromium could be found or installed. Install one, and put it on PATH or name it in CHROMIUM_PATH.')
}

if (!hasPackages() && !succeeds('npm ci --include=dev --ignore-scripts')) fail('The packages could not be installed.')
if (process.argv.includes('--browser')) await installBrowser()
