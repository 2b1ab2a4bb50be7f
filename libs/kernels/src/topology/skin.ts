import {
  type Context,
  defineJob,
  derived,
  I32,
  type Lazy,
  type Mesh,
  Shape,
  SHAPE_DIMENSIONS,
  U8,
  type UnstructuredMesh,
  zoneCount,
} from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { ZoneGeometry } from '../measure/zone-geometry.js';
import { censusOf } from './census.js';
import { startsOf } from './compact-nodes.js';
import { extractZones, type PickedMesh } from './extract-zones.js';
import { faceWindings } from './face-windings.js';
import { allocatePoints, NodeReader } from './node-reader.js';
import { outerSides, SIDES_PER_ZONE, zoneOfSide } from './outer-sides.js';
import { SideReader } from './side-reader.js';
import { TupleTable } from './tuple-table.js';

/** The outer sides of the zones of one dimension, followed by the zones of lower dimension as they are. */
export interface Skin extends PickedMesh {
  /** How many of its zones are such sides. */
  sideCount: number;
}

/** Zones in the input's node numbers. */
class ZoneList {
  readonly shapes: number[] = [];
  readonly sources: number[] = [];
  readonly ends: number[] = [];
  readonly nodes: number[] = [];

  add({ shape, nodes, count }: { shape: number; nodes: Int32Array; count: number }, source: number): void {
    for (let i = 0; i < count; i++) this.nodes.push(nodes[i]);
    this.shapes.push(shape);
    this.sources.push(source);
    this.ends.push(this.nodes.length);
  }

  packed() {
    const { shapes, sources, ends, nodes } = this;
    return {
      shapes: new Uint8Array(shapes),
      sources: new Int32Array(sources),
      ends: new Int32Array(ends),
      nodes: new Int32Array(nodes),
    };
  }
}

const listSides = defineJob(
  'listSides',
  ({ mesh, sides, dimension }: { mesh: Mesh; sides: Float64Array; dimension: 2 | 3 }, { begin, end }) => {
    const list = new ZoneList();
    const reader = new SideReader(mesh);
    const geometry = new ZoneGeometry(mesh);
    let isInsideOut = false;
    let windings: Int8Array | undefined;
    for (let i = begin; i < end; i++) {
      const zone = zoneOfSide(sides[i]);
      const place = sides[i] - zone * SIDES_PER_ZONE;
      if (zone !== geometry.zone) {
        geometry.moveTo(zone);
        isInsideOut = (dimension === 3 ? geometry.signedVolume() : geometry.vectorArea(2)) < 0;
        windings =
          geometry.shape === Shape.polyhedron && geometry.faces ? faceWindings(geometry.faces, zone) : undefined;
      }
      reader.read(zone, place);
      if (isInsideOut !== (windings?.[place] === -1)) reader.turn();
      list.add(reader, zone);
    }
    return list.packed();
  },
);

const listLowerZones = defineJob(
  'listLowerZones',
  ({ mesh, dimension }: { mesh: UnstructuredMesh; dimension: 2 | 3 }, { begin, end }) => {
    const list = new ZoneList();
    const cursor = new ZoneCursor(mesh);
    for (let zone = begin; zone < end; zone++) {
      if (SHAPE_DIMENSIONS[mesh.shapes[zone]] >= dimension || mesh.ghosts?.[zone]) continue;
      cursor.moveTo(zone);
      list.add(cursor, zone);
    }
    return list.packed();
  },
);

/** Numbers the nodes as they first come, so that the cost goes with the skin's size and not the mesh's. */
function assemble(mesh: Mesh, lists: ReturnType<ZoneList['packed']>[], context: Context): PickedMesh {
  const zoneStarts = startsOf(lists.map(({ shapes }) => shapes.length));
  const entryStarts = startsOf(lists.map(({ nodes }) => nodes.length));
  const zones = zoneStarts[lists.length];
  const shapes = context.allocate(U8, zones);
  const zoneSources = context.allocate(I32, zones);
  const offsets = context.allocate(I32, zones + 1).fill(0, 0, 1);
  const connectivity = context.allocate(I32, entryStarts[lists.length]);
  lists.forEach((list, part) => {
    shapes.set(list.shapes, zoneStarts[part]);
    zoneSources.set(list.sources, zoneStarts[part]);
    connectivity.set(list.nodes, entryStarts[part]);
    for (let i = 0; i < list.ends.length; i++) offsets[zoneStarts[part] + i + 1] = entryStarts[part] + list.ends[i];
  });

  const numbers = new TupleTable(zones);
  const found: number[] = [];
  for (let i = 0; i < connectivity.length; i++) {
    const node = connectivity[i];
    connectivity[i] = numbers.intern(node, node, node, found.length);
    if (connectivity[i] === found.length) found.push(node);
  }
  const nodeSources = context.allocate(I32, found.length);
  nodeSources.set(found);
  const points = allocatePoints(mesh, found.length, context);
  const reader = new NodeReader(mesh);
  found.forEach((node, i) => reader.read(node, points, 3 * i));
  return {
    mesh: { kind: 'unstructured', points, shapes, offsets, connectivity, allNodesUsed: true, ghosts: undefined },
    nodes: { kind: 'pick', sources: nodeSources },
    zones: { kind: 'pick', sources: zoneSources },
  };
}

async function realZones(mesh: Mesh, context: Context): Promise<PickedMesh> {
  const marks = context.allocate(U8, zoneCount(mesh)).fill(1);
  mesh.ghosts?.forEach((ghost, zone) => (marks[zone] = +(ghost === 0)));
  const real = await extractZones(mesh, marks, context);
  return { ...real, mesh: { ...real.mesh, ghosts: undefined } };
}

/** Of one domain alone, so it still has the sides that other domains cover. */
export function skinOf(source: Lazy<Mesh>, dimension: 2 | 3): Lazy<Skin> {
  return derived(source, ['skin', dimension], async (mesh, context) => {
    const census = await context.get(censusOf(source));
    if (census.dimension < dimension) return { ...(await realZones(mesh, context)), sideCount: 0 };
    const sides = await outerSides(mesh, dimension, context);
    const lists = await context.parallel(listSides, { mesh, sides, dimension }, sides.length, ZONE_PART / 4);
    if (mesh.kind === 'unstructured' && census.shapes.some((shape) => SHAPE_DIMENSIONS[shape] < dimension)) {
      lists.push(...(await context.parallel(listLowerZones, { mesh, dimension }, zoneCount(mesh), ZONE_PART)));
    }
    return { ...assemble(mesh, lists, context), sideCount: sides.length };
  });
}
