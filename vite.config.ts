import { fileURLToPath } from 'node:url'
import react from '@vitejs/plugin-react'
import { defineConfig, type ViteUserConfig } from 'vitest/config'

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

/** In the page, each group of programs is fetched when a script first needs it. */
const programsOnDemand = {
  find: /^\.\/programs\/index\.ts$/,
  replacement: fileURLToPath(new URL('engine/programs/on-demand.ts', import.meta.url)),
}

const playground: ViteUserConfig = {
  root: 'app',
  base: './',
  publicDir: '../public',
  plugins: [react()],
  resolve: { alias: process.env.VITEST ? [] : [programsOnDemand] },
  worker: { format: 'es' },
  build: { outDir: '../dist/app', emptyOutDir: true, target: 'es2023', chunkSizeWarningLimit: 1500 },
  test: {
    root: '.',
    include: ['{app,engine,e2e}/**/*.test.ts'],
    testTimeout: 60_000,
    server: { deps: { external: [/dist\/lib/] } },
  },
}

export default defineConfig(({ mode }) => (mode === 'library' ? library : playground))
