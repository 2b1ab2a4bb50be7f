import { test as base, expect } from '@playwright/test';
import { MeshwireServer } from '../server.js';

export { expect };

/** What the browser itself logs while a page tries to reach a server that is down. */
const SERVER_IS_DOWN = /net::ERR_(CONNECTION_\w+|EMPTY_RESPONSE)|WebSocket connection to .* failed/;

interface Fixtures {
  /** Not yet started: write files into its `folder`, then `await page.goto(await meshwire.start(...args))`. */
  meshwire: MeshwireServer;
  /** Any error on a page or its console fails the test, unless the test adds a pattern for it here. */
  expectedErrors: RegExp[];
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  meshwire: async ({}, use, testInfo) => {
    const server = new MeshwireServer();
    await use(server);
    await server.dispose();
    if (testInfo.status !== testInfo.expectedStatus) await testInfo.attach('server', { body: server.stderr });
  },

  expectedErrors: [
    async ({ context, meshwire }, use) => {
      const expected: RegExp[] = [];
      const errors: string[] = [];
      context.on('weberror', (thrown) => errors.push(thrown.error().stack ?? String(thrown.error())));
      context.on('console', (message) => {
        if (message.type() !== 'error' || (meshwire.wasStopped && SERVER_IS_DOWN.test(message.text()))) return;
        errors.push(`${message.text()} (${message.location().url})`);
      });
      await use(expected);
      const unexpected = errors.filter((error) => !expected.some((pattern) => pattern.test(error)));
      expect(unexpected, 'errors on the page').toEqual([]);
    },
    { auto: true },
  ],
});
