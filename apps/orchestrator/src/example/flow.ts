type Vec3 = [number, number, number];

/** The flow repeats after this time. */
export const PERIOD = 1;

const RING_RADIUS = 1;
const CORE_RADIUS = 0.21;
const WINDING_RADIUS = 0.42;
const STRANDS = 2;
const TURNS_PER_STRAND = 1.5;

export interface FlowSample {
  temperature: number;
  pressure: number;
  velocity: Vec3;
}

/** Where a strand crosses a half-plane through the z axis, and its unit direction: outward, around and up. */
function strandAt(phase: number): { out: number; up: number; direction: Vec3 } {
  const [out, up] = [WINDING_RADIUS * Math.cos(phase), WINDING_RADIUS * Math.sin(phase)];
  const tangent = [-TURNS_PER_STRAND * up, RING_RADIUS + out, TURNS_PER_STRAND * out];
  const size = Math.hypot(...tangent);
  return { out, up, direction: [tangent[0] / size, tangent[1] / size, tangent[2] / size] };
}

/**
 * A made-up flow to learn the product on, along one vertical line: a jet whose two strands wind about a ring and join
 * into a trefoil knot, in a weak swirl. It solves no equation.
 */
export function flowAbove(x: number, y: number, time: number): (z: number) => FlowSample {
  const angle = Math.atan2(y, x);
  const radius = Math.hypot(x, y);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turn = (2 * Math.PI * time) / PERIOD;
  const strands = Array.from({ length: STRANDS }, (_, i) =>
    strandAt(TURNS_PER_STRAND * angle + (2 * Math.PI * i + turn) / STRANDS),
  );
  // The jet fades out towards the axis, where the angle has no value.
  const offAxis = 1 - Math.exp(-((radius / 0.3) ** 4));
  const swirl = 0.4 * Math.exp(-(radius ** 2) / 2);
  const wake = 70 * radius ** 3 * Math.exp(-1.1 * radius ** 2);

  return (z) => {
    const velocity: Vec3 = [-swirl * y, swirl * x, swirl];
    let depth = 0;
    for (const { out, up, direction } of strands) {
      const outward = radius - RING_RADIUS - out;
      const upward = z - up;
      const ahead = outward * direction[0] + upward * direction[2];
      const core = offAxis * Math.exp((ahead * ahead - outward * outward - upward * upward) / CORE_RADIUS ** 2);
      depth += core;
      velocity[0] += 2 * core * (direction[0] * cos - direction[1] * sin);
      velocity[1] += 2 * core * (direction[0] * sin + direction[1] * cos);
      velocity[2] += 2 * core * direction[2];
    }
    return {
      temperature: 320 + wake * Math.cos(3 * angle + turn + 5 * radius + 2 * z) + 45 * z + 25 * depth,
      pressure: 1 - 0.6 * depth - 0.6 * swirl * swirl,
      velocity,
    };
  };
}
