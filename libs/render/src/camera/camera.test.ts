import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cameraOf, project } from './camera.js';
import { directionFor, frame, planeOf } from './framing.js';
import { pan, rotate, zoom } from './navigate.js';
import { add, cornersOf, cross, dot, length, times, unit } from './vector.js';

const seeded = { seed: 7 };
const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
const vector = fc.tuple(between(-1, 1), between(-1, 1), between(-1, 1));
const direction = vector.filter((one) => length(one) > 0.1).map(unit);
const pixel = fc.tuple(between(-300, 300), between(-300, 300));
const lenses = fc.record({ center: fc.constant([350, 310]), radius: fc.constant(300), perspective: fc.boolean() });
const views = fc.record({ focus: vector, normal: direction, up: vector, scale: between(0.1, 9) });
const front = { focus: [0, 0, 0], normal: [0, 0, 1], up: [0, 1, 0], scale: 2 };
const parallel = { center: [400, 300], radius: 300, perspective: false };
const closeTo = (values) => values.map((value) => expect.closeTo(value, 6));

test('the scale spans half the shorter side, with x to the right and y up', () => {
  expect(project(cameraOf(front, parallel), [1, 2, 5])).toEqual([550, 0]);
});

test('a camera has square axes even if its view has none', () => {
  for (const view of [{ up: [0, 0, 3] }, { up: [0, 0, 0] }, { normal: [0, 0, 0] }]) {
    const { right, up, normal } = cameraOf({ ...front, ...view }, parallel);
    expect(dot(cross(right, up), normal)).toBeCloseTo(1, 12);
  }
});

describe('navigation', () => {
  test('the near side of the data follows a rotating drag', () => {
    const seen = (by) => project(cameraOf(rotate(front, parallel, by), parallel), [0, 0, 1]);
    expect(seen([300, 0])).toEqual(closeTo([550, 300]));
    expect(seen([0, 300])).toEqual(closeTo([400, 450]));
  });

  test('a pan moves the focus with the pointer', () => {
    const moves = (view, lens, by) => {
      const seen = project(cameraOf(pan(view, lens, by), lens), view.focus);
      expect(seen).toEqual(closeTo([lens.center[0] + by[0], lens.center[1] + by[1]]));
    };
    fc.assert(fc.property(views, lenses, pixel, moves), seeded);
  });

  test('a zoom holds what is under the cursor', () => {
    const holds = (view, lens, [x, y], factor) => {
      const camera = cameraOf(view, lens);
      const point = add(view.focus, add(times(camera.right, x / 300), times(camera.up, y / 300)));
      const zoomed = zoom(view, lens, factor, project(camera, point));
      expect(zoomed.scale).toBeCloseTo(view.scale / factor, 12);
      expect(project(cameraOf(zoomed, lens), point)).toEqual(closeTo(project(camera, point)));
    };
    fc.assert(fc.property(views, lenses, pixel, between(0.2, 5), holds), seeded);
  });
});

describe('framing', () => {
  test.each([1e-9, 1, 1e9])('bounds of size %d fill the room and stay inside it', (size) => {
    const fills = (sides, lens) => {
      const min = times([1e3, -1e3, 5], size);
      const bounds = { min, max: add(min, times(sides, size)) };
      const camera = cameraOf(frame(bounds, directionFor(bounds), lens, 500, 400), lens);
      const reaches = cornersOf(bounds)
        .map((corner) => project(camera, corner))
        .map(([x, y]) => Math.max(Math.abs(x - 350) / 250, Math.abs(y - 310) / 200));
      expect(Math.max(...reaches)).toBeCloseTo(1, 2);
    };
    fc.assert(fc.property(fc.tuple(between(0, 1), between(0.01, 1), between(0, 1)), lenses, fills), seeded);
  });

  test('no plane is seen edge-on', () => {
    const faces = (normal) => {
      const { right, up } = cameraOf({ ...front, normal }, parallel);
      const points = [right, up, times(right, -2), add(right, up)];
      const chosen = directionFor({ min: [-1, -1, -1], max: [1, 1, 1] }, planeOf(points));
      expect(Math.abs(dot(chosen.normal, normal))).toBeGreaterThanOrEqual(0.599);
    };
    fc.assert(fc.property(direction, faces), seeded);
  });

  test('a solid lies in no plane', () => {
    expect(planeOf(cornersOf({ min: [0, 0, 0], max: [1, 2, 3] }))).toBeUndefined();
  });
});
