import {
  type Context,
  defineJob,
  gridAxes,
  I32,
  isGrid,
  type Reals,
  Shape,
  type StructuredMesh,
  zoneCount,
} from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { latticeOf, type RunExtents, rowsPerPart } from '../blocks/runs.js';
import type { Facets } from './cases.js';
import { classifyNodes } from './classify.js';
import { allocateEdges, allocateZones, type CutZones, type Draft, DROPPED, startsOf } from './cut.js';
import type { Field } from './field.js';
import { isInsideOut } from './handedness.js';
import { countRows, fillRows } from './row-sweep.js';

const dropZonesWithNaN = defineJob(
  'dropZonesWithNaN',
  (args: { mesh: StructuredMesh; values: Reals; width: number; zones: CutZones }, { begin, end }) => {
    const { values, width, zones } = args;
    const cursor = new ZoneCursor(args.mesh);
    for (let zone = begin; zone < end; zone++) {
      cursor.moveTo(zones.sources[zone]);
      for (let i = 0; i < cursor.count; i++) {
        const first = width * cursor.nodes[i];
        for (let c = first; c < first + width; c++) if (Number.isNaN(values[c])) zones.shapes[zone] = DROPPED;
      }
    }
  },
);

/** Whether the indices of a mesh of solids run left-handed. A curvilinear mesh goes by a vote of some zones. */
function isLeftHanded(mesh: StructuredMesh): boolean {
  if (isGrid(mesh)) return gridAxes(mesh).filter((axis) => axis[axis.length - 1] < axis[0]).length % 2 === 1;
  const cursor = new ZoneCursor(mesh);
  const votes = [0.13, 0.29, 0.5, 0.71, 0.93].filter((share) => {
    cursor.moveTo(Math.floor(share * zoneCount(mesh)));
    return isInsideOut(mesh.points, Shape.hexahedron, cursor.nodes, 0);
  });
  return votes.length > 2;
}

/** Turns counts into starts, and returns their sum. */
function accumulate(counts: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < counts.length; i++) {
    const count = counts[i];
    counts[i] = sum;
    sum += count;
  }
  return sum;
}

/** `extents` are those of the field's values, or of the points, in each run. */
export async function draftStructured(
  mesh: StructuredMesh,
  field: Field,
  { extents, hasNaN }: RunExtents,
  facets: Facets,
  context: Context,
): Promise<Draft> {
  const lattice = latticeOf(mesh);
  const rows = lattice.rows * lattice.layers;
  const { bits, crossings, ties } = await classifyNodes(mesh, field, extents, context);
  const [edgeStarts, spans] = [3, 2].map((width) => context.allocate(I32, width * rows));
  const sweep = { lattice, facets, bits, crossings, edgeStarts, spans };
  const counts = await context.parallel(countRows, sweep, rows, rowsPerPart(lattice));

  const zoneStarts = startsOf(counts.map(({ zones }) => zones));
  const cornerStarts = startsOf(counts.map(({ corners }) => corners));
  const zones = allocateZones(zoneStarts[counts.length], cornerStarts[counts.length], context);
  const edges = allocateEdges(accumulate(edgeStarts), context);
  const insideOut = lattice.dimension === 3 && isLeftHanded(mesh);
  const filling = { ...sweep, edges, zones, zoneStarts, cornerStarts, insideOut };
  await context.parallel(fillRows, filling, rows, rowsPerPart(lattice));

  const checked =
    field.kind === 'level' ? { values: field.values, width: 1 } : !isGrid(mesh) && { values: mesh.points, width: 3 };
  if (hasNaN && checked)
    await context.parallel(dropZonesWithNaN, { mesh, ...checked, zones }, zones.shapes.length, ZONE_PART);
  // A whole grid is convex: with any zone below the plane, there is one under each face on it.
  const isBacked = isGrid(mesh) && !mesh.ghosts && zones.shapes.length > 0;
  return { ...zones, ...edges, untidy: hasNaN, mayRest: ties >= lattice.dimension && !isBacked };
}
