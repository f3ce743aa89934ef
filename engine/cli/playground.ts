// `shellscope link` and `shellscope open`.
import fs from 'node:fs'
import http from 'node:http'
import type { AddressInfo } from 'node:net'
import { fileURLToPath } from 'node:url'
import sirv from 'sirv'
import { encodeLink, SAFE_LINK_LENGTH } from '../index.ts'
import { DEFAULT_PORT, type Invocation } from './arguments.ts'
import { CommandError, printJson, say } from './console.ts'
import { readScript } from './input.ts'

async function fragmentFor({ file, shell, args, seed }: Invocation): Promise<string> {
  if (file === undefined) return ''
  const fragment = encodeLink({ script: await readScript(file), shell, args, seed })
  if (fragment === undefined) throw new CommandError(`${file} is too large for a link.`)
  return fragment
}

function printAddress(base: string, hash: string, json: boolean): string {
  const url = Object.assign(new URL(base), { hash }).href
  if (json) printJson({ url })
  else process.stdout.write(`${url}\n`)
  return url
}

export async function linkCommand(invocation: Invocation): Promise<number> {
  const { base = `http://localhost:${DEFAULT_PORT}/`, json } = invocation
  if (!/^https?:/i.test(base) || !URL.canParse(base))
    throw new CommandError(`--base takes an http or https URL, not "${base}".`)
  const { length } = printAddress(base, await fragmentFor(invocation), json)
  if (length > SAFE_LINK_LENGTH)
    say(`The link has ${length} characters, and chat tools may cut one that has over ${SAFE_LINK_LENGTH}.`)
  return 0
}

/** The page carries its own policy, which binds its workers only if it is also sent as a header. */
function policyOf(site: string): string {
  const page = fs.readFileSync(`${site}index.html`, 'utf8')
  return (/content="(default-src[^"]*)"/.exec(page)?.[1] ?? '').replaceAll('&#39;', "'")
}

function listen(server: http.Server, port: number): Promise<number> {
  return new Promise((resolve, reject) => {
    server.once('error', (error: NodeJS.ErrnoException) =>
      reject(new CommandError(`Port ${port} cannot be used (${error.code}). Choose another with --port.`)),
    )
    server.listen(port, '127.0.0.1', () => resolve((server.address() as AddressInfo).port))
  })
}

export async function openCommand(invocation: Invocation): Promise<number> {
  const fragment = await fragmentFor(invocation)
  const site = fileURLToPath(new URL(/* @vite-ignore */ '../app/', import.meta.url))
  if (!fs.existsSync(site)) throw new CommandError('The playground has not been built: run `npm run build`.')
  const policy = policyOf(site)
  const setHeaders = (response: http.ServerResponse): void => void response.setHeader('Content-Security-Policy', policy)
  const server = http.createServer(sirv(site, { etag: true, maxAge: 0, setHeaders }))
  const port = await (invocation.port === undefined
    ? listen(server, DEFAULT_PORT).catch(() => listen(server, 0))
    : listen(server, invocation.port))
  printAddress(`http://localhost:${port}/`, fragment, invocation.json)
  say('Open that address in a browser. Ctrl-C stops the server.')
  return 0
}
