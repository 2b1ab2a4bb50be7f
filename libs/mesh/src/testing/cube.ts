import { F64, I32, sharedCopy, U8 } from '../arrays.js';
import type { Dataset } from '../dataset.js';
import { keyOf } from '../lazy.js';
import { memoryDataset, type MemoryDomain } from '../memory-dataset.js';
import { type Centering, type Mesh, nodeCount, nodePosition, type UniformMesh, zoneDims } from '../mesh.js';
import { Shape, SOLID_FACES } from '../shapes.js';
import { add, scale, type Vec3 } from '../space.js';
import type { Variable } from '../variable.js';

export const meshKinds = [
  'uniform',
  'rectilinear',
  'curvilinear',
  'hexahedra',
  'tetrahedra',
  'wedges',
  'pyramids',
  'polyhedra',
  'quadratic',
] as const;

export type MeshKind = (typeof meshKinds)[number];
type Field = (x: number, y: number, z: number) => number | number[];

export interface CubeOptions {
  kind: MeshKind;
  side?: number;
  zonesPerAxis?: number;
  /** Slabs along x, which must divide `zonesPerAxis`. They share no nodes and have no ghosts. */
  domains?: number;
  nodeVariables?: Record<string, Field>;
  zoneVariables?: Record<string, Field>;
}

// prettier-ignore
const CORNERS: Vec3[] = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1], [0.5, 0.5, 0.5]];
// prettier-ignore
const HEXAHEDRON_EDGES = [[0, 1], [1, 2], [2, 3], [3, 0], [4, 5], [5, 6], [6, 7], [7, 4], [0, 4], [1, 5], [2, 6], [3, 7]];
const BRICK = [0, 1, 2, 3, 4, 5, 6, 7];
const at = (zones: number[][]) => zones.map((corners) => corners.map((corner) => CORNERS[corner]));
const midpoints = HEXAHEDRON_EDGES.map(([a, b]) => scale(add(CORNERS[a], CORNERS[b]), 0.5));

/** How each kind fills a unit brick, so that the faces of neighbouring bricks match. */
// prettier-ignore
const FILLINGS: Partial<Record<MeshKind, [Shape, Vec3[][]]>> = {
  hexahedra: [Shape.hexahedron, at([BRICK])],
  polyhedra: [Shape.polyhedron, at([BRICK])],
  tetrahedra: [Shape.tetrahedron, at([[1, 2], [2, 3], [3, 7], [7, 4], [4, 5], [5, 1]].map(([a, b]) => [0, a, b, 6]))],
  wedges: [Shape.wedge, at([[0, 2, 1, 4, 6, 5], [0, 3, 2, 4, 7, 6]])],
  pyramids: [Shape.pyramid, at(SOLID_FACES[Shape.hexahedron].map((face) => [...face.toReversed(), 8]))],
  quadratic: [Shape.quadraticHexahedron, [[...at([BRICK])[0], ...midpoints]]],
};

function structured(kind: MeshKind, grid: UniformMesh): Mesh {
  const { dims, origin, spacing } = grid;
  if (kind === 'uniform') return grid;
  if (kind === 'rectilinear') {
    const along = (axis: number) =>
      sharedCopy(
        F64,
        Array.from({ length: dims[axis] }, (_, i) => origin[axis] + i * spacing[axis]),
      );
    return { kind, dims, axes: [along(0), along(1), along(2)] };
  }
  const points = Array.from({ length: nodeCount(grid) }, (_, node) => nodePosition(grid, node));
  return { kind: 'curvilinear', dims, points: sharedCopy(F64, points.flat()) };
}

function unstructured(shape: Shape, zones: Vec3[][]): Mesh {
  const ids = new Map<string, number>();
  const points: number[] = [];
  const connectivity = zones.flat().map((position) => {
    const id = ids.get(String(position)) ?? points.push(...position) / 3 - 1;
    ids.set(String(position), id);
    return id;
  });
  const multiples = (count: number, step: number) =>
    sharedCopy(
      I32,
      Array.from({ length: count + 1 }, (_, i) => i * step),
    );
  const faceNodes = zones.flatMap((_, zone) => SOLID_FACES[Shape.hexahedron].flat().map((i) => 8 * zone + i));
  return {
    kind: 'unstructured',
    points: sharedCopy(F64, points),
    shapes: sharedCopy(U8, new Array<number>(zones.length).fill(shape)),
    offsets: multiples(zones.length, zones[0].length),
    connectivity: sharedCopy(I32, connectivity),
    ...(shape === Shape.polyhedron && {
      polyhedra: {
        zoneFaces: multiples(zones.length, 6),
        faceOffsets: multiples(6 * zones.length, 4),
        faceNodes: sharedCopy(
          I32,
          faceNodes.map((i) => connectivity[i]),
        ),
      },
    }),
  };
}

function sample(fields: Record<string, Field>, centering: Centering, places: Vec3[]): [string, Variable][] {
  return Object.entries(fields).map(([name, field]) => {
    const values = places.flatMap((place) => field(...place));
    return [name, { centering, components: values.length / places.length, values: sharedCopy(F64, values) }];
  });
}

/** The domains of a cube from 0 to `side` on each axis. */
export function cubeDomains(options: CubeOptions): MemoryDomain[] {
  const { kind, side = 1, zonesPerAxis = 4, domains = 1, nodeVariables = {}, zoneVariables = {} } = options;
  const step = side / zonesPerAxis;
  const layers = zonesPerAxis / domains;
  return Array.from({ length: domains }, (_, domain) => {
    const dims: Vec3 = [layers + 1, zonesPerAxis + 1, zonesPerAxis + 1];
    const [shape, filling] = FILLINGS[kind] ?? [undefined, at([BRICK])];
    const [nx, ny, nz] = zoneDims({ dims });
    const zones = Array.from({ length: nx * ny * nz }, (_, brick) => {
      const low: Vec3 = [domain * layers + (brick % nx), Math.floor(brick / nx) % ny, Math.floor(brick / (nx * ny))];
      return filling.map((corners) => corners.map((corner) => scale(add(low, corner), step)));
    }).flat();
    const origin: Vec3 = [domain * layers * step, 0, 0];
    const mesh = shape
      ? unstructured(shape, zones)
      : structured(kind, { kind: 'uniform', dims, origin, spacing: [step, step, step] });
    const nodes = Array.from({ length: nodeCount(mesh) }, (_, node) => nodePosition(mesh, node));
    const centers = zones.map((corners) => scale(corners.reduce(add), 1 / corners.length));
    const variables = [...sample(nodeVariables, 'node', nodes), ...sample(zoneVariables, 'zone', centers)];
    return { mesh, variables: Object.fromEntries(variables) };
  });
}

let cubes = 0;

export function cube(options: CubeOptions): Dataset {
  return memoryDataset(keyOf('cube', cubes++), cubeDomains(options));
}
