type Vec3 = [number, number, number];

export interface FlowSample {
  temperature: number;
  pressure: number;
  /** The magnitude of the vorticity. */
  vorticity: number;
  velocity: Vec3;
  /** By rows. */
  strainRate: number[];
}

/** The flow repeats after this time. */
export const PERIOD = 1;

const RING_RADIUS = 1;
const CORE_RADIUS = 0.21;
const WINDING_RADIUS = 0.42;
const STRANDS = 2;
const HALF_TWISTS = 3;
const STEP = 1e-4;

/**
 * Two strands that wind about a ring and join into a trefoil knot. It gives how deep a point lies in their Gaussian
 * cores, from 0 to 1, and that times the direction of the strands.
 */
function knot(x: number, y: number, z: number, time: number): { depth: number; along: Vec3 } {
  const angle = Math.atan2(y, x);
  const radius = Math.hypot(x, y);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const winding = HALF_TWISTS / STRANDS;
  // Fades out towards the axis, where the angle has no value.
  const offAxis = 1 - Math.exp(-((radius / 0.3) ** 4));
  const along: Vec3 = [0, 0, 0];
  let depth = 0;
  for (let strand = 0; strand < STRANDS; strand++) {
    const phase = winding * angle + (2 * Math.PI * (strand + time / PERIOD)) / STRANDS;
    const [out, up] = [WINDING_RADIUS * Math.cos(phase), WINDING_RADIUS * Math.sin(phase)];
    const tangent = [-winding * up, RING_RADIUS + out, winding * out];
    const size = Math.hypot(...tangent);
    const [outward, upward] = [radius - RING_RADIUS - out, z - up];
    const ahead = (outward * tangent[0] + upward * tangent[2]) / size;
    const core = offAxis * Math.exp(-(outward ** 2 + upward ** 2 - ahead ** 2) / CORE_RADIUS ** 2);
    depth += core;
    along[0] += (core * (tangent[0] * cos - tangent[1] * sin)) / size;
    along[1] += (core * (tangent[0] * sin + tangent[1] * cos)) / size;
    along[2] += (core * tangent[2]) / size;
  }
  return { depth, along };
}

/** A jet along the knot, in a weak swirl about the z axis. */
function velocityAt(x: number, y: number, z: number, time: number): Vec3 {
  const { along } = knot(x, y, z, time);
  const swirl = 0.4 * Math.exp(-(x * x + y * y) / 2);
  return [2 * along[0] - swirl * y, 2 * along[1] + swirl * x, 2 * along[2] + swirl];
}

/** A made-up flow to learn the product on. It solves no equation, but its derived fields agree with its velocity. */
export function flowAt(x: number, y: number, z: number, time: number): FlowSample {
  const velocity = velocityAt(x, y, z, time);
  const moved = [velocityAt(x + STEP, y, z, time), velocityAt(x, y + STEP, z, time), velocityAt(x, y, z + STEP, time)];
  const slope = (component: number, axis: number) => (moved[axis][component] - velocity[component]) / STEP;
  const { depth } = knot(x, y, z, time);
  const radius = Math.hypot(x, y);
  const turn = 3 * Math.atan2(y, x) + (2 * Math.PI * time) / PERIOD;
  const wake = Math.cos(turn + 5 * radius + 2 * z) * radius ** 3 * Math.exp(-1.1 * radius ** 2);
  return {
    temperature: 320 + 70 * wake + 45 * z + 25 * depth,
    pressure: 1 - 0.6 * depth - 0.1 * Math.exp(-(radius ** 2)),
    vorticity: Math.hypot(slope(2, 1) - slope(1, 2), slope(0, 2) - slope(2, 0), slope(1, 0) - slope(0, 1)),
    velocity,
    strainRate: [0, 1, 2].flatMap((row) => [0, 1, 2].map((column) => (slope(row, column) + slope(column, row)) / 2)),
  };
}
