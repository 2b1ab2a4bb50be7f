import {
  type Bounds,
  type Context,
  type Dataset,
  defineJob,
  derived,
  emptyBounds,
  gridAxes,
  type GridMesh,
  isGrid,
  type Lazy,
  mapDomains,
  type Mesh,
  nodeCount,
  type Reals,
  unionOfBounds,
} from '@meshwire/mesh';
import { inBatches, LIGHT_PART } from './parts.js';
import { ignoredItems } from './real.js';

function widen(box: Float64Array, points: Reals, ignored: Uint8Array | undefined, begin: number, end: number): void {
  let x0 = box[0];
  let y0 = box[1];
  let z0 = box[2];
  let x1 = box[3];
  let y1 = box[4];
  let z1 = box[5];
  for (let node = begin; node < end; node++) {
    if (ignored !== undefined && ignored[node] !== 0) continue;
    const x = points[3 * node];
    const y = points[3 * node + 1];
    const z = points[3 * node + 2];
    if (x < x0) x0 = x;
    if (x > x1) x1 = x;
    if (y < y0) y0 = y;
    if (y > y1) y1 = y;
    if (z < z0) z0 = z;
    if (z > z1) z1 = z;
  }
  box[0] = x0;
  box[1] = y0;
  box[2] = z0;
  box[3] = x1;
  box[4] = y1;
  box[5] = z1;
}

const boundPoints = defineJob(
  'boundPoints',
  ({ points, ignored }: { points: Reals; ignored?: Uint8Array }, { begin, end }): Bounds => {
    const box = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
    inBatches((_, first, last) => widen(box, points, ignored, first, last), box, begin, end);
    return { min: [box[0], box[1], box[2]], max: [box[3], box[4], box[5]] };
  },
);

/** For each axis, 1 at the indices that a counted node has. */
function usedIndices({ dims: [nx, ny, nz] }: GridMesh, ignored: Uint8Array): Uint8Array[] {
  const used = [new Uint8Array(nx), new Uint8Array(ny), new Uint8Array(nz)];
  for (let k = 0, node = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++) if (ignored[node++] === 0) used[0][i] = used[1][j] = used[2][k] = 1;
    }
  }
  return used;
}

function gridBounds(mesh: GridMesh, ignored: Uint8Array | undefined): Bounds {
  const bounds = emptyBounds();
  const used = ignored && usedIndices(mesh, ignored);
  gridAxes(mesh).forEach((coordinates, axis) =>
    coordinates.forEach((value, i) => {
      if (used?.[axis][i] === 0) return;
      bounds.min[axis] = Math.min(bounds.min[axis], value);
      bounds.max[axis] = Math.max(bounds.max[axis], value);
    }),
  );
  return bounds;
}

/** Of the nodes that real zones use. */
export function boundsOf(source: Lazy<Mesh>): Lazy<Bounds> {
  return derived(source, 'bounds', async (mesh, context) => {
    if (nodeCount(mesh) === 0) return emptyBounds();
    const ignored = await ignoredItems(source, 'node', context);
    if (isGrid(mesh)) return gridBounds(mesh, ignored);
    return unionOfBounds(
      await context.parallel(boundPoints, { points: mesh.points, ignored }, nodeCount(mesh), LIGHT_PART / 16),
    );
  });
}

export async function datasetBounds(dataset: Dataset, context: Context): Promise<Bounds> {
  return unionOfBounds(await mapDomains(dataset, context, (domain, scope) => scope.get(boundsOf(domain.mesh))));
}
