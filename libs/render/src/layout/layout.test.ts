import fc from 'fast-check';
import { expect, test } from 'vitest';
import { project } from '../camera/camera.js';
import { layOut } from './layout.js';
import { contains, overlap } from './sheet.js';

const measure = (text, { size }) => [...text].length * size * 0.56;
const gradient = (min, max, title = 'pressure', scale = 'linear') => ({
  kind: 'gradient',
  title,
  colorMap: { colors: ['#000000', '#ffffff'], min, max, scale, nanColor: '#ff00ff' },
  extremes: [min, max],
});
const base = {
  dimension: 3,
  actors: [],
  legends: [gradient(100, 500)],
  bounds: { min: [0, 10, 20], max: [4, 14, 24] },
  perspective: true,
  background: '#ffffff',
  foreground: '#000000',
  axes: { titles: ['east', 'north', 'height'] },
  triad: true,
  caption: ['run.vtu', 'Time 3'],
};
const laidOut = (scene, width = 800, height = 600) =>
  layOut({ ...base, ...scene }, { hasSurfaces: true }, { width, height }, measure);
const textsOf = ({ sheet }) => sheet.labels.map(({ text }) => text);

const whole = (min, max) => fc.integer({ min, max });
const range = fc
  .tuple(whole(-999, 999), whole(-12, 12), whole(0, 99), whole(-2, 6))
  .map(([start, exponent, width, narrowness]) =>
    [start, start + width / 10 ** narrowness].map((x) => x * 10 ** exponent),
  );
const words = fc.string({ minLength: 1, maxLength: 60, size: 'max' });
const vector = fc.tuple(whole(-5, 5), whole(-5, 5), whole(-5, 5));
const legend = fc.oneof(
  fc.tuple(range, words, fc.constantFrom('linear', 'log')).map(([ends, ...rest]) => gradient(...ends, ...rest)),
  fc.record({
    kind: fc.constant('swatches'),
    title: words,
    entries: fc.array(fc.record({ label: fc.oneof(words, whole(-99, 99)), color: fc.constant('#ff0000') }), {
      maxLength: 80,
      size: 'max',
    }),
  }),
);
const scenes = fc.record({
  dimension: fc.constantFrom(2, 3),
  legends: fc.array(legend, { maxLength: 6 }),
  bounds: fc.tuple(range, range, range).map((ends) => ({ min: ends.map(([x]) => x), max: ends.map(([, x]) => x) })),
  caption: fc.array(words, { maxLength: 4 }),
  perspective: fc.boolean(),
});

test('no label overlaps another or a legend, and none clips', () => {
  const isClean = (scene, width, height, turned) => {
    const view3d = turned && { ...laidOut(scene, width, height).view, ...turned };
    const { labels, marks } = laidOut({ ...scene, view3d }, width, height).sheet;
    const bars = marks.filter(({ kind, opacity }) => kind === 'bar' && !opacity);
    return labels.every(
      ({ box, size }, i) =>
        size >= 9 &&
        contains({ x: 0, y: 0, width, height }, box) &&
        ![...labels.slice(0, i), ...bars].some((other) => overlap(box, other.box)),
    );
  };
  const turns = fc.option(fc.record({ normal: vector, up: vector }), { nil: undefined });
  fc.assert(fc.property(scenes, whole(1, 2400), whole(1, 1600), turns, isClean), { seed: 11, numRuns: 400 });
});

test.each([
  [2, 360, 260],
  [3, 360, 260],
  [2, 2400, 1600],
  [3, 2400, 1600],
  [3, 500, 900],
])('a %dD picture of %d by %d keeps its titles, and two ticks or more on each scale', (dimension, width, height) => {
  const texts = textsOf(laidOut({ dimension }, width, height));
  const titles = base.axes.titles.slice(0, dimension);
  expect(texts).toEqual(expect.arrayContaining([...titles, ...base.caption, 'pressure', 'max 500', 'min 100']));
  for (const [min, max] of [
    [100, 500],
    [0, 4],
    [10, 14],
    [20, 24],
  ].slice(0, dimension + 1)) {
    expect(texts.filter((text) => Number(text) >= min && Number(text) <= max).length).toBeGreaterThanOrEqual(2);
  }
});

test('a 2D frame hugs the data, and its labels lie at their values', () => {
  const { sheet, camera, clip } = laidOut({ dimension: 2 });
  const boxOf = (wanted) => sheet.labels.find(({ text }) => Number(text) === wanted).box;
  const [x, y] = project(camera, [2, 12, 0]);
  expect(boxOf(2).x + boxOf(2).width / 2).toBeCloseTo(x, 6);
  expect(boxOf(12).y + boxOf(12).height / 2).toBeCloseTo(y, 6);
  expect(project(camera, [0, 14, 0])).toEqual([expect.closeTo(clip.x, 6), expect.closeTo(clip.y, 6)]);
  expect(clip.width).toBeCloseTo(clip.height, 6);
});

test('both 2D axes label the corner that they share', () => {
  const texts = textsOf(laidOut({ dimension: 2, bounds: { min: [0, 0, 0], max: [1, 1, 0] } }));
  expect(texts.filter((text) => text === '0.0')).toHaveLength(2);
});

test('a larger image is the same picture, magnified', () => {
  const [small, large] = [laidOut({}, 900, 600), laidOut({}, 2700, 1800)];
  expect(textsOf(large)).toEqual(textsOf(small));
  large.sheet.labels.forEach(({ box }, i) => expect(box.x / 3).toBeCloseTo(small.sheet.labels[i].box.x, 4));
});

test('legends that have no room are counted', () => {
  expect(textsOf(laidOut({ legends: Array(5).fill(gradient(0, 1)) }, 360, 260))).toContain('2 more');
});

test('an empty scene says so', () => {
  expect(textsOf(laidOut({ bounds: undefined, legends: [], caption: [] }))).toEqual(['Nothing to show']);
});
