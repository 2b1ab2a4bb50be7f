import {
  type Centering,
  type Context,
  countOf,
  dot,
  F64,
  I32,
  type MappedMesh,
  type Matrix3,
  type Mesh,
  nodeCount,
  precisionOf,
  type Turns,
  type UnstructuredMesh,
  type Vec3,
} from '@meshwire/mesh';
import { composeMaps } from '../basics/compose.js';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { allocatePoints, NodeReader } from '../topology/node-reader.js';
import type { Rounding } from '../basics/rounding.js';
import { heightsOver } from './heights.js';
import { clipFurther } from './regions.js';

/** The rows of `turn` are the directions of x, of y and of the axis. */
export interface Frame {
  origin: Vec3;
  turn: Matrix3;
}

const rowOf = (turn: Matrix3, row: number) => turn.slice(3 * row, 3 * row + 3) as Vec3;

/** A cut as it is seen along an axis, with the frame's origin at 0, 0. */
export function flattenAlong(cut: MappedMesh, { origin, turn }: Frame, context: Context): MappedMesh {
  const mesh = cut.mesh as UnstructuredMesh;
  const [across, up] = [rowOf(turn, 0), rowOf(turn, 1)];
  const points = context.allocate(precisionOf(mesh.points), mesh.points.length);
  const offset: Vec3 = [0, 0, 0];
  for (let at = 0; at < points.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) offset[axis] = mesh.points[at + axis] - origin[axis];
    points[at] = dot(across, offset);
    points[at + 1] = dot(up, offset);
    points[at + 2] = 0;
  }
  return { ...cut, mesh: { ...mesh, points }, turn };
}

/**
 * A cut with the distance from an axis as x, and the angle about it, from -π to π, as y. It is slit where the angle
 * jumps, so that no zone spans the whole width.
 */
export async function unrollAbout(
  cut: MappedMesh,
  frame: Frame,
  rounding: Rounding,
  context: Context,
): Promise<MappedMesh> {
  const slit = { kind: 'plane', origin: frame.origin, normal: rowOf(frame.turn, 1) } as const;
  const split = await clipFurther(cut, slit, 'all', rounding, context);
  const ys = await heightsOver(split.mesh, slit, rounding, context);
  const flat = flattenAlong(split, frame, context);
  const mesh = flat.mesh as UnstructuredMesh;
  const { offsets } = mesh;

  // A node on the slit comes twice, once for the zones on each side.
  const numbers = context.allocate(I32, 2 * nodeCount(mesh)).fill(-1);
  const sources = context.allocate(I32, numbers.length);
  const points = allocatePoints(mesh, numbers.length, context);
  const connectivity = context.allocate(I32, mesh.connectivity.length);
  let count = 0;
  for (let zone = 0; zone < mesh.shapes.length; zone++) {
    let lean = 0;
    for (let i = offsets[zone]; i < offsets[zone + 1]; i++) lean += ys[mesh.connectivity[i]];
    for (let i = offsets[zone]; i < offsets[zone + 1]; i++) {
      const node = mesh.connectivity[i];
      const x = mesh.points[3 * node];
      const key = 2 * node + +(lean < 0 && x < 0 && ys[node] === 0);
      if (numbers[key] < 0) {
        points[3 * count] = Math.hypot(x, ys[node]);
        points[3 * count + 1] = Math.atan2(Math.abs(ys[node]), x) * (lean < 0 ? -1 : 1);
        points[3 * count + 2] = 0;
        sources[count] = node;
        numbers[key] = count++;
      }
      connectivity[i] = numbers[key];
    }
  }
  const unrolled: MappedMesh = {
    mesh: { ...mesh, points: points.subarray(0, 3 * count), connectivity },
    nodes: { kind: 'pick', sources: sources.subarray(0, count) },
    zones: { kind: 'same' },
  };
  return composeMaps(flat, unrolled, context);
}

/** For an unrolled mesh: what takes a vector in the frame to its parts away from the axis, round it and along it. */
export function unrolledTurns(mesh: Mesh, centering: Centering, context: Context): Turns {
  const matrices = context.zeros(F64, 9 * countOf(mesh, centering));
  const cursor = new ZoneCursor(mesh);
  const reader = new NodeReader(mesh);
  const position = new Float64Array(3);
  for (let item = 0, at = 0; at < matrices.length; item++, at += 9) {
    if (centering === 'zone') cursor.moveTo(item);
    const count = centering === 'zone' ? cursor.count : 1;
    let angle = 0;
    for (let i = 0; i < count; i++) {
      reader.read(centering === 'zone' ? cursor.nodes[i] : item, position, 0);
      angle += position[1] / count;
    }
    matrices[at] = matrices[at + 4] = Math.cos(angle);
    matrices[at + 1] = Math.sin(angle);
    matrices[at + 3] = -Math.sin(angle);
    matrices[at + 8] = 1;
  }
  return { matrices };
}
