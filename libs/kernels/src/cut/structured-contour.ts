import { type Context, defineJob, I32, isGrid, type Reals, type StructuredMesh } from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { latticeOf, type RunExtents, rowsPerPart } from '../blocks/runs.js';
import type { Facets } from './cases.js';
import { classifyNodes } from './classify.js';
import { accumulate, allocateEdges, allocateZones, type CutZones, type Draft, DROPPED, startsOf } from './cut.js';
import type { Field } from './field.js';
import { draftGridSlice } from './grid-slice.js';
import { isLeftHanded } from './handedness.js';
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

/** `extents` are those of the field's values, or of the points, in each run. */
export async function draftStructured(
  mesh: StructuredMesh,
  field: Field,
  { extents, hasNaN }: RunExtents,
  facets: Facets,
  context: Context,
): Promise<Draft> {
  if (field.kind === 'plane' && isGrid(mesh)) return draftGridSlice(mesh, field, facets, context);
  const lattice = latticeOf(mesh);
  const rows = lattice.rows * lattice.layers;
  const { bits, ties } = await classifyNodes(mesh, field, extents, context);
  const [edgeStarts, cuts] = [3, lattice.runs].map((width) => context.allocate(I32, width * rows));
  const insideOut = lattice.dimension === 3 && isLeftHanded(mesh);
  const sweep = { lattice, facets, insideOut, bits, edgeStarts, cuts };
  const counts = await context.parallel(countRows, sweep, rows, rowsPerPart(lattice));

  const zoneStarts = startsOf(counts.map(({ zones }) => zones));
  const cornerStarts = startsOf(counts.map(({ corners }) => corners));
  const zones = allocateZones(zoneStarts[counts.length], cornerStarts[counts.length], context);
  const edges = allocateEdges(accumulate(edgeStarts), context);
  const filling = { ...sweep, edges, zones, zoneStarts, cornerStarts };
  await context.parallel(fillRows, filling, rows, rowsPerPart(lattice));

  const checked =
    field.kind === 'level' ? { values: field.values, width: 1 } : !isGrid(mesh) && { values: mesh.points, width: 3 };
  if (hasNaN && checked)
    await context.parallel(dropZonesWithNaN, { mesh, ...checked, zones }, zones.shapes.length, ZONE_PART);
  return { ...zones, ...edges, untidy: hasNaN, mayRest: ties >= lattice.dimension };
}
