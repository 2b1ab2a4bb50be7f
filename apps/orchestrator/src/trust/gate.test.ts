import { expect, test } from 'vitest';
import { Gate } from './gate.js';

const gate = new Gate('a'.repeat(48));
const other = new Gate('b'.repeat(48));

test.each(['localhost', 'localhost:9000', '127.0.0.1:1', '[::1]:7340'])('%s is loopback', (host) => {
  expect(gate.placeRefusal({ host, origin: `http://${host}` })).toBeUndefined();
});

test.each(['', 'null', 'site.test', 'localhost.site.test', '127.0.0.1.site.test', 'localhost:80@site.test'])(
  '"%s" is refused as a host and as an origin',
  (name) => {
    expect(gate.placeRefusal({ host: name })?.status).toBe(403);
    for (const origin of [name, `http://${name}`]) {
      expect(gate.placeRefusal({ host: 'localhost', origin })?.status).toBe(403);
    }
  },
);

test('the cookies of two instances stand side by side', () => {
  const [own, foreign] = [gate, other].map(({ cookieName, token }) => `${cookieName}=${token}`);
  expect(gate.cookieName).not.toBe(other.cookieName);
  expect(gate.tokenRefusal({ cookie: `${foreign}; ${own}` })).toBeUndefined();
  expect(gate.tokenRefusal({ cookie: foreign })?.status).toBe(401);
});

test("a ticket works once, and not when it is late or another instance's", () => {
  const ticket = gate.ticket();
  const offered = [ticket, ticket, gate.ticket(Date.now() - 1), other.ticket()];
  expect(offered.map((one) => gate.redeem(one))).toEqual([true, false, false, false]);
});
