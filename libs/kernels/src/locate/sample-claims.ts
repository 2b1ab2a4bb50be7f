import {
  defineJob,
  gridAxes,
  type GridMesh,
  type Mesh,
  Shape,
  type UniformMesh,
  type Variable,
  zoneDims,
} from '@meshwire/mesh';
import type { Reals } from '@meshwire/mesh';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { emptyBox, growBox, type PointMesh } from './zone-box.js';
import { layerAt, ZoneLocator } from './zone-locator.js';
import { ZoneSampler } from './zone-sampler.js';
import type { ZoneTree } from './zone-tree.js';
import { ZoneWeights } from './zone-weights.js';

// A claim tells which zone, counted through all domains, has a sample. The greatest claim wins, so the order in which
// threads make them cannot matter: a zone that holds the sample beats one that is only near, and then the first wins.
export const NO_CLAIM = -(2 ** 31);
const BEST_CLAIM = 2 ** 31 - 1;
export const zoneOfClaim = (claim: number): number => (claim < 0 ? -1 - claim : BEST_CLAIM - claim);

export interface Claiming<M extends Mesh = Mesh> {
  mesh: M;
  /** The number of the mesh's first zone among those of all domains. */
  firstZone: number;
  lattice: UniformMesh;
  reach: number;
  claims: Int32Array;
  /** The greatest of `sign` times the variable wins. Then only one part may run at a time. */
  ties?: { variable: Variable; sign: number; scores: Float64Array };
}

/** Writes the first and then the last index, along each axis, of the samples in a box. False where there are none. */
export function samplesInBox(lattice: UniformMesh, box: ArrayLike<number>, reach: number, range: Int32Array): boolean {
  const { origin, spacing, dims } = lattice;
  for (let axis = 0; axis < 3; axis++) {
    const first = Math.ceil((box[axis] - reach - origin[axis]) / spacing[axis]);
    const last = Math.floor((box[axis + 3] + reach - origin[axis]) / spacing[axis]);
    if (!(first <= last && last >= 0 && first < dims[axis])) return false;
    range[axis] = first > 0 ? first : 0;
    range[axis + 3] = last < dims[axis] ? last : dims[axis] - 1;
  }
  return true;
}

class Claimer {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly zs: Float64Array;
  private readonly sampler?: ZoneSampler;

  constructor(readonly claiming: Claiming) {
    [this.xs, this.ys, this.zs] = gridAxes(claiming.lattice);
    if (claiming.ties) this.sampler = new ZoneSampler(claiming.mesh);
  }

  claim(i: number, j: number, k: number, zone: number, isInside: boolean): void {
    const { claims, firstZone, ties } = this.claiming;
    const sample = i + this.xs.length * (j + this.ys.length * k);
    const claim = (isInside ? BEST_CLAIM : -1) - firstZone - zone;
    let held = claims[sample];
    if (ties && this.sampler) {
      this.sampler.moveTo(zone, this.xs[i], this.ys[j], this.zs[k]);
      const value = ties.sign * this.sampler.read(ties.variable, 0);
      const score = Number.isNaN(value) ? -Infinity : value;
      if (held !== NO_CLAIM && (score === ties.scores[sample] ? claim < held : score < ties.scores[sample])) return;
      ties.scores[sample] = score;
      claims[sample] = claim;
      return;
    }
    while (held < claim) {
      const found = Atomics.compareExchange(claims, sample, held, claim);
      held = found === held ? claim : found;
    }
  }
}

/** As a share of the zone: no further outside than this is inside, as far as rounding can tell. */
const ROUNDING = 1e-12;

