import { ZoneCursor } from '@meshwire/kernels';
import {
  add,
  cross,
  type Dataset,
  F64,
  I32,
  keyOf,
  length,
  mapDomains,
  memoryDataset,
  type MemoryDomain,
  type Mesh,
  nodeCount,
  nodePosition,
  scale,
  sharedCopy,
  subtract,
  U8,
  type UnstructuredMesh,
  type Vec3,
  zoneCount,
} from '@meshwire/mesh';
import { testContext } from '@meshwire/mesh/testing';

/** A real zone of a cut, in a form that is easy to check. */
export interface Piece {
  corners: Vec3[];
  /** Its number in the input. */
  source: number;
}

export async function piecesOf(data: Dataset): Promise<Piece[]> {
  const domains = await mapDomains(data, testContext(), async (domain, context) => {
    const mesh = await context.get(domain.mesh);
    const sources = domain.originalIds && (await context.get(domain.originalIds('zone')));
    const pieces = zonesOf(mesh).map(([, ...nodes], zone) => ({
      corners: nodes.map((node) => nodePosition(mesh, node)),
      source: sources?.[zone] ?? zone,
    }));
    return pieces.filter((_, zone) => !mesh.ghosts?.[zone]);
  });
  return domains.flat();
}

/** The normal of a polygon, as long as its area. */
export function areaVector({ corners: [first, ...rest] }: Piece): Vec3 {
  const spokes = rest.map((corner) => subtract(corner, first));
  return scale(
    spokes.slice(1).reduce((sum, spoke, i) => add(sum, cross(spokes[i], spoke)), [0, 0, 0] as Vec3),
    0.5,
  );
}

/** The summed area of polygons and length of lines. */
export function sizeOf(pieces: Piece[]): number {
  const size = (piece: Piece) =>
    length(piece.corners.length === 2 ? subtract(piece.corners[1], piece.corners[0]) : areaVector(piece));
  return pieces.reduce((sum, piece) => sum + size(piece), 0);
}

/** The edges, by exact position, that are not walked as often one way as the other. A closed, oriented surface has none. */
export function unmatchedEdges(pieces: Piece[]): string[] {
  const balance = new Map<string, number>();
  for (const { corners } of pieces) {
    corners.forEach((corner, i) => {
      const [a, b] = [String(corner), String(corners[(i + 1) % corners.length])];
      const edge = a < b ? `${a} ${b}` : `${b} ${a}`;
      balance.set(edge, (balance.get(edge) ?? 0) + (a < b ? 1 : -1));
    });
  }
  return [...balance].filter(([, sum]) => sum !== 0).map(([edge]) => edge);
}

/** What is wrong with a cut's nodes: some unused, at one place, or twice in a zone. */
export async function faultsOf(data: Dataset): Promise<string[]> {
  const faults = await mapDomains(data, testContext(), async (domain, context) => {
    const mesh = await context.get(domain.mesh);
    const zones = zonesOf(mesh).map((zone) => zone.slice(1));
    return [
      new Set(zones.flat()).size === nodeCount(mesh) ? [] : ['unused nodes'],
      new Set(positionsOf(mesh).map(String)).size === nodeCount(mesh) ? [] : ['duplicate nodes'],
      zones.every((nodes) => new Set(nodes).size === nodes.length) ? [] : ['collapsed zones'],
    ].flat();
  });
  return faults.flat();
}

export async function valuesOf(data: Dataset, name: string): Promise<number[]> {
  const values = await mapDomains(data, testContext(), async (domain, context) => [
    ...(await context.get(domain.variable(name))).values,
  ]);
  return values.flat();
}

export const positionsOf = (mesh: Mesh): Vec3[] =>
  Array.from({ length: nodeCount(mesh) }, (_, node) => nodePosition(mesh, node));

/** Each zone as its shape and then its nodes. */
export function zonesOf(mesh: Mesh): number[][] {
  const cursor = new ZoneCursor(mesh);
  return Array.from({ length: zoneCount(mesh) }, (_, zone) => {
    cursor.moveTo(zone);
    return [cursor.shape, ...cursor.nodes.subarray(0, cursor.count)];
  });
}

function startsOf(lists: unknown[][]): Int32Array {
  let sum = 0;
  return sharedCopy(I32, [0, ...lists.map((list) => (sum += list.length))]);
}

/** @param zones each as its shape and then its nodes */
export function listedMesh(points: number[][], zones: number[][], faces?: number[][][]): UnstructuredMesh {
  const nodes = zones.map((zone) => zone.slice(1));
  return {
    kind: 'unstructured',
    points: sharedCopy(F64, points.flat()),
    shapes: sharedCopy(
      U8,
      zones.map(([shape]) => shape),
    ),
    offsets: startsOf(nodes),
    connectivity: sharedCopy(I32, nodes.flat()),
    polyhedra: faces && {
      zoneFaces: startsOf(faces),
      faceOffsets: startsOf(faces.flat()),
      faceNodes: sharedCopy(I32, faces.flat(2)),
    },
  };
}

let datasets = 0;

/** A domain of each mesh, with the node variable `f`. */
export function datasetOf(meshes: Mesh[], field: (...position: Vec3) => number = () => 0): Dataset {
  const domains = meshes.map((mesh): MemoryDomain => {
    const values = sharedCopy(
      F64,
      positionsOf(mesh).map((position) => field(...position)),
    );
    return { mesh, variables: { f: { centering: 'node', components: 1, values } } };
  });
  return memoryDataset(keyOf('meshes', datasets++), domains);
}

export const grid = (dims: Vec3, origin: Vec3 = [0, 0, 0], spacing: Vec3 = [1, 1, 1]): Mesh => ({
  kind: 'uniform',
  dims,
  origin,
  spacing,
});
