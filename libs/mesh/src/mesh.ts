import { F32, I32, type Reals, sharedArray, U8 } from './arrays.js';
import type { Vec3 } from './space.js';

interface MeshBase {
  /** Per zone, non-zero for a ghost. Ghosts keep their place in the numbering, and are never counted or drawn. */
  ghosts?: Uint8Array;
}

interface StructuredBase extends MeshBase {
  /** Nodes per axis, x running fastest. An axis with one node adds no dimension to the zones. */
  dims: Vec3;
}

export interface UniformMesh extends StructuredBase {
  kind: 'uniform';
  origin: Vec3;
  spacing: Vec3;
}

export interface RectilinearMesh extends StructuredBase {
  kind: 'rectilinear';
  /** The coordinates along each axis, rising or falling. */
  axes: [Float64Array, Float64Array, Float64Array];
}

export interface CurvilinearMesh extends StructuredBase {
  kind: 'curvilinear';
  /** x, y and z of each node. */
  points: Reals;
}

/** The faces of a mesh's polyhedra. A polyhedron's entry in `connectivity` lists each of its nodes once. */
export interface PolyhedronFaces {
  /** Zone z has the faces `zoneFaces[z]` up to `zoneFaces[z + 1]`; a zone of another shape has none. */
  zoneFaces: Int32Array;
  /** Face f has the nodes from `faceOffsets[f]` up to `faceOffsets[f + 1]` of `faceNodes`. */
  faceOffsets: Int32Array;
  faceNodes: Int32Array;
}

export interface UnstructuredMesh extends MeshBase {
  kind: 'unstructured';
  /** x, y and z of each node. */
  points: Reals;
  /** Each zone's `Shape`. */
  shapes: Uint8Array;
  /** Zone z has the nodes from `offsets[z]` up to `offsets[z + 1]` of `connectivity`. */
  offsets: Int32Array;
  connectivity: Int32Array;
  polyhedra?: PolyhedronFaces;
  /** Set where the maker knows that every node belongs to a zone, which saves finding out. */
  allNodesUsed?: boolean;
}

export type GridMesh = UniformMesh | RectilinearMesh;
export type StructuredMesh = GridMesh | CurvilinearMesh;

/** One domain's geometry: plain data that threads can share. Nothing writes to a mesh once it is made. */
export type Mesh = StructuredMesh | UnstructuredMesh;

export type Centering = 'node' | 'zone';

export const isStructured = (mesh: Mesh): mesh is StructuredMesh => mesh.kind !== 'unstructured';
export const isGrid = (mesh: Mesh): mesh is GridMesh => mesh.kind === 'uniform' || mesh.kind === 'rectilinear';

/** Zones per axis. An axis with one node counts as one layer. */
export function zoneDims({ dims }: { dims: Vec3 }): Vec3 {
  const layers = (nodes: number) => (nodes > 1 ? nodes - 1 : nodes);
  return [layers(dims[0]), layers(dims[1]), layers(dims[2])];
}

export function nodeCount(mesh: Mesh): number {
  return isStructured(mesh) ? mesh.dims[0] * mesh.dims[1] * mesh.dims[2] : mesh.points.length / 3;
}

/** Ghosts included. */
export function zoneCount(mesh: Mesh): number {
  if (!isStructured(mesh)) return mesh.shapes.length;
  const [x, y, z] = zoneDims(mesh);
  return x * y * z;
}

export const countOf = (mesh: Mesh, centering: Centering): number =>
  centering === 'node' ? nodeCount(mesh) : zoneCount(mesh);

export function gridAxes(mesh: GridMesh): [Float64Array, Float64Array, Float64Array] {
  if (mesh.kind === 'rectilinear') return mesh.axes;
  const along = (axis: number) => {
    const coordinates = new Float64Array(mesh.dims[axis]);
    for (let i = 0; i < coordinates.length; i++) coordinates[i] = mesh.origin[axis] + i * mesh.spacing[axis];
    return coordinates;
  };
  return [along(0), along(1), along(2)];
}

/** One node's position. It allocates, so it is not for inner loops. */
export function nodePosition(mesh: Mesh, node: number): Vec3 {
  if (!isGrid(mesh)) return [mesh.points[3 * node], mesh.points[3 * node + 1], mesh.points[3 * node + 2]];
  const [nx, ny] = mesh.dims;
  const along = (axis: number, i: number) =>
    mesh.kind === 'uniform' ? mesh.origin[axis] + i * mesh.spacing[axis] : mesh.axes[axis][i];
  return [along(0, node % nx), along(1, Math.floor(node / nx) % ny), along(2, Math.floor(node / (nx * ny)))];
}

export function emptyMesh(): UnstructuredMesh {
  return {
    kind: 'unstructured',
    points: sharedArray(F32, 0),
    shapes: sharedArray(U8, 0),
    offsets: sharedArray(I32, 1),
    connectivity: sharedArray(I32, 0),
    allNodesUsed: true,
  };
}
