import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { framePath } from '../messages/movie.js';
import { movieCommand, shellWord } from './movie-command.js';

test.skipIf(process.platform === 'win32')('a shell gives back every word as it was', () => {
  const sign = fc.constantFrom(...'ab \n\t\'"\\$*?~#=%!&;(){}[]é-');
  const words = fc.sample(fc.string({ unit: sign }), { seed: 4, numRuns: 300 });
  const printed = execFileSync('sh', ['-c', `printf '%s\\0' ${words.map(shellWord).join(' ')}`], { encoding: 'utf8' });
  expect(printed.split('\0').slice(0, -1)).toEqual(words);
});

test('the command names only what differs from the defaults', () => {
  const outputs = [{ path: "/runs/it's here.mp4", width: 1280, height: 720 }];
  const settings = { outputs, windows: ['main'], holdView: true, holdLimits: true, carryGraph: true, resume: true };
  expect(movieCommand('-a.json', { ...settings, start: 0, fps: 24 })).toBe(
    String.raw`meshwire movie ./-a.json -o '/runs/it'\''s here.mp4' --window main --fps 24 --start 0 --hold-limits`,
  );
});

test.each([
  ['wave.png', 'wave0012.png'],
  ['run2.png', 'run2-0012.png'],
  ['run#1/wave.png', 'run#1/wave0012.png'],
  ['take#2-###.png', 'take#2-012.png'],
  ['wave_%05d.jpg', 'wave_00012.jpg'],
  ['wave_%d.jpg', 'wave_12.jpg'],
  ['100%.png', '100%0012.png'],
])('frame 12 of %s is %s', (pattern, path) => {
  expect(framePath(pattern, 12)).toBe(path);
  expect(framePath(framePath(pattern, '#'), 12)).toBe(path);
});
