// The two commonest zones, written out. Both take the nodes' positions, and the point's, less the first node's.
import type { Vec3 } from '@meshwire/mesh';

/** Writes the weights, and tells whether the point is inside. */
export function weighInTetrahedron(p: Float64Array, point: Vec3, weights: Float64Array): boolean {
  const nx = p[7] * p[11] - p[8] * p[10];
  const ny = p[8] * p[9] - p[6] * p[11];
  const nz = p[6] * p[10] - p[7] * p[9];
  const share = 1 / (p[3] * nx + p[4] * ny + p[5] * nz);
  const mx = p[4] * point[2] - p[5] * point[1];
  const my = p[5] * point[0] - p[3] * point[2];
  const mz = p[3] * point[1] - p[4] * point[0];
  const r = (weights[1] = share * (point[0] * nx + point[1] * ny + point[2] * nz));
  const s = (weights[2] = share * (mx * p[9] + my * p[10] + mz * p[11]));
  const t = (weights[3] = -share * (mx * p[6] + my * p[7] + mz * p[8]));
  return (weights[0] = 1 - r - s - t) >= 0 && r >= 0 && s >= 0 && t >= 0;
}

const MOST_STEPS = 24;

/** Writes the point's place in the unit cube, by Newton's method, and tells whether it is inside. */
export function placeInHexahedron(p: Float64Array, point: Vec3, place: Float64Array): boolean {
  // The position is r p₁ + s p₃ + t p₄ + r s a + r t b + s t c + r s t d.
  const ax = p[6] - p[3] - p[9];
  const ay = p[7] - p[4] - p[10];
  const az = p[8] - p[5] - p[11];
  const bx = p[15] - p[3] - p[12];
  const by = p[16] - p[4] - p[13];
  const bz = p[17] - p[5] - p[14];
  const cx = p[21] - p[9] - p[12];
  const cy = p[22] - p[10] - p[13];
  const cz = p[23] - p[11] - p[14];
  const dx = p[18] - p[15] - p[21] + p[12] - ax;
  const dy = p[19] - p[16] - p[22] + p[13] - ay;
  const dz = p[20] - p[17] - p[23] + p[14] - az;
  let r = 0.5;
  let s = 0.5;
  let t = 0.5;
  let stride = Infinity;
  for (let step = 0; step < MOST_STEPS && stride >= 1e-9; step++) {
    const rx = p[3] + s * ax + t * (bx + s * dx);
    const ry = p[4] + s * ay + t * (by + s * dy);
    const rz = p[5] + s * az + t * (bz + s * dz);
    const sx = p[9] + r * ax + t * (cx + r * dx);
    const sy = p[10] + r * ay + t * (cy + r * dy);
    const sz = p[11] + r * az + t * (cz + r * dz);
    const tx = p[12] + r * bx + s * (cx + r * dx);
    const ty = p[13] + r * by + s * (cy + r * dy);
    const tz = p[14] + r * bz + s * (cz + r * dz);
    const wx = point[0] - r * rx - s * (p[9] + t * cx) - t * p[12];
    const wy = point[1] - r * ry - s * (p[10] + t * cy) - t * p[13];
    const wz = point[2] - r * rz - s * (p[11] + t * cz) - t * p[14];
    const nx = sy * tz - sz * ty;
    const ny = sz * tx - sx * tz;
    const nz = sx * ty - sy * tx;
    const mx = ry * wz - rz * wy;
    const my = rz * wx - rx * wz;
    const mz = rx * wy - ry * wx;
    const share = 1 / (rx * nx + ry * ny + rz * nz);
    const dr = share * (wx * nx + wy * ny + wz * nz);
    const ds = share * (mx * tx + my * ty + mz * tz);
    const dt = -share * (mx * sx + my * sy + mz * sz);
    stride = Math.abs(dr) + Math.abs(ds) + Math.abs(dt);
    if (!(stride < Infinity)) break;
    r += dr;
    s += ds;
    t += dt;
  }
  place[0] = r;
  place[1] = s;
  place[2] = t;
  return stride < 1e-9 && r >= 0 && r <= 1 && s >= 0 && s <= 1 && t >= 0 && t <= 1;
}
