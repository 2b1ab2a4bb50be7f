import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stretched, withMoved, withValue } from './edit.js';
import { valueAt } from './interpolate.js';
import { cross, dot, turnedAbout, unit } from './vectors.js';

const keysOf = (values, easing?) => values.map((value, i) => ({ frame: 10 * i, value, easing }));
const at = (frame, values, shape, easing?) => valueAt(keysOf(values, easing), frame, shape);
const near = (numbers, digits = 9) => numbers.map((number) => expect.closeTo(number, digits));
const EASINGS = ['linear', 'easeIn', 'easeOut', 'easeInOut', 'smooth', [0.3, -2, 0.7, 3]];
const whole = fc.integer({ min: -9, max: 9 });
const direction = fc.tuple(whole, whole, whole).filter((parts) => parts.some(Boolean));
const seeded = { seed: 7, numRuns: 200 };

test('colours blend as CSS mixes them in OKLab', () => {
  expect(at(5, ['#000000', '#ffffff'], { widget: 'color' })).toBe('#636363');
  expect(at(5, ['#ff0000', '#0000ff'], { widget: 'color' })).toBe('#8c53a2');
  expect(at(5, ['#ff0000', '#0000ff'], { type: 'string' })).toBe('#ff0000');
});

test('directions turn at an even pace, opposite ones too', () => {
  const shape = { widget: 'direction' };
  expect(
    at(
      10 / 3,
      [
        [1, 0, 0],
        [0, 1, 0],
      ],
      shape,
    ),
  ).toEqual(near([Math.sqrt(3) / 2, 0.5, 0]));
  fc.assert(
    fc.property(direction, (from) => {
      const turned = at(2.5, [from, from.map((part) => -part)], shape);
      expect(Math.hypot(...turned)).toBeCloseTo(Math.hypot(...from), 9);
      expect(dot(unit(turned), unit(from))).toBeCloseTo(Math.SQRT1_2, 6);
    }),
    seeded,
  );
});

describe('a camera', () => {
  const shape = { widget: 'view' };
  const view = (normal, up = [0, 0, 1], scale = 1, focus = [0, 0, 0]) => ({ focus, normal, up, scale });

  test.each(EASINGS.map((easing) => [easing]))('keeps its horizon level with easing %s', (easing) => {
    const aslant = direction.filter(([x, y]) => x !== 0 || y !== 0);
    fc.assert(
      fc.property(fc.array(aslant, { minLength: 4, maxLength: 4 }), fc.nat(30), (normals, frame) => {
        const { normal, up } = at(
          frame,
          normals.map((one) => view(one)),
          shape,
          easing,
        );
        expect(unit(cross(up, normal))[2]).toBeCloseTo(0, 9);
      }),
      seeded,
    );
  });

  test('goes round the data to its far side, at the same height', () => {
    const { normal } = at(5, [view([0, -4, 3]), view([0, 4, 3])], shape);
    expect([Math.abs(normal[0]), normal[1], normal[2]]).toEqual(near([0.8, 0, 0.6]));
  });

  test('leaves and reaches any two views without a jump', () => {
    const pose = fc.tuple(direction, direction).filter(([normal, up]) => Math.hypot(...cross(normal, up)) > 0);
    fc.assert(
      fc.property(pose, pose, fc.constantFrom('linear', 'smooth'), (from, to, easing) => {
        for (const [frame, [normal, up]] of [
          [1e-7, from],
          [10 - 1e-7, to],
        ]) {
          const shown = at(frame, [view(...from), view(...to)], shape, easing);
          expect(shown.normal).toEqual(near(unit(normal), 5));
          expect(cross(shown.up, shown.normal)).toEqual(near(unit(cross(up, normal)), 5));
        }
      }),
      seeded,
    );
  });

  test('on a spline through quarter turns goes evenly all the way round', () => {
    const normalAt = (frame) => turnedAbout([0.8, 0, 0.6], [0, 0, 1], (frame * Math.PI) / 20);
    const views = [0, 10, 20, 30, 40].map((frame) => view(normalAt(frame)));
    for (const frame of [3, 17, 24, 39])
      expect(at(frame, views, shape, 'smooth').normal).toEqual(near(normalAt(frame)));
  });

  test('zooms geometrically, about a point that holds still in the picture', () => {
    const { center, scale } = at(
      5,
      [
        { center: [0, 0], scale: 100 },
        { center: [49.5, 0], scale: 1 },
      ],
      shape,
    );
    expect([scale, (50 - center[0]) / scale]).toEqual(near([10, 0.5]));
  });
});

test('a curve that overshoots stays within the limits, and whole numbers stay whole', () => {
  const frames = Array.from({ length: 11 }, (_, frame) => frame);
  const values = (ends, shape) => frames.map((frame) => at(frame, ends, shape, EASINGS[5]));
  expect(Math.min(...values([0, 1], {}))).toBeLessThan(0);
  expect(values([0, 1], { minimum: 0, maximum: 1 }).every((value) => value >= 0 && value <= 1)).toBe(true);
  expect(values([0.1, 5], { exclusiveMinimum: 0 }).every((value) => value > 0)).toBe(true);
  expect(
    values([[1], [9]], { items: { type: 'integer' } })
      .flat()
      .every(Number.isInteger),
  ).toBe(true);
  expect(at(5, [2, 8], { type: 'number', enum: [2, 8] })).toBe(2);
});

test('curves with different numbers of points blend by their heights', () => {
  const curves = [
    [
      [0, 0],
      [1, 1],
    ],
    [
      [0, 0],
      [0.5, 1],
      [1, 0],
    ],
  ];
  expect(at(5, curves, {})).toEqual([
    [0, 0],
    [0.5, 0.75],
    [1, 0.5],
  ]);
});

test('a member that is left out blends from its default, and kinds of a union step', () => {
  expect(at(5, [{}, { angle: 90 }], { properties: { angle: { default: 0 } } })).toEqual({ angle: 45 });
  const kind = (name) => ({ type: 'object', properties: { kind: { const: name }, size: {} } });
  const shape = { oneOf: [kind('ball'), kind('box')] };
  const [ball, box] = [
    { kind: 'ball', size: 0 },
    { kind: 'box', size: 2 },
  ];
  expect(at(5, [ball, box], shape)).toEqual(ball);
  expect(at(5, [ball, { ...ball, size: 2 }], shape).size).toBe(1);
});

test('edits leave one key to a frame, in order', () => {
  const track = keysOf(['a', 'b', 'c'], 'hold');
  const brief = (keys) => keys.map(({ frame, value }) => value + frame).join(' ');
  expect(brief(withMoved(track, ({ value }) => value === 'a', 20))).toBe('b10 a20');
  expect(brief(stretched(track, 21, 41))).toBe('a0 b20 c40');
  expect(brief(stretched(track, 21, 2))).toBe('a0 c1');
  expect(withValue(track, 5, 'd')[1]).toEqual({ frame: 5, value: 'd', easing: 'hold' });
});
