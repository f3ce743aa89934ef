// Browser tests run against the production build, which `npm run build` must have made.
import { defineConfig } from '@playwright/test'
import { findChromium } from '../.ci/chromium.mjs'

const port = Number(process.env.SHELLSCOPE_TEST_PORT ?? 4871)
const baseURL = `http://127.0.0.1:${port}/`

export default defineConfig({
  testDir: 'browser',
  outputDir: '../test-results',
  forbidOnly: true,
  reporter: 'list',
  // Each page keeps two workers busy, and the waits are generous because the machine may be small and loaded.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: {
    baseURL,
    serviceWorkers: 'block',
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: findChromium() },
  },
  webServer: {
    command: `node node_modules/vite/bin/vite.js preview --host 127.0.0.1 --port ${port} --strictPort`,
    cwd: '..',
    url: baseURL,
    timeout: 120_000,
  },
})
