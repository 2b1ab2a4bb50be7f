import {
  type Context,
  type Dataset,
  defineJob,
  derived,
  F64,
  mapDomains,
  type MappedMesh,
  type Mesh,
  nodeCount,
  type Reals,
  U8,
  unchanged,
} from '@meshwire/mesh';
import { LIGHT_PART } from '../basics/parts.js';
import { extractZones } from '../topology/extract-zones.js';
import { markZones } from '../topology/mark.js';
import { allocatePoints, NodeReader } from '../topology/node-reader.js';
import { withPoints } from './with-points.js';

/** A vector moves a node by `factor` times itself. A scalar sets its z to `factor` times its excess over `base`. */
export interface Shift {
  values: Reals;
  components: number;
  factor: number;
  base?: number;
}

const shiftPoints = defineJob(
  'shiftPoints',
  (args: Shift & { mesh: Mesh; out: Reals; placed: Uint8Array }, { begin, end }) => {
    const { values, components, factor, base = 0, out, placed } = args;
    const reader = new NodeReader(args.mesh);
    for (let node = begin, at = 3 * begin; node < end; node++, at += 3) {
      reader.read(node, out, at);
      if (components === 1) out[at + 2] = factor * (values[node] - base);
      else for (let i = at; i < at + 3; i++) out[i] += factor * values[i];
      placed[node] = +Number.isFinite(out[at] + out[at + 1] + out[at + 2]);
    }
  },
);

/** Moves each node by its value. A zone with a node whose value is not finite has no place, and is dropped. */
export async function shiftNodes(mesh: Mesh, shift: Shift, context: Context): Promise<MappedMesh> {
  const count = nodeCount(mesh);
  const out =
    shift.values instanceof Float64Array ? context.allocate(F64, 3 * count) : allocatePoints(mesh, count, context);
  const placed = context.allocate(U8, count);
  await context.parallel(shiftPoints, { ...shift, mesh, out, placed }, count, LIGHT_PART / 4);
  const moved = withPoints(mesh, out);
  if (!placed.includes(0)) return unchanged(moved);
  const kept = await markZones(moved, placed, 'all', context);
  if (kept.includes(0)) context.warn('Zones where the variable is NaN or infinite are left out.');
  return extractZones(moved, kept, context);
}

/** Whether a vector variable has a z anywhere. */
export async function pointsOutOfPlane(data: Dataset, name: string, context: Context): Promise<boolean> {
  const found = await mapDomains(data, context, (domain, scope) =>
    scope.get(
      derived(domain.variable(name), 'has z', ({ values }) => {
        for (let i = 2; i < values.length; i += 3) if (Math.abs(values[i]) > 0) return true;
        return false;
      }),
    ),
  );
  return found.includes(true);
}
