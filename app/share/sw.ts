// sw.js: keeps a release for use offline. Pages come from the network when it answers, so a reload gets a new release.

interface Extendable extends Event {
  waitUntil(work: Promise<unknown>): void
}

interface FetchEvent extends Extendable {
  request: Request
  respondWith(response: Promise<Response>): void
}

// TypeScript cannot load the worker's type library beside the DOM's.
declare const self: {
  /** The build puts the release's files here. Those with a hash in their name have no revision. */
  __WB_MANIFEST: { url: string; revision: string | null }[]
  registration: ServiceWorkerRegistration
  clients: { claim(): Promise<void> }
  skipWaiting(): Promise<void>
  addEventListener(type: 'install' | 'activate', listener: (event: Extendable) => void): void
  addEventListener(type: 'fetch', listener: (event: FetchEvent) => void): void
}

const NETWORK_PATIENCE_MS = 3000
/** Tabs that are still open on the release before this one load the rest of it from its cache. */
const RELEASES_KEPT = 2

const { scope } = self.registration
const manifest = self.__WB_MANIFEST
const files = new Set(manifest.map(({ url }) => new URL(url, scope).href))
const cachePrefix = `shellscope ${scope} `
// The pages name every hashed file, directly or not, so their revisions identify the release.
const cacheName = cachePrefix + manifest.map(({ revision }) => revision ?? '').join('')

/** The response is made anew because a page may not be answered with one that was redirected. */
async function download(file: string): Promise<[string, Response]> {
  const response = await fetch(file, { cache: file.startsWith(`${scope}assets/`) ? 'default' : 'no-cache' })
  if (!response.ok) throw new Error(`${file} gave status ${response.status}`)
  return [file, new Response(await response.blob(), { headers: response.headers })]
}

async function install(): Promise<void> {
  const downloads = await Promise.all([...files].map(download))
  const cache = await caches.open(cacheName)
  await Promise.all(downloads.map(([file, response]) => cache.put(file, response)))
  await self.skipWaiting()
}

async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName)
  await Promise.all(older.slice(0, 1 - RELEASES_KEPT).map((name) => caches.delete(name)))
  await self.clients.claim()
}

const kept = (file: string, inCache?: string): Promise<Response | undefined> =>
  caches.match(file, { cacheName: inCache, ignoreVary: true }).catch(() => undefined)

async function keptFirst(file: string, request: Request): Promise<Response> {
  return (await kept(file)) ?? fetch(request)
}

async function networkFirst(file: string, request: Request): Promise<Response> {
  const fresh = fetch(request, { cache: 'no-cache' })
  const impatience = new Promise<undefined>((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MS))
  const response = await Promise.race([fresh, impatience]).catch(() => undefined)
  return response && response.status < 500 ? response : ((await kept(file, cacheName)) ?? fresh)
}

self.addEventListener('install', (event) => event.waitUntil(install()))
self.addEventListener('activate', (event) => event.waitUntil(activate()))
self.addEventListener('fetch', (event) => {
  const [address] = event.request.url.split(/[?#]/)
  const file = address === scope ? `${scope}index.html` : address
  if (file.startsWith(`${scope}assets/`)) event.respondWith(keptFirst(file, event.request))
  else if (files.has(file)) event.respondWith(networkFirst(file, event.request))
})

export {}
