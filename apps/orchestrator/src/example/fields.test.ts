import { expect, test } from 'vitest';
import { fieldsOf } from './fields.js';
import { flowAbove, PERIOD } from './flow.js';

test('the strain rate and vorticity are those of the velocity', () => {
  const [point, step] = [[1.3, 0.2, 0.1], 1e-3];
  const { zones } = fieldsOf({ origin: point.map((x) => x - step / 2), spacing: step, zones: [1, 1, 1] }, 0);
  const velocityAt = ([x, y, z]) => flowAbove(x, y, 0)(z).velocity;
  const slope = (component, axis) =>
    (velocityAt(point.with(axis, point[axis] + 1e-7))[component] - velocityAt(point)[component]) / 1e-7;
  const [[, , vorticity], [, , strainRate]] = zones;
  expect(strainRate[1]).toBeCloseTo((slope(0, 1) + slope(1, 0)) / 2, 2);
  expect(strainRate[8]).toBeCloseTo(slope(2, 2), 2);
  expect(vorticity[0]).toBeCloseTo(
    Math.hypot(slope(2, 1) - slope(1, 2), slope(0, 2) - slope(2, 0), slope(1, 0) - slope(0, 1)),
    2,
  );
});

test('the flow repeats, and has no seam where the angle wraps', () => {
  const pressure = (y, time) => flowAbove(-1.1, y, time)(0.3).pressure;
  expect(pressure(0.2, PERIOD)).toBeCloseTo(pressure(0.2, 0), 10);
  expect(pressure(1e-9, 0.3)).toBeCloseTo(pressure(-1e-9, 0.3), 6);
});
