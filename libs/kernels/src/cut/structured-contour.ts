import {
  type Context,
  type CurvilinearMesh,
  defineJob,
  F64,
  I32,
  isGrid,
  type Reals,
  type StructuredMesh,
} from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { latticeOf, type RunExtents, rowsPerPart } from '../blocks/runs.js';
import type { Facets } from './cases.js';
import { classifyPoints, classifyValues } from './classify.js';
import { accumulate, allocateEdges, allocateZones, type CutZones, type Draft, DROPPED, startsOf } from './cut.js';
import type { Field, LevelField } from './field.js';
import { draftGridSlice } from './grid-slice.js';
import { isLeftHanded } from './handedness.js';
import { canScan, fillScanned, rowsPerSlab, scanLevel, type Scanned } from './level-scan.js';
import { countRows, fillRows, type Sweep } from './row-sweep.js';
import { withStaging } from './staging.js';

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

/** What each part of the rows will give. */
interface Survey {
  counts: { zones: number; corners: number }[];
  partRows: number;
  hasNaN: boolean;
  /** About how many nodes lie on a plane. */
  ties: number;
  scanned?: Scanned;
}

async function surveyWithSimd(sweep: Sweep, field: LevelField, context: Context): Promise<Survey> {
  const { columns, rows, layers } = sweep.lattice;
  const partRows = rowsPerSlab(sweep.lattice);
  const size = { zones: columns * rows * layers, perCutZone: 1 };
  const { counts, needed, space } = await withStaging(F64, size, context, async (staging) => {
    const parts = await context.parallel(scanLevel, { ...sweep, field, staging }, rows * layers, partRows);
    return { counts: parts, needed: parts.reduce((sum, { edges }) => sum + edges, 0) };
  });
  const scanned = { parts: counts, space, weights: context.allocate(F64, needed) };
  return { counts, partRows, hasNaN: counts.some(({ hasNaN }) => hasNaN), ties: 0, scanned };
}

async function survey(
  mesh: StructuredMesh,
  sweep: Sweep,
  field: Field,
  runs: RunExtents,
  context: Context,
): Promise<Survey> {
  const { lattice, bits } = sweep;
  const rows = lattice.rows * lattice.layers;
  const partRows = rowsPerPart(lattice);
  let { hasNaN } = runs;
  let ties = 0;
  if (field.kind === 'level')
    hasNaN = (await context.parallel(classifyValues, { lattice, field, bits }, rows, partRows)).includes(true);
  else {
    const args = { lattice, field, bits, points: (mesh as CurvilinearMesh).points, extents: runs.extents };
    ties = (await context.parallel(classifyPoints, args, rows, partRows)).reduce((sum, count) => sum + count, 0);
  }
  return { counts: await context.parallel(countRows, sweep, rows, partRows), partRows, hasNaN, ties };
}

/**
 * @param runs the bounds of each run, for a plane through a mesh that lists its points
 * @param plainly asks for the plain twin of the SIMD scan
 */
export async function draftStructured(
  mesh: StructuredMesh,
  field: Field,
  runs: RunExtents,
  facets: Facets,
  context: Context,
  plainly = false,
): Promise<Draft> {
  if (field.kind === 'plane' && isGrid(mesh)) return draftGridSlice(mesh, field, facets, context);
  const lattice = latticeOf(mesh);
  const rows = lattice.rows * lattice.layers;
  const [edgeStarts, bits, cuts] = [3, lattice.runs, lattice.runs].map((width) => context.allocate(I32, width * rows));
  const insideOut = lattice.dimension === 3 && isLeftHanded(mesh);
  const sweep = { lattice, facets, insideOut, bits, edgeStarts, cuts };
  const { counts, partRows, hasNaN, ties, scanned } = await (field.kind === 'level' && !plainly && canScan(lattice)
    ? surveyWithSimd(sweep, field, context)
    : survey(mesh, sweep, field, runs, context));

  const zoneStarts = startsOf(counts.map(({ zones }) => zones));
  const cornerStarts = startsOf(counts.map(({ corners }) => corners));
  const zones = allocateZones(zoneStarts[counts.length], cornerStarts[counts.length], context);
  const edges = allocateEdges(accumulate(edgeStarts), context);
  const filling = { ...sweep, edges, zones, zoneStarts, cornerStarts };
  if (scanned) await context.parallel(fillScanned, { ...filling, scanned }, rows, partRows);
  else await context.parallel(fillRows, filling, rows, partRows);

  const checked =
    field.kind === 'level' ? { values: field.values, width: 1 } : !isGrid(mesh) && { values: mesh.points, width: 3 };
  if (hasNaN && checked)
    await context.parallel(dropZonesWithNaN, { mesh, ...checked, zones }, zones.shapes.length, ZONE_PART);
  return { ...zones, ...edges, weights: scanned?.weights, untidy: hasNaN, mayRest: ties >= lattice.dimension };
}
