import { gridAxes, isGrid, type Mesh, zoneDims } from '@meshwire/mesh';
import { boxOfZone } from './zone-box.js';
import { FAN, type ZoneTree } from './zone-tree.js';
import { ZoneWeights } from './zone-weights.js';

/** The layer of a rising or falling axis that holds the value, or else the nearest. */
export function layerAt(axis: Float64Array, value: number): number {
  const sign = axis[axis.length - 1] < axis[0] ? -1 : 1;
  let low = 0;
  for (let high = axis.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (sign * axis[middle] <= sign * value) low = middle;
    else high = middle;
  }
  return low;
}

/** Finds the real zone at a point, and the weights to interpolate with. Make one for each loop, on any thread. */
export class ZoneLocator {
  /** After a find, it is at the zone, with the weights of its nodes. */
  readonly found: ZoneWeights;
  /** After a find, how far outside the zone the point is. */
  distance = Infinity;
  private zone = -1;
  private readonly point = new Float64Array(3);
  private readonly box = new Float64Array(6);
  private readonly axes?: Float64Array[];
  private readonly layers: number[] = [];
  /** No further than this from a zone is in it, as far as rounding can tell. */
  private readonly rounding: number;

  /** @param reach how far outside a zone a point may be; left out, enough for float32 coordinates near the mesh */
  constructor(
    private readonly mesh: Mesh,
    private readonly tree: ZoneTree,
    private readonly reach = tree.size * 2 ** -22,
  ) {
    this.found = new ZoneWeights(mesh);
    this.rounding = tree.size * 2 ** -46;
    if (!isGrid(mesh)) return;
    this.axes = gridAxes(mesh);
    this.layers = zoneDims(mesh);
  }

  /**
   * The zone that holds the point, or else the nearest within reach, or else -1.
   * @param hint a real zone to try first, such as the last one found along a path
   */
  find(x: number, y: number, z: number, hint = -1): number {
    const { point, tree } = this;
    point[0] = x;
    point[1] = y;
    point[2] = z;
    this.zone = -1;
    this.distance = Infinity;
    if (this.axes && this.findInGrid(this.axes)) return this.zone;
    if (this.axes) this.searchAround(this.axes);
    else if (tree.zones.length > 0 && !(hint >= 0 && this.tryZone(hint))) this.searchBox(tree.levels.length - 1, 0);
    if (this.zone >= 0 && this.zone !== this.found.zone) {
      this.found.moveTo(this.zone);
      this.found.weigh(x, y, z);
    }
    return this.zone;
  }

  /** One component of a variable on nodes, at the point that was last found. */
  interpolate(values: ArrayLike<number>, components = 1, component = 0): number {
    const { nodes, weights, count } = this.found;
    let sum = 0;
    for (let i = 0; i < count; i++) if (weights[i] !== 0) sum += weights[i] * values[nodes[i] * components + component];
    return sum;
  }

  /** The usual case, a point within a real zone, where the weights are products of shares along the axes. */
  private findInGrid(axes: Float64Array[]): boolean {
    const { point, layers, found, box: shares } = this;
    let zone = 0;
    let dimension = 0;
    for (let axis = 0, stride = 1; axis < 3; stride *= layers[axis++]) {
      const along = axes[axis];
      const layer = layerAt(along, point[axis]);
      zone += layer * stride;
      if (along.length === 1 && point[axis] === along[0]) continue;
      const share = (shares[dimension++] = (point[axis] - along[layer]) / (along[layer + 1] - along[layer]));
      if (!(share >= 0 && share <= 1)) return false;
    }
    if (this.mesh.ghosts?.[zone]) return false;
    found.moveTo((this.zone = zone));
    for (let corner = 0; corner < found.count; corner++) {
      // Corners go round each face, so the third and fourth swap their first bit.
      const bits = corner ^ ((corner >> 1) & 1);
      let weight = 1;
      for (let axis = 0; axis < dimension; axis++) weight *= (bits >> axis) & 1 ? shares[axis] : 1 - shares[axis];
      found.weights[corner] = weight;
    }
    this.distance = 0;
    return true;
  }

  /** For a point off a grid, or in or against one of its ghosts. */
  private searchAround(axes: Float64Array[]): void {
    const { point, reach, layers, box } = this;
    if (layers.includes(0)) return;
    for (let axis = 0; axis < 3; axis++) {
      const [a, b] = [layerAt(axes[axis], point[axis] - reach), layerAt(axes[axis], point[axis] + reach)];
      box[axis] = Math.min(a, b);
      box[axis + 3] = Math.max(a, b);
    }
    const [i0, j0, k0, i1, j1, k1] = box;
    for (let k = k0; k <= k1; k++) {
      for (let j = j0; j <= j1; j++) {
        for (let i = i0; i <= i1; i++) {
          const zone = i + layers[0] * (j + layers[1] * k);
          if (!this.mesh.ghosts?.[zone] && this.tryZone(zone)) return;
        }
      }
    }
  }

  private searchBox(level: number, box: number): boolean {
    const { origin, size, levels, zones } = this.tree;
    // The boxes were rounded to float32.
    if (!this.isNear(levels[level], 6 * box, origin, this.reach + size * 2 ** -22)) return false;
    const last = Math.min(FAN * (box + 1), level === 0 ? zones.length : levels[level - 1].length / 6);
    for (let child = FAN * box; child < last; child++) {
      if (level === 0 ? this.tryZone(zones[child]) : this.searchBox(level - 1, child)) return true;
    }
    return false;
  }

  private isNear(boxes: ArrayLike<number>, at: number, origin: ArrayLike<number>, margin: number): boolean {
    for (let axis = 0; axis < 3; axis++) {
      const value = this.point[axis] - origin[axis];
      if (!(value >= boxes[at + axis] - margin && value <= boxes[at + axis + 3] + margin)) return false;
    }
    return true;
  }

  /** Remembers the zone if it is the nearest so far. True where there can be no better one. */
  private tryZone(zone: number): boolean {
    const { found, box, point, reach } = this;
    found.moveTo(zone);
    boxOfZone(found, box);
    if (!this.isNear(box, 0, found.origin, reach)) return false;
    const distance = found.weigh(point[0], point[1], point[2]);
    if (!(distance <= reach && distance < this.distance)) return false;
    this.zone = zone;
    this.distance = distance <= this.rounding ? 0 : distance;
    return this.distance === 0;
  }
}
