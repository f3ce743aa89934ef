// The page's engine is the library cut into parts (app/build). This runs its built worker in Node, beside the library.
import fs from 'node:fs'
import { wrap } from 'comlink'
import { afterAll, expect, test } from 'vitest'
import { BLANK_DOCUMENT, Inspection, run } from '../../dist/lib/index.js'
import { groups, inputOf, readGroup, recordings } from '../tools/cases.mjs'

/** One case in this many is run, in one of its shells. */
const SAMPLING = 7
const ASSETS = new URL('../../dist/app/assets/', import.meta.url)
const { port1: page, port2: worker } = new MessageChannel()
globalThis.addEventListener = worker.addEventListener.bind(worker)
globalThis.postMessage = worker.postMessage.bind(worker)
await import(
  new URL(
    fs.readdirSync(ASSETS).find((name) => name.startsWith('engine.worker')),
    ASSETS,
  ).href
)
const engine = wrap(page)
afterAll(() => page.close())

test.each(groups())('%s gives the same in the page as in the library', async (group) => {
  for (const [index, testCase] of readGroup(group).entries()) {
    const modes = recordings(testCase)
    if (index % SAMPLING || !modes.length) continue
    const input = inputOf(testCase, modes[index % modes.length].mode)
    const files = Object.entries(input.files).map(([name, content]) => ({ name, content }))
    const { summary } = await engine.run(1, { ...BLANK_DOCUMENT, ...input, files, env: Object.entries(input.env) })
    expect(summary, testCase.id).toEqual(new Inspection(run({ ...input, trace: true }), files).summary())
  }
})
