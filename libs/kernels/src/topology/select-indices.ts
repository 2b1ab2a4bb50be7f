import {
  type Context,
  defineJob,
  F64,
  gridAxes,
  I32,
  type MappedMesh,
  nothing,
  type Provenance,
  type StructuredMesh,
  unchanged,
  type Vec3,
  zoneDims,
} from '@meshwire/mesh';
import { carryValues } from '../basics/carry.js';
import { LIGHT_PART } from '../basics/parts.js';

/** Zone indices along each axis. Both ends are included. */
export interface IndexBox {
  min: Vec3;
  max: Vec3;
}

const listLattice = defineJob(
  'listLattice',
  ({ indices: [is, js, ks], dims, out }: { indices: number[][]; dims: Vec3; out: Int32Array }, { begin, end }) => {
    for (let row = begin, at = begin * is.length; row < end; row++) {
      const first = dims[0] * (js[row % js.length] + dims[1] * ks[Math.floor(row / js.length)]);
      for (let i = 0; i < is.length; i++) out[at++] = first + is[i];
    }
  },
);

async function lattice(indices: number[][], dims: Vec3, context: Context): Promise<Provenance> {
  const [nx, ny, nz] = indices.map((list) => list.length);
  const out = context.allocate(I32, nx * ny * nz);
  await context.parallel(listLattice, { indices, dims, out }, ny * nz, Math.ceil(LIGHT_PART / nx));
  return { kind: 'pick', sources: out };
}

/** The mesh of the nodes with these indices along each axis. A zone that spans several stands for the first of them. */
async function selectNodes(mesh: StructuredMesh, indices: number[][], context: Context): Promise<MappedMesh> {
  const dims = indices.map((list) => list.length) as Vec3;
  const zoneIndices = indices.map((list) =>
    list.length === 1 ? list : list.slice(1).map((next, i) => Math.min(next, list[i])),
  );
  const nodes = await lattice(indices, mesh.dims, context);
  const zones = await lattice(zoneIndices, zoneDims(mesh), context);
  if (mesh.kind === 'curvilinear') {
    return { mesh: { kind: mesh.kind, dims, points: await carryValues(mesh.points, 3, nodes, context) }, nodes, zones };
  }
  const [x, y, z] = gridAxes(mesh).map((coordinates, axis) => {
    const kept = context.allocate(F64, dims[axis]);
    indices[axis].forEach((index, i) => (kept[i] = coordinates[index]));
    return kept;
  });
  const strides = indices.map((list) => (list.length > 1 ? list[1] - list[0] : 1));
  const isEven = indices.every(
    (list, axis) => strides[axis] > 0 && list.every((index, i) => index === list[0] + i * strides[axis]),
  );
  if (mesh.kind !== 'uniform' || !isEven) return { mesh: { kind: 'rectilinear', dims, axes: [x, y, z] }, nodes, zones };
  const spacing = mesh.spacing.map((step, axis) => step * strides[axis]) as Vec3;
  return { mesh: { kind: 'uniform', dims, origin: [x[0], y[0], z[0]], spacing }, nodes, zones };
}

/** The same mesh, numbered from the other end of these axes. */
export function reverseAxes(mesh: StructuredMesh, axes: number[], context: Context): Promise<MappedMesh> {
  const indices = mesh.dims.map((length, axis) =>
    Array.from({ length }, (_, i) => (axes.includes(axis) ? length - 1 - i : i)),
  );
  return selectNodes(mesh, indices, context);
}

/** The part of the box that the mesh has, with `stride` zones as one. A last, thinner zone keeps the full extent. */
export async function selectIndices(
  mesh: StructuredMesh,
  { min, max }: IndexBox,
  stride: Vec3,
  context: Context,
): Promise<MappedMesh> {
  const last = zoneDims(mesh).map((count, axis) => Math.min(count - 1, max[axis]));
  if (min.some((first, axis) => first > last[axis])) return nothing();
  const indices = mesh.dims.map((count, axis) => {
    if (count === 1) return [0];
    const length = Math.floor((last[axis] - min[axis]) / stride[axis]) + 1;
    return [...Array.from({ length }, (_, i) => min[axis] + i * stride[axis]), last[axis] + 1];
  });
  return indices.every((list, axis) => list.length === mesh.dims[axis])
    ? unchanged(mesh)
    : selectNodes(mesh, indices, context);
}

/** The box, without the layers of the mesh that hold only ghosts. */
export function withoutGhostLayers(mesh: StructuredMesh, box: IndexBox): IndexBox {
  const { ghosts } = mesh;
  if (!ghosts) return box;
  const [nx, ny, nz] = zoneDims(mesh);
  const real = [nx, ny, nz].map((count) => new Uint8Array(count));
  for (let k = 0, zone = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++) if (ghosts[zone++] === 0) real[0][i] = real[1][j] = real[2][k] = 1;
    }
  }
  return {
    min: box.min.map((first, axis) => Math.max(first, real[axis].indexOf(1))) as Vec3,
    max: box.max.map((last, axis) => Math.min(last, real[axis].lastIndexOf(1))) as Vec3,
  };
}
