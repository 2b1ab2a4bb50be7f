import { expect, test } from 'vitest';
import { FUNCTIONS } from './index.js';

test('no two functions share a name', () => {
  const names = FUNCTIONS.flatMap((definition) => definition.names);
  expect(new Set(names).size).toBe(names.length);
});

// After a change to the functions, `npx vitest run libs/expressions -u` writes the page again.
test('the reference page lists every function', async () => {
  const rows = FUNCTIONS.map(({ names: [name, ...others], parameters, summary }) => {
    const also = others.length > 0 ? ` Also ${others.map((other) => `\`${other}\``).join(', ')}.` : '';
    return `| \`${name}(${parameters.join(', ')})\` | ${summary}${also} |`;
  });
  const lead = '# Expression functions\n\nAn argument with `?` may be left out, and one with `…` repeated.\n';
  const page = [lead, '| function | gives |', '| --- | --- |', ...rows, ''].join('\n');
  await expect(page).toMatchFileSnapshot('../../../../docs/expression-functions.md');
});
