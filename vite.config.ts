// Builds the library (`--mode library`) and the site: the playground, the embed, its loader and the service worker.
import { fileURLToPath } from 'node:url'
import react from '@vitejs/plugin-react'
import { build, normalizePath, type Plugin, type Rolldown } from 'vite'
import { VitePWA } from 'vite-plugin-pwa'
import { defineConfig, type ViteUserConfig } from 'vitest/config'
import { standIns } from './app/build/stand-ins.ts'

const pathOf = (file: string): string => fileURLToPath(new URL(file, import.meta.url))

// The editor writes its own style element, so styles may be inline. Scripts may not, and nothing may be evaluated.
const POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ')

/** Only in the build: the development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(/<meta charset.*/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`),
}

/** A classic script with a fixed name, as other sites name it and a module would need CORS headers. */
async function buildLoader(): Promise<string> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'warn',
    build: { write: false, lib: { entry: pathOf('app/embed/loader.ts'), formats: ['iife'], name: 'shellscope' } },
  })) as Rolldown.RolldownOutput[]
  return output[0].code
}

const embedLoader: Plugin = {
  name: 'embed-loader',
  async generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'embed.js', source: await buildLoader() })
  },
  configureServer(server) {
    server.middlewares.use('/embed.js', async (_request, response) => {
      response.setHeader('Content-Type', 'text/javascript').end(await buildLoader())
    })
  },
}

const serviceWorker = VitePWA({
  strategies: 'injectManifest',
  srcDir: 'share',
  filename: 'sw.ts',
  injectRegister: false,
  manifest: false,
  injectManifest: { globPatterns: ['**/*'], rollupFormat: 'iife' },
})

const library: ViteUserConfig = {
  publicDir: false,
  build: {
    outDir: 'dist/lib',
    target: 'es2023',
    minify: false,
    lib: { entry: { index: 'engine/index.ts', cli: 'engine/cli/main.ts' }, formats: ['es'] },
    rolldownOptions: { external: /^(node:|fs$|path$)/, output: { chunkFileNames: 'core.js' } },
  },
}

const playground: ViteUserConfig = {
  root: 'app',
  base: './',
  publicDir: '../public',
  plugins: [react(), contentSecurityPolicy, embedLoader, serviceWorker],
  worker: {
    format: 'es',
    plugins: () => [standIns(normalizePath(pathOf('./')))],
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
  build: {
    outDir: '../dist/app',
    emptyOutDir: true,
    target: 'es2023',
    chunkSizeWarningLimit: 1500,
    modulePreload: { polyfill: false },
    rolldownOptions: {
      input: [pathOf('app/index.html'), pathOf('app/embed.html')],
      // CodeMirror's commands import it for those that the editor does not use.
      treeshake: { moduleSideEffects: [{ test: /@lezer/, sideEffects: false }] },
    },
  },
  test: {
    root: '.',
    include: ['{app,engine,e2e}/**/*.test.ts'],
    testTimeout: 60_000,
    server: { deps: { external: [/dist\/(lib|app)/] } },
  },
}

export default defineConfig(({ mode }) => (mode === 'library' ? library : playground))
