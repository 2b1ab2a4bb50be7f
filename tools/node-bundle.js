import { assemblyScript } from './assemblyscript.js';

/** Packages that hold binaries, and so stay outside the bundles. The root package.json lists them as dependencies. */
const UNBUNDLED = ['libsql', '@sparticuz/chromium'];

/**
 * The Vite settings of an app that runs in Node.
 * @param input entry names and their source files
 * @param siblings imports that another app's build provides, and their paths from this app's `dist`
 */
export function nodeBundle(input, siblings = {}) {
  return {
    logLevel: 'warn',
    plugins: [assemblyScript()],
    ssr: { noExternal: true, external: UNBUNDLED },
    build: {
      ssr: true,
      target: 'node20',
      rolldownOptions: {
        input,
        external: Object.keys(siblings),
        // Chunks lie beside the entries, so that a path from `import.meta.url` means the same in all of them.
        // Top-level constants stay constants, which lets V8 reach the kernels' tables with no checks.
        output: { topLevelVar: false, paths: siblings, chunkFileNames: '[name]-[hash].js' },
      },
    },
  };
}
