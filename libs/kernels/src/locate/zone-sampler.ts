import { type Bounds, gridAxes, isGrid, length, type Mesh, subtract, type Variable, zoneDims } from '@meshwire/mesh';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { trilinear, ZoneWeights } from './zone-weights.js';

/** How far outside the data a point still counts as on it: enough for float32 coordinates, and for rounding far out. */
export function reachOf({ min, max }: Bounds): number {
  return length(subtract(max, min)) * 2 ** -22 + (length(min) + length(max)) * 2 ** -50;
}

/** Reads variables at points whose zones are known. Make one for each loop. */
export class ZoneSampler {
  /** After `moveTo`, the zone's nodes, and their weights at the point. */
  readonly cursor: ZoneCursor;
  weights: Float64Array = new Float64Array(8);
  private zone = -1;
  private readonly general?: ZoneWeights;
  private readonly axes: Float64Array[] = [];
  private readonly layers: number[] = [];
  private readonly shares = new Float64Array(4);

  constructor(mesh: Mesh) {
    if (isGrid(mesh)) [this.axes, this.layers] = [gridAxes(mesh), zoneDims(mesh)];
    else this.general = new ZoneWeights(mesh);
    this.cursor = this.general ?? new ZoneCursor(mesh);
  }

  moveTo(zone: number, x: number, y: number, z: number): void {
    const { general, axes, layers, shares } = this;
    if (zone !== this.zone) this.cursor.moveTo((this.zone = zone));
    if (general) {
      general.weigh(x, y, z);
      this.weights = general.weights;
      return;
    }
    // The corners of a flat grid's zone are the first of a brick's, so the axes that it lacks come last, at 0.
    for (let axis = 0, rest = zone, used = 0; axis < 3; axis++) {
      const along = axes[axis];
      if (along.length === 1) continue;
      const layer = rest % layers[axis];
      rest = (rest / layers[axis]) | 0;
      const share = ((axis === 0 ? x : axis === 1 ? y : z) - along[layer]) / (along[layer + 1] - along[layer]);
      shares[used++] = share > 0 ? (share < 1 ? share : 1) : 0;
    }
    trilinear(shares[0], shares[1], shares[2], this.weights);
  }

  /** A node without weight has no say, even where it is NaN. */
  read({ values, components, centering }: Variable, component: number): number {
    if (centering === 'zone') return values[this.zone * components + component];
    const { weights, cursor } = this;
    let sum = 0;
    for (let i = 0; i < cursor.count; i++) {
      if (weights[i] !== 0) sum += weights[i] * values[cursor.nodes[i] * components + component];
    }
    return sum;
  }
}
