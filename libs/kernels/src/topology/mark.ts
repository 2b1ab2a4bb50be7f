import { type Context, defineJob, type Mesh, type Reals, U8, type UnstructuredMesh, zoneCount } from '@meshwire/mesh';
import { LIGHT_PART, ZONE_PART } from '../basics/parts.js';
import { ZoneCursor } from '../basics/zone-nodes.js';

const markValues = defineJob(
  'markValues',
  ({ values, min, max, marks }: { values: Reals; min: number; max: number; marks: Uint8Array }, { begin, end }) => {
    // No branch, as noisy data would make it a poor guess.
    for (let i = begin; i < end; i++) marks[i] = +(values[i] >= min) & +(values[i] <= max);
  },
);

/** Marks with 1 the values from `min` to `max`. For float32 values, a bound of 0.1 means the float32 shown as 0.1. */
export async function markInRange(values: Reals, min: number, max: number, context: Context): Promise<Uint8Array> {
  // A bound too small for float32 must not turn into 0.
  const asStored = (bound: number) => (values instanceof Float32Array && Math.fround(bound)) || bound;
  const marks = context.allocate(U8, values.length);
  await context.parallel(
    markValues,
    { values, min: asStored(min), max: asStored(max), marks },
    marks.length,
    LIGHT_PART,
  );
  return marks;
}

interface Marking<M extends Mesh> {
  mesh: M;
  nodeMarks: Uint8Array;
  needsAll: boolean;
  zoneMarks: Uint8Array;
}

const markListedZones = defineJob('markListedZones', (args: Marking<UnstructuredMesh>, { begin, end }) => {
  const { nodeMarks, needsAll, zoneMarks } = args;
  const { offsets, connectivity } = args.mesh;
  for (let zone = begin, i = offsets[begin]; zone < end; zone++) {
    const last = offsets[zone + 1];
    const needed = needsAll ? last - i : 1;
    let marked = 0;
    for (; i + 4 <= last; i += 4) {
      marked += nodeMarks[connectivity[i]] + nodeMarks[connectivity[i + 1]];
      marked += nodeMarks[connectivity[i + 2]] + nodeMarks[connectivity[i + 3]];
    }
    for (; i < last; i++) marked += nodeMarks[connectivity[i]];
    zoneMarks[zone] = +(marked >= needed);
  }
});

const markStructuredZones = defineJob('markStructuredZones', (args: Marking<Mesh>, { begin, end }) => {
  const { nodeMarks, zoneMarks } = args;
  const cursor = new ZoneCursor(args.mesh);
  const { nodes, count } = cursor;
  const needed = args.needsAll ? count : 1;
  for (let zone = begin; zone < end; zone++) {
    cursor.moveTo(zone);
    let marked = 0;
    for (let i = 0; i < count; i++) marked += nodeMarks[nodes[i]];
    zoneMarks[zone] = +(marked >= needed);
  }
});

/** Marks with 1 each zone that has some, or all, of its nodes marked with 1. */
export async function markZones(
  mesh: Mesh,
  nodeMarks: Uint8Array,
  keep: 'some' | 'all',
  context: Context,
): Promise<Uint8Array> {
  const zones = zoneCount(mesh);
  const args = { nodeMarks, needsAll: keep === 'all', zoneMarks: context.allocate(U8, zones) };
  if (mesh.kind === 'unstructured') await context.parallel(markListedZones, { ...args, mesh }, zones, 2 * ZONE_PART);
  else await context.parallel(markStructuredZones, { ...args, mesh }, zones, 2 * ZONE_PART);
  return args.zoneMarks;
}
