import {
  type Centering,
  type Context,
  defineJob,
  derived,
  type Domain,
  F64,
  I32,
  type Lazy,
  type Mesh,
  nodeCount,
  precisionOf,
  type Reals,
  type Variable,
  zoneCount,
} from '@meshwire/mesh';
import { ZONE_PART } from './parts.js';
import { ZoneCursor } from './zone-nodes.js';

const averageNodes = defineJob(
  'averageNodes',
  (args: { mesh: Mesh; variable: Variable; out: Reals }, { begin, end }) => {
    const { values, components } = args.variable;
    const cursor = new ZoneCursor(args.mesh);
    for (let zone = begin; zone < end; zone++) {
      cursor.moveTo(zone);
      const { nodes, count } = cursor;
      for (let c = 0; c < components; c++) {
        let sum = 0;
        for (let i = 0; i < count; i++) sum += values[nodes[i] * components + c];
        args.out[zone * components + c] = sum / count;
      }
    }
  },
);

/** The mean of each zone's nodes. */
export async function nodesToZones(mesh: Mesh, variable: Variable, context: Context): Promise<Variable> {
  const out = context.allocate(precisionOf(variable.values), zoneCount(mesh) * variable.components);
  await context.parallel(averageNodes, { mesh, variable, out }, zoneCount(mesh), ZONE_PART);
  return { ...variable, centering: 'zone', values: out };
}

function spreadZones(
  cursor: ZoneCursor,
  variable: Variable,
  sums: Float64Array,
  counts: Int32Array,
  begin: number,
  end: number,
) {
  const { values, components } = variable;
  for (let zone = begin; zone < end; zone++) {
    cursor.moveTo(zone);
    const { nodes, count } = cursor;
    for (let i = 0; i < count; i++) {
      const node = nodes[i];
      counts[node]++;
      for (let c = 0; c < components; c++) sums[node * components + c] += values[zone * components + c];
    }
  }
}

/** The plain mean of the zones at each node, ghosts included. A node of no zone gets NaN. */
export async function zonesToNodes(mesh: Mesh, variable: Variable, context: Context): Promise<Variable> {
  const { components } = variable;
  const zones = zoneCount(mesh);
  const sums = context.zeros(F64, nodeCount(mesh) * components);
  const counts = context.zeros(I32, nodeCount(mesh));
  const cursor = new ZoneCursor(mesh);
  // One thread, since zones share nodes and the sums must not depend on the order of parts.
  for (let begin = 0; begin < zones; begin += ZONE_PART) {
    spreadZones(cursor, variable, sums, counts, begin, Math.min(zones, begin + ZONE_PART));
    await context.checkpoint(begin / zones);
  }
  const out =
    variable.values instanceof Float64Array ? sums : context.allocate(precisionOf(variable.values), sums.length);
  for (let node = 0, i = 0; node < counts.length; node++) {
    for (let c = 0; c < components; c++, i++) out[i] = sums[i] / counts[node];
  }
  return { ...variable, centering: 'node', values: out };
}

export function recentered(domain: Pick<Domain, 'mesh'>, source: Lazy<Variable>, centering: Centering): Lazy<Variable> {
  return derived(source, ['recentered', centering, domain.mesh.key], async (variable, context) => {
    if (variable.centering === centering) return variable;
    return (centering === 'node' ? zonesToNodes : nodesToZones)(await context.get(domain.mesh), variable, context);
  });
}
