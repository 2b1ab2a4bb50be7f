import { defineConfig } from 'vitest/config';
import { assemblyScript } from './tools/assemblyscript.js';

export default defineConfig({
  plugins: [assemblyScript()],
  test: {
    include: ['{apps,libs}/*/src/**/*.test.{ts,tsx}', 'test/cli/**/*.test.ts'],
    maxWorkers: 2,
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
