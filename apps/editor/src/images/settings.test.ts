import { expect, test } from 'vitest';
import { FIRST_SETTINGS, renderCommand, resized } from './settings.js';

test('a locked aspect survives a tiny size, and keeps both sides within the limit', () => {
  const locked = { ...FIRST_SETTINGS, aspect: 16 / 9 };
  expect(resized({ ...locked, ...resized(locked, 'width', 1) }, 'width', 1920)).toEqual({ width: 1920, height: 1080 });
  expect(resized(locked, 'height', 16384)).toEqual({ width: 16384, height: 9216 });
  expect(resized(FIRST_SETTINGS, 'height', 7)).toEqual({ height: 7 });
});

test('the command quotes names, and has only the options that the format takes', () => {
  const settings = { ...FIRST_SETTINGS, format: 'jpeg', quality: 80, transparent: true, carryGraph: false, columns: 1 };
  expect(renderCommand('g.json', '$(a) b.jpg', ['a', 'b'], settings)).toBe(
    "meshwire render g.json -o '$(a) b.jpg' --size 1600x1200 --window a --window b --columns 1 --quality 80",
  );
});
