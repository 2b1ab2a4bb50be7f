import { defineConfig } from 'vitest/config';
import { assemblyScript } from './tools/assemblyscript.js';

export default defineConfig({
  plugins: [assemblyScript()],
  test: {
    include: ['{apps,libs}/*/src/**/*.test.{ts,tsx}', 'test/cli/**/*.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
