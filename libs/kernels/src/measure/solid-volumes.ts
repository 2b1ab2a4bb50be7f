// Both take the nodes' positions less the first one's, and are negative for a zone that is wound inside out.

export function tetrahedronVolume(p: Float64Array): number {
  return (
    (p[3] * (p[7] * p[11] - p[8] * p[10]) + p[4] * (p[8] * p[9] - p[6] * p[11]) + p[5] * (p[6] * p[10] - p[7] * p[9])) /
    6
  );
}

/**
 * Twelve times the signed volume between 0, 0, 0 and a bilinear quad, whose corners' coordinates start at a, b, c and d.
 * Its vector area is at right angles to both diagonals, so one end of each will do for its centre.
 */
export function quadCone(p: Float64Array, a: number, b: number, c: number, d: number): number {
  const ux = p[c] - p[a];
  const uy = p[c + 1] - p[a + 1];
  const uz = p[c + 2] - p[a + 2];
  const vx = p[d] - p[b];
  const vy = p[d + 1] - p[b + 1];
  const vz = p[d + 2] - p[b + 2];
  return (
    (p[a] + p[b]) * (uy * vz - uz * vy) +
    (p[a + 1] + p[b + 1]) * (uz * vx - ux * vz) +
    (p[a + 2] + p[b + 2]) * (ux * vy - uy * vx)
  );
}

export function hexahedronVolume(p: Float64Array): number {
  const near = quadCone(p, 0, 12, 21, 9) + quadCone(p, 0, 3, 15, 12) + quadCone(p, 0, 9, 6, 3);
  return (near + quadCone(p, 3, 6, 18, 15) + quadCone(p, 9, 21, 18, 6) + quadCone(p, 12, 15, 18, 21)) / 12;
}
