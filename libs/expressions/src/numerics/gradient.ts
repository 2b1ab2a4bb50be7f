import { NodeReader, nodesToZones, ZONE_PART, ZoneCursor, ZoneGeometry, zonesToNodes } from '@meshwire/kernels';
import {
  type Centering,
  type Context,
  defineJob,
  F64,
  gridAxes,
  type GridMesh,
  I32,
  type Mesh,
  nodeCount,
  precisionOf,
  type Reals,
  SHAPE_DIMENSIONS,
  type StructuredMesh,
  type Variable,
  type Vec3,
  zoneCount,
  zoneDims,
} from '@meshwire/mesh';

export const itemDims = (mesh: StructuredMesh, centering: Centering): Vec3 =>
  centering === 'node' ? mesh.dims : zoneDims(mesh);

/** The slope that fits some steps best, within the line, plane or space that they span. */
class SlopeFit {
  /** The sums of each step times itself, by rows, and then of each step times its rise. */
  private readonly sums = new Float64Array(12);

  add(x: number, y: number, z: number, rise: number): void {
    const { sums } = this;
    for (let row = 0; row < 4; row++) {
      const factor = row === 0 ? x : row === 1 ? y : row === 2 ? z : rise;
      sums[3 * row] += factor * x;
      sums[3 * row + 1] += factor * y;
      sums[3 * row + 2] += factor * z;
    }
  }

  /** Writes the slope and starts afresh. False, with a slope of 0, where the steps span less than `dimension`. */
  finish(dimension: number, out: Reals, at: number): boolean {
    const m = this.sums;
    const trace = m[0] + m[4] + m[8];
    let determinant = trace;
    if (dimension === 2) {
      // The cofactors of a flat set of steps are its normal times itself. Adding them holds the slope in the plane.
      const xx = m[4] * m[8] - m[5] * m[5];
      const yy = m[0] * m[8] - m[2] * m[2];
      const zz = m[0] * m[4] - m[1] * m[1];
      const xy = m[2] * m[5] - m[1] * m[8];
      const xz = m[1] * m[5] - m[2] * m[4];
      const yz = m[1] * m[2] - m[0] * m[5];
      const weight = trace / (xx + yy + zz);
      m[0] += weight * xx;
      m[4] += weight * yy;
      m[8] += weight * zz;
      m[3] = m[1] += weight * xy;
      m[6] = m[2] += weight * xz;
      m[7] = m[5] += weight * yz;
    }
    if (dimension > 1) determinant = this.triple(0, 3, 6);
    const isSound = determinant > 0 && determinant < Infinity && dimension > 0;
    for (let axis = 0; axis < 3; axis++) {
      const part = dimension > 1 ? this.triple(9, 3 * ((axis + 1) % 3), 3 * ((axis + 2) % 3)) : m[9 + axis];
      out[at + axis] = isSound ? part / determinant : 0;
    }
    m.fill(0);
    return isSound;
  }

  private triple(a: number, b: number, c: number): number {
    const m = this.sums;
    return (
      m[a] * (m[b + 1] * m[c + 2] - m[b + 2] * m[c + 1]) +
      m[a + 1] * (m[b + 2] * m[c] - m[b] * m[c + 2]) +
      m[a + 2] * (m[b] * m[c + 1] - m[b + 1] * m[c])
    );
  }
}

const differenceOnGrid = defineJob(
  'gridGradient',
  (args: { axes: Float64Array[]; values: Reals; out: Reals }, { begin, end }) => {
    const { axes, values, out } = args;
    for (let axis = 0, stride = 1; axis < 3; stride *= axes[axis++].length) {
      const along = axes[axis];
      for (let item = begin; item < end; item++) {
        const i = ((item / stride) | 0) % along.length;
        const back = +(i > 0);
        const on = +(i < along.length - 1);
        out[3 * item + axis] =
          back + on === 0
            ? 0
            : (values[item + on * stride] - values[item - back * stride]) / (along[i + on] - along[i - back]);
      }
    }
  },
);

/** Central differences, one-sided at the ends, and between zone centres for a zone variable. */
export async function gridGradient({ values, centering }: Variable, mesh: GridMesh, context: Context): Promise<Reals> {
  const centers = (along: Float64Array) =>
    along.length > 1 ? along.subarray(1).map((x, i) => (x + along[i]) / 2) : along;
  const axes = centering === 'node' ? gridAxes(mesh) : gridAxes(mesh).map(centers);
  const out = context.allocate(precisionOf(values), 3 * values.length);
  await context.parallel(differenceOnGrid, { axes, values, out }, values.length, ZONE_PART);
  return out;
}

