import { expect, test } from './fixtures.js';

test('a browser gets in with the token, stays in across a restart, and runs no inline script', async ({
  page,
  meshwire,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 401/, /inline script/);
  await meshwire.start();
  const url = await meshwire.urlOf({ meshwire: 1, nodes: {} });
  const bookmark = `${meshwire.origin}/?graph=${new URL(url).searchParams.get('graph')}`;

  await page.goto(bookmark);
  await expect(page.getByRole('heading')).toHaveText("This browser needs Meshwire's token");

  await page.goto(url);
  await expect(page).toHaveURL(bookmark);
  expect(await page.evaluate(() => document.cookie)).toBe('');

  const effects = await page.evaluate(() => {
    const { nonce } = document.querySelector('meta[property=csp-nonce]');
    const add = (tag, properties) => document.head.append(Object.assign(document.createElement(tag), properties));
    add('style', { nonce, textContent: 'html { --styled: yes }' });
    add('script', { nonce, textContent: 'window.hasRun = true' });
    return [getComputedStyle(document.documentElement).getPropertyValue('--styled'), 'hasRun' in window];
  });
  expect(effects).toEqual(['yes', false]);

  await meshwire.kill();
  await meshwire.restart();
  expect((await page.goto(bookmark)).status()).toBe(200);
});
