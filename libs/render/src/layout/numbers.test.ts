import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatDistinct, formatNumber, linearTicks, logTicks, RAISED, SUPERSCRIPTS } from './numbers.js';

const read = (text) =>
  Number(
    text
      .replace(new RegExp(`(×?)10([${SUPERSCRIPTS}]+)`), (_, times, raised) => {
        return `${times ? '' : 1}e${[...raised].map((sign) => RAISED[SUPERSCRIPTS.indexOf(sign)]).join('')}`;
      })
      .replaceAll('−', '-'),
  );

test.each([
  [0, 1, ['0.0', '0.5', '1.0'], undefined],
  [-0.1, Math.fround(0.7), ['0.0', '0.2', '0.4', '0.6'], undefined],
  [-20, 20, ['−20', '−10', '0', '10', '20'], undefined],
  [1e6, 1e6 + 0.2, ['0.00', '0.05', '0.10', '0.15', '0.20'], '+10⁶'],
  [1e-12, 3e-12, ['1.0', '1.5', '2.0', '2.5', '3.0'], '×10⁻¹²'],
  [7, 7, ['7'], undefined],
])('ticks from %d to %d', (min, max, labels, note) => {
  const ticks = linearTicks(min, max, 5);
  expect([ticks.labels, ticks.note]).toEqual([labels, note]);
});

test('labels are short, and with their note they give their values', () => {
  const whole = (min, max) => fc.integer({ min, max });
  const holds = (start, exponent, narrowness, width, most) => {
    const min = start * 10 ** exponent;
    const span = width * 10 ** (exponent - narrowness);
    const { values, labels, note = '' } = linearTicks(min, min + span, most);
    const factor = read(/^×(\S+)/.exec(note)?.[1] ?? '1');
    const offset = read(/(?:^| )([+−]\S+)/.exec(note)?.[1] ?? '0');
    expect(values.length).toBeGreaterThanOrEqual(2);
    expect(values.length).toBeLessThanOrEqual(most);
    values.forEach((value, i) => {
      expect(labels[i].length).toBeLessThanOrEqual(7);
      expect(Math.abs(read(labels[i]) * factor + offset - value) / span).toBeLessThan(1e-4);
      expect(Math.abs(value - min - span / 2) / span).toBeLessThan(0.5001);
    });
  };
  const ranges = [whole(-999, 999), whole(-30, 30), whole(-3, 7), whole(1, 99), whole(5, 9)];
  fc.assert(fc.property(...ranges, holds), { seed: 3, numRuns: 1000 });
});

test('log ticks are powers of ten, thinned or filled in', () => {
  expect(logTicks(1e-12, 1e3, 6).labels).toEqual(['10⁻¹²', '10⁻⁹', '10⁻⁶', '10⁻³', '10⁰', '10³']);
  expect(logTicks(0.9, 30, 6).labels).toEqual(['1', '2', '5', '10', '20']);
});

test('numbers get the digits that tell them apart', () => {
  expect(formatDistinct([1e6, 1e6 + 0.2])).toEqual(['1000000', '1000000.2']);
  expect(formatDistinct([-Math.PI * 1e-7, 0, 2 / 3])).toEqual(['−3.142×10⁻⁷', '0', '0.6667']);
  expect([-0, NaN, -Infinity].map((value) => formatNumber(value, 4))).toEqual(['0', 'NaN', '−∞']);
  const distinct = (values) => new Set(formatDistinct(values)).size === values.length;
  fc.assert(fc.property(fc.uniqueArray(fc.double({ min: 1e-300, max: 1e300, noNaN: true })), distinct), { seed: 3 });
});
