import {
  type Context,
  type Dataset,
  derived,
  type Domain,
  ensureRoom,
  F64,
  I32,
  type MappedMesh,
  Shape,
  U8,
} from '@meshwire/mesh';
import { composeMaps } from '../basics/compose.js';
import { ZONE_PART } from '../basics/parts.js';
import { BACKWARD, frameLines, NO_LINE } from './line-frames.js';
import { linearSurface, wholeSurface } from './whole-surface.js';

export interface TubeShape {
  radius: number;
  sides: number;
  cap: boolean;
}

/** Tubes round a domain's lines. Those that meet end to end share a ring of nodes, also across domains. */
export async function tubeDomain(
  dataset: Dataset,
  domain: Domain,
  { radius, sides, cap }: TubeShape,
  context: Context,
): Promise<MappedMesh> {
  const whole = await wholeSurface(dataset, context);
  const { ways, mates, frames } = await context.get(derived(whole, 'line frames', frameLines));
  const { mesh, nodeStarts, zoneStarts } = await context.get(whole);
  const [first, last] = zoneStarts.slice(domain.index, domain.index + 2);

  const rings = context.allocate(I32, 2 * (last - first));
  const ringAt = (end: number) => rings[end - 2 * first];
  let [ringCount, lines, caps] = [0, 0, 0];
  for (let end = 2 * first; end < 2 * last; end++) {
    if (ways[end >> 1] === NO_LINE) continue;
    rings[end - 2 * first] = mates[end] >= 2 * first && mates[end] < end ? ringAt(mates[end]) : ringCount++;
    lines += end & 1;
    caps += +(cap && mates[end] < 0);
  }
  const [nodes, zones, entries] = [ringCount * sides, lines * sides + caps, (4 * lines + caps) * sides];
  ensureRoom({ nodes, zones, entries, bytes: 32 * nodes + 13 * zones + 4 * entries }, 'Use fewer "sides".');
  const points = context.allocate(F64, 3 * nodes);
  const nodeSources = context.allocate(I32, nodes);
  const shapes = context.allocate(U8, zones);
  const zoneSources = context.allocate(I32, zones);
  const offsets = context.allocate(I32, zones + 1).fill(0, 0, 1);
  const connectivity = context.allocate(I32, entries);
  const [cosines, sines] = [Math.cos, Math.sin].map((wave) =>
    Float64Array.from({ length: sides }, (_, side) => radius * wave((2 * Math.PI * side) / sides)),
  );

  const placeRing = (end: number) => {
    const center = mesh.connectivity[mesh.offsets[end >> 1] + (end & 1)];
    for (let side = 0, node = ringAt(end) * sides; side < sides; side++, node++) {
      nodeSources[node] = center - nodeStarts[domain.index];
      for (let axis = 0; axis < 3; axis++) {
        const out = cosines[side] * frames[6 * end + axis] + sines[side] * frames[6 * end + 3 + axis];
        points[3 * node + axis] = mesh.points[3 * center + axis] + out;
      }
    }
    return ringAt(end) * sides;
  };
  let made = 0;
  let at = 0;
  const endZone = (shape: Shape, line: number) => {
    shapes[made] = shape;
    zoneSources[made] = line - first;
    offsets[++made] = at;
  };
  for (let line = first; line < last; line++) {
    if (line % (ZONE_PART / 8) === 0) await context.checkpoint((line - first) / (last - first));
    if (ways[line] === NO_LINE) continue;
    const start = 2 * line + +(ways[line] === BACKWARD);
    const [from, to] = [placeRing(start), placeRing(start ^ 1)];
    for (let side = 0; side < sides; side++) {
      const next = (side + 1) % sides;
      connectivity[at++] = from + side;
      connectivity[at++] = from + next;
      connectivity[at++] = to + next;
      connectivity[at++] = to + side;
      endZone(Shape.quad, line);
    }
    for (let end = 2 * line; cap && end < 2 * line + 2; end++) {
      if (mates[end] >= 0) continue;
      for (let side = 0; side < sides; side++) connectivity[at++] = end === start ? from + sides - 1 - side : to + side;
      endZone(Shape.polygon, line);
    }
  }
  const tubes: MappedMesh = {
    mesh: { kind: 'unstructured', points, shapes, offsets, connectivity, allNodesUsed: true, ghosts: undefined },
    nodes: { kind: 'pick', sources: nodeSources },
    zones: { kind: 'pick', sources: zoneSources },
  };
  const own = await context.get(await linearSurface(dataset, domain, context));
  return { ...composeMaps(own, tubes, context), makesWholeZones: true };
}
