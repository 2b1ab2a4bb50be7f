import {
  add,
  type Context,
  cross,
  dot,
  F64,
  I32,
  nodePosition,
  normalize,
  scale,
  Shape,
  subtract,
  U8,
} from '@meshwire/mesh';
import type { Vec3 } from '@meshwire/mesh';
import { ZONE_PART } from '../basics/parts.js';
import { listsOf } from './lists.js';
import type { WholeSurface } from './whole-surface.js';

export const [NO_LINE, FORWARD, BACKWARD] = [0, 1, 2];

/** How lines join into chains, and which way is sideways along them. Zone z has the ends 2z and 2z + 1. */
export interface LineFrames {
  /** By zone: which way its chain runs through it. */
  ways: Uint8Array;
  /** By end: the end of the next line that it is joined to, or -1. */
  mates: Int32Array;
  /** By end: two unit vectors across the chain, a right-handed quarter turn about it apart. */
  frames: Float64Array;
}

/** Lines that double back more sharply than this cosine share no ring, which would be pinched flat. */
const SHARPEST = -0.9;

const across = (vector: Vec3, tangent: Vec3) => normalize(subtract(vector, scale(tangent, dot(vector, tangent))));

function anyAcross(tangent: Vec3): Vec3 {
  const sizes = tangent.map(Math.abs);
  const axis = sizes.lastIndexOf(Math.min(...sizes));
  return across([+(axis === 0), +(axis === 1), +(axis === 2)], tangent);
}

/** Turns `side` by the least rotation that takes one unit vector to another. */
function transport(side: Vec3, from: Vec3, to: Vec3): Vec3 {
  return across(subtract(side, scale(add(from, to), dot(side, to) / (1 + dot(from, to)))), to);
}

/** The frames turn as little as they can, and those of a loop meet up. */
export async function frameLines({ mesh, twins }: WholeSurface, context: Context): Promise<LineFrames> {
  const { shapes, offsets, connectivity } = mesh;
  const nodeAt = (end: number) => twins[connectivity[offsets[end >> 1] + (end & 1)]];
  const headingFrom = (end: number) =>
    normalize(subtract(nodePosition(mesh, nodeAt(end ^ 1)), nodePosition(mesh, nodeAt(end))));
  const isLine = shapes.map((shape, zone) => +(shape === Shape.line && headingFrom(2 * zone).every(Number.isFinite)));
  const { starts, entries } = listsOf(
    twins.length,
    (addEnd) => {
      for (let end = 0; end < 2 * shapes.length; end++) if (isLine[end >> 1]) addEnd(nodeAt(end), end);
    },
    context,
  );
  const mates = context.allocate(I32, 2 * shapes.length).fill(-1);
  for (let node = 0; node < twins.length; node++) {
    if (starts[node + 1] - starts[node] !== 2) continue;
    const [a, b] = [entries[starts[node]], entries[starts[node] + 1]];
    if (-dot(headingFrom(a), headingFrom(b)) > SHARPEST) [mates[a], mates[b]] = [b, a];
  }

  const ways = context.zeros(U8, shapes.length);
  const frames = context.allocate(F64, 6 * mates.length);
  /** Along the chain, where it enters a line by this end; at a joint, halfway between both lines. */
  const tangentAt = (end: number) =>
    mates[end] < 0 ? headingFrom(end) : normalize(subtract(headingFrom(end), headingFrom(mates[end])));

  const frameChain = (first: number) => {
    const chain = [first];
    for (let next = mates[first ^ 1]; next >= 0 && next !== first; next = mates[next ^ 1]) chain.push(next);
    const isLoop = mates[first] >= 0;
    const tangents = chain.map(tangentAt);
    tangents.push(isLoop ? tangents[0] : headingFrom(chain[chain.length - 1]));
    const sides = [anyAcross(tangents[0])];
    chain.forEach((end, i) => {
      const heading = headingFrom(end);
      sides.push(transport(transport(sides[i], tangents[i], heading), heading, tangents[i + 1]));
      ways[end >> 1] = end & 1 ? BACKWARD : FORWARD;
    });
    const last = sides[chain.length];
    const twist = isLoop ? Math.atan2(dot(cross(last, sides[0]), tangents[0]), dot(last, sides[0])) : 0;
    for (let i = 0; i < chain.length + +!isLoop; i++) {
      const angle = (twist * i) / chain.length;
      const side = add(scale(sides[i], Math.cos(angle)), scale(cross(tangents[i], sides[i]), Math.sin(angle)));
      const frame = [...side, ...cross(tangents[i], side)];
      const end = i < chain.length ? chain[i] : chain[i - 1] ^ 1;
      frames.set(frame, 6 * end);
      if (mates[end] >= 0) frames.set(frame, 6 * mates[end]);
    }
  };
  // Open chains start at a free end, and all that is left after them is loops.
  for (const ofLoops of [false, true]) {
    for (let end = 0; end < mates.length; end++) {
      if (end % ZONE_PART === 0) await context.checkpoint(end / mates.length);
      if (isLine[end >> 1] && ways[end >> 1] === NO_LINE && (ofLoops || mates[end] < 0)) frameChain(end);
    }
  }
  return { ways, mates, frames };
}
