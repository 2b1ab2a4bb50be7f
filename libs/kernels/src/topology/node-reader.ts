import { type Context, F64, gridAxes, isGrid, type Mesh, precisionOf, type Reals } from '@meshwire/mesh';

/** Reads the positions of any kind of mesh's nodes, without allocating. Make one for each loop. */
export class NodeReader {
  private readonly points?: Reals;
  private readonly axes: Float64Array[] = [];

  constructor(mesh: Mesh) {
    if (isGrid(mesh)) this.axes = gridAxes(mesh);
    else this.points = mesh.points;
  }

  /** Writes x, y and z from `at` on. */
  read(node: number, out: Reals, at: number): void {
    const { points, axes } = this;
    if (points) {
      out[at] = points[3 * node];
      out[at + 1] = points[3 * node + 1];
      out[at + 2] = points[3 * node + 2];
      return;
    }
    const row = (node / axes[0].length) | 0;
    const layer = (row / axes[1].length) | 0;
    out[at] = axes[0][node - row * axes[0].length];
    out[at + 1] = axes[1][row - layer * axes[1].length];
    out[at + 2] = axes[2][layer];
  }
}

/** Room for `count` positions in the mesh's own precision. */
export const allocatePoints = (mesh: Mesh, count: number, context: Context): Reals =>
  context.allocate(isGrid(mesh) ? F64 : precisionOf(mesh.points), 3 * count);
