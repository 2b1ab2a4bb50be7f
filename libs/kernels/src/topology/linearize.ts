import {
  type Context,
  derived,
  F64,
  I32,
  type Lazy,
  type MappedMesh,
  type Mesh,
  nodeCount,
  type PolyhedronFaces,
  type Provenance,
  U8,
  unchanged,
  type UnstructuredMesh,
} from '@meshwire/mesh';
import { carryGhosts, carryValues } from '../basics/carry.js';
import { ZONE_PART } from '../basics/parts.js';
import { censusOf } from './census.js';
import { type AddedNode, splitOf } from './splits.js';
import { TupleTable } from './tuple-table.js';

/** The sizes of the output. Those of the added nodes are upper limits, since neighbours share some. */
function countPieces({ shapes, offsets }: UnstructuredMesh) {
  const sizes = { zones: 0, entries: 0, added: 0, terms: 0 };
  for (let zone = 0; zone < shapes.length; zone++) {
    const split = splitOf(shapes[zone]);
    sizes.zones += split?.pieces.length ?? 1;
    if (!split) sizes.entries += offsets[zone + 1] - offsets[zone];
    else {
      for (const { nodes } of split.pieces) sizes.entries += nodes.length;
      for (const { sources } of split.added) sizes.terms += sources.length;
      sizes.added += split.added.length;
    }
  }
  return sizes;
}

/** The mesh's own nodes, followed by the centres that are added to them. */
class Nodes {
  private count: number;
  private readonly offsets: Int32Array;
  private readonly sources: Int32Array;
  private readonly weights: Float64Array;
  private readonly faceCenters: TupleTable;

  constructor(own: number, added: number, terms: number, context: Context) {
    this.count = own;
    this.offsets = context.allocate(I32, own + added + 1);
    this.sources = context.allocate(I32, own + terms);
    this.weights = context.allocate(F64, own + terms).fill(1, 0, own);
    this.faceCenters = new TupleTable(added / 2);
    for (let node = 0; node < own; node++) this.offsets[node] = this.sources[node] = node;
    this.offsets[own] = own;
  }

  add({ sources, weights, ring }: AddedNode, zoneNodes: Int32Array): number {
    if (ring) {
      // Its least mid-edge node and the one opposite tell a face from all others.
      let least = 0;
      for (let i = 1; i < 4; i++) if (zoneNodes[ring[i]] < zoneNodes[ring[least]]) least = i;
      const known = this.faceCenters.intern(zoneNodes[ring[least]], zoneNodes[ring[least ^ 2]], 0, this.count);
      if (known !== this.count) return known;
    }
    const start = this.offsets[this.count];
    for (let i = 0; i < sources.length; i++) {
      this.sources[start + i] = zoneNodes[sources[i]];
      this.weights[start + i] = weights[i];
    }
    this.offsets[this.count + 1] = start + sources.length;
    return this.count++;
  }

  provenance(): Provenance {
    const terms = this.offsets[this.count];
    return {
      kind: 'blend',
      offsets: this.offsets.subarray(0, this.count + 1),
      sources: this.sources.subarray(0, terms),
      weights: this.weights.subarray(0, terms),
    };
  }
}

/** Polyhedra are never split, so their faces stay as they are. */
function keepFaces(faces: PolyhedronFaces, sources: Int32Array, context: Context): PolyhedronFaces {
  const zoneFaces = context.allocate(I32, sources.length + 1);
  zoneFaces[0] = faces.zoneFaces[0];
  for (let zone = 0; zone < sources.length; zone++) zoneFaces[zone + 1] = faces.zoneFaces[sources[zone] + 1];
  return { ...faces, zoneFaces };
}

async function splitZones(mesh: UnstructuredMesh, context: Context): Promise<MappedMesh> {
  const sizes = countPieces(mesh);
  const shapes = context.allocate(U8, sizes.zones);
  const sources = context.allocate(I32, sizes.zones);
  const offsets = context.allocate(I32, sizes.zones + 1);
  const connectivity = context.allocate(I32, sizes.entries);
  const allNodes = sizes.added > 0 ? new Nodes(nodeCount(mesh), sizes.added, sizes.terms, context) : undefined;
  const zoneNodes = new Int32Array(27);
  let piece = 0;
  let at = (offsets[0] = 0);
  const endPiece = (shape: number, zone: number) => {
    shapes[piece] = shape;
    sources[piece] = zone;
    offsets[++piece] = at;
  };

  for (let zone = 0; zone < mesh.shapes.length; zone++) {
    if (zone % ZONE_PART === 0) await context.checkpoint(zone / mesh.shapes.length);
    const split = splitOf(mesh.shapes[zone]);
    const start = mesh.offsets[zone];
    let count = mesh.offsets[zone + 1] - start;
    if (!split) {
      for (let i = 0; i < count; i++) connectivity[at++] = mesh.connectivity[start + i];
      endPiece(mesh.shapes[zone], zone);
      continue;
    }
    for (let i = 0; i < count; i++) zoneNodes[i] = mesh.connectivity[start + i];
    if (allNodes) for (const added of split.added) zoneNodes[count++] = allNodes.add(added, zoneNodes);
    for (const { shape, nodes } of split.pieces) {
      for (const place of nodes) connectivity[at++] = zoneNodes[place];
      endPiece(shape, zone);
    }
  }

  const nodes: Provenance = allNodes?.provenance() ?? { kind: 'same' };
  const points = await carryValues(mesh.points, 3, nodes, context);
  const { allNodesUsed, polyhedra } = mesh;
  const linear: UnstructuredMesh = { kind: 'unstructured', points, shapes, offsets, connectivity, allNodesUsed };
  if (polyhedra) linear.polyhedra = keepFaces(polyhedra, sources, context);
  return carryGhosts<MappedMesh>(mesh.ghosts, { mesh: linear, nodes, zones: { kind: 'pick', sources } }, context);
}

/** The mesh with each quadratic zone split into linear ones through its mid-nodes. Its own nodes keep their numbers. */
export function linearized(source: Lazy<Mesh>): Lazy<MappedMesh> {
  return derived(source, 'linearized', async (mesh, context) => {
    if (mesh.kind !== 'unstructured' || !(await context.get(censusOf(source))).hasQuadratic) return unchanged(mesh);
    return splitZones(mesh, context);
  });
}