const differenceLogically = defineJob(
  'logicalGradient',
  (args: { dims: Vec3; places: Reals; values: Reals; out: Reals }, { begin, end }) => {
    const { dims, places, values, out } = args;
    const dimension = dims.filter((count) => count > 1).length;
    const fit = new SlopeFit();
    for (let item = begin; item < end; item++) {
      for (let axis = 0, stride = 1; axis < 3; stride *= dims[axis++]) {
        const i = ((item / stride) | 0) % dims[axis];
        const a = i > 0 ? item - stride : item;
        const b = i < dims[axis] - 1 ? item + stride : item;
        if (a !== b)
          fit.add(
            places[3 * b] - places[3 * a],
            places[3 * b + 1] - places[3 * a + 1],
            places[3 * b + 2] - places[3 * a + 2],
            values[b] - values[a],
          );
      }
      fit.finish(dimension, out, 3 * item);
    }
  },
);

const readPositions = defineJob('nodePositions', ({ mesh, out }: { mesh: Mesh; out: Float64Array }, { begin, end }) => {
  const reader = new NodeReader(mesh);
  for (let node = begin; node < end; node++) reader.read(node, out, 3 * node);
});

/** Of the nodes, or of the zones' centres. */
export async function positionsOf(mesh: Mesh, centering: Centering, context: Context): Promise<Reals> {
  const out = context.allocate(F64, 3 * nodeCount(mesh));
  await context.parallel(readPositions, { mesh, out }, nodeCount(mesh), ZONE_PART);
  return centering === 'node'
    ? out
    : (await nodesToZones(mesh, { centering: 'node', components: 3, values: out }, context)).values;
}

/** From the neighbours along i, j and k. */
export async function logicalGradient(
  { values, centering }: Variable,
  mesh: StructuredMesh,
  context: Context,
): Promise<Reals> {
  const out = context.allocate(precisionOf(values), 3 * values.length);
  const args = { dims: itemDims(mesh, centering), places: await positionsOf(mesh, centering, context), values, out };
  await context.parallel(differenceLogically, args, values.length, ZONE_PART);
  return out;
}

const fitZones = defineJob(
  'zoneSlopes',
  (args: { mesh: Mesh; values: Reals; slopes: Float64Array; ranks: Int32Array }, { begin, end }) => {
    const { values, slopes, ranks } = args;
    const geometry = new ZoneGeometry(args.mesh);
    const fit = new SlopeFit();
    for (let zone = begin; zone < end; zone++) {
      geometry.moveTo(zone);
      const { xyz, nodes, count } = geometry;
      let x = 0;
      let y = 0;
      let z = 0;
      for (let i = 0; i < count; i++) {
        x += xyz[3 * i] / count;
        y += xyz[3 * i + 1] / count;
        z += xyz[3 * i + 2] / count;
      }
      for (let i = 0; i < count; i++)
        fit.add(xyz[3 * i] - x, xyz[3 * i + 1] - y, xyz[3 * i + 2] - z, values[nodes[i]] - values[nodes[0]]);
      const dimension = SHAPE_DIMENSIONS[geometry.shape];
      ranks[zone] = fit.finish(dimension, slopes, 3 * zone) ? dimension : -1;
    }
  },
);

/** At each node, the mean slope of its zones of the highest dimension: a face on a solid knows only part of the slope. */
async function meanSlopes(
  mesh: Mesh,
  slopes: Float64Array,
  ranks: Int32Array,
  context: Context,
): Promise<Float64Array> {
  const out = context.zeros(F64, 3 * nodeCount(mesh));
  const [best, counts] = [context.zeros(I32, nodeCount(mesh)), context.zeros(I32, nodeCount(mesh))];
  const cursor = new ZoneCursor(mesh);
  for (let zone = 0; zone < ranks.length; zone++) {
    if (zone % ZONE_PART === 0) await context.checkpoint(zone / ranks.length);
    cursor.moveTo(zone);
    for (let i = 0; i < cursor.count; i++) {
      const node = cursor.nodes[i];
      if (ranks[zone] < best[node]) continue;
      if (ranks[zone] > best[node]) counts[node] = 0;
      best[node] = ranks[zone];
      const count = ++counts[node];
      for (let axis = 0; axis < 3; axis++)
        out[3 * node + axis] += (slopes[3 * zone + axis] - out[3 * node + axis]) / count;
    }
  }
  return out;
}

/** On any mesh, and exact for a linear node field. A zone variable goes by way of the nodes. */
export async function fittedGradient(variable: Variable, mesh: Mesh, context: Context): Promise<Reals> {
  const { values } = variable.centering === 'node' ? variable : await zonesToNodes(mesh, variable, context);
  const zones = zoneCount(mesh);
  const [slopes, ranks] = [context.allocate(F64, 3 * zones), context.allocate(I32, zones)];
  await context.parallel(fitZones, { mesh, values, slopes, ranks }, zones, ZONE_PART / 4);
  const onNodes: Variable = {
    centering: 'node',
    components: 3,
    values: await meanSlopes(mesh, slopes, ranks, context),
  };
  return (variable.centering === 'node' ? onNodes : await nodesToZones(mesh, onNodes, context)).values;
}