/** Each node's weight is linear in the position, so a sample costs three dot products. */
function claimInTetrahedron(claimer: Claimer, zone: number, nodes: Int32Array, points: Reals, range: Int32Array): void {
  const x0 = points[3 * nodes[0]];
  const y0 = points[3 * nodes[0] + 1];
  const z0 = points[3 * nodes[0] + 2];
  const ax = points[3 * nodes[1]] - x0;
  const ay = points[3 * nodes[1] + 1] - y0;
  const az = points[3 * nodes[1] + 2] - z0;
  const bx = points[3 * nodes[2]] - x0;
  const by = points[3 * nodes[2] + 1] - y0;
  const bz = points[3 * nodes[2] + 2] - z0;
  const cx = points[3 * nodes[3]] - x0;
  const cy = points[3 * nodes[3] + 1] - y0;
  const cz = points[3 * nodes[3] + 2] - z0;
  const share = 1 / (ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx));
  if (!Number.isFinite(share)) return;
  const rx = share * (by * cz - bz * cy);
  const ry = share * (bz * cx - bx * cz);
  const rz = share * (bx * cy - by * cx);
  const sx = share * (cy * az - cz * ay);
  const sy = share * (cz * ax - cx * az);
  const sz = share * (cx * ay - cy * ax);
  const tx = share * (ay * bz - az * by);
  const ty = share * (az * bx - ax * bz);
  const tz = share * (ax * by - ay * bx);
  const { xs, ys, zs } = claimer;
  const { reach } = claimer.claiming;
  const rLeast = -reach * (Math.abs(rx) + Math.abs(ry) + Math.abs(rz));
  const sLeast = -reach * (Math.abs(sx) + Math.abs(sy) + Math.abs(sz));
  const tLeast = -reach * (Math.abs(tx) + Math.abs(ty) + Math.abs(tz));
  const uLeast = -reach * (Math.abs(rx + sx + tx) + Math.abs(ry + sy + ty) + Math.abs(rz + sz + tz));
  for (let k = range[2]; k <= range[5]; k++) {
    const z = zs[k] - z0;
    for (let j = range[1]; j <= range[4]; j++) {
      const y = ys[j] - y0;
      for (let i = range[0]; i <= range[3]; i++) {
        const x = xs[i] - x0;
        const r = rx * x + ry * y + rz * z;
        const s = sx * x + sy * y + sz * z;
        const t = tx * x + ty * y + tz * z;
        const u = 1 - r - s - t;
        // One branch that is hard to foresee costs less than four.
        if ((+(r >= rLeast) & +(s >= sLeast) & +(t >= tLeast) & +(u >= uLeast)) === 0) continue;
        claimer.claim(i, j, k, zone, r >= -ROUNDING && s >= -ROUNDING && t >= -ROUNDING && u >= -ROUNDING);
      }
    }
  }
}

function claimInZone(claimer: Claimer, zone: number, weights: ZoneWeights, range: Int32Array): void {
  const { xs, ys, zs } = claimer;
  const { reach } = claimer.claiming;
  weights.moveTo(zone);
  for (let k = range[2]; k <= range[5]; k++) {
    for (let j = range[1]; j <= range[4]; j++) {
      for (let i = range[0]; i <= range[3]; i++) {
        const distance = weights.weigh(xs[i], ys[j], zs[k]);
        if (distance <= reach) claimer.claim(i, j, k, zone, distance <= reach * 2 ** -24);
      }
    }
  }
}

/** The items are zones. Visiting the samples in each one's box needs no index, and reads the mesh straight through. */
export const claimByZone = defineJob('claimByZone', (claiming: Claiming<PointMesh>, { begin, end }) => {
  const { mesh, lattice, reach } = claiming;
  const claimer = new Claimer(claiming);
  const cursor = new ZoneCursor(mesh);
  const weights = new ZoneWeights(mesh);
  const box = new Float64Array(6);
  const range = new Int32Array(6);
  for (let zone = begin; zone < end; zone++) {
    if (mesh.ghosts?.[zone]) continue;
    cursor.moveTo(zone);
    emptyBox(box);
    growBox(box, cursor, mesh.points);
    if (!samplesInBox(lattice, box, reach, range)) continue;
    if (cursor.shape === Shape.tetrahedron) claimInTetrahedron(claimer, zone, cursor.nodes, mesh.points, range);
    else claimInZone(claimer, zone, weights, range);
  }
});

/** The items are the rows of the samples in `range`, which is that of the grid's bounds. */
export const claimByRow = defineJob(
  'claimByRow',
  (claiming: Claiming<GridMesh> & { range: Int32Array; tree: ZoneTree }, { begin, end }) => {
    const { mesh, range, reach } = claiming;
    const claimer = new Claimer(claiming);
    const locator = new ZoneLocator(mesh, claiming.tree, reach);
    const { xs, ys, zs } = claimer;
    const [alongX, alongY, alongZ] = gridAxes(mesh);
    const isOn = (axis: Float64Array, value: number) => (value - axis[0]) * (axis[axis.length - 1] - value) >= 0;
    const columns = Int32Array.from(xs, (x) => layerAt(alongX, x));
    const [nx, ny] = zoneDims(mesh);
    const rowsPerLayer = range[4] - range[1] + 1;
    for (let row = begin; row < end; row++) {
      const j = range[1] + (row % rowsPerLayer);
      const k = range[2] + Math.floor(row / rowsPerLayer);
      const first = nx * (layerAt(alongY, ys[j]) + ny * layerAt(alongZ, zs[k]));
      const isRowOn = isOn(alongY, ys[j]) && isOn(alongZ, zs[k]);
      for (let i = range[0]; i <= range[3]; i++) {
        const zone = first + columns[i];
        if (!mesh.ghosts?.[zone]) claimer.claim(i, j, k, zone, isRowOn && isOn(alongX, xs[i]));
        else if (locator.find(xs[i], ys[j], zs[k]) >= 0)
          claimer.claim(i, j, k, locator.found.zone, locator.distance === 0);
      }
    }
  },
);
