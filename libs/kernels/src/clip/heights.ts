import { type Context, defineJob, F64, isGrid, type Mesh, nodeCount, type Reals, type Vec3 } from '@meshwire/mesh';
import { BATCH, LIGHT_PART } from '../basics/parts.js';
import type { Rounding } from '../basics/rounding.js';
import { NodeReader } from '../topology/node-reader.js';

/** Directions are of length 1. Heights are positive on a plane's normal's side, and outside the other surfaces. */
export type Surface =
  | { kind: 'plane'; origin: Vec3; normal: Vec3 }
  | { kind: 'sphere'; origin: Vec3; radius: number }
  | { kind: 'cylinder'; origin: Vec3; axis: Vec3; radius: number }
  /** `origin` is the tip, and `angle` is from the axis to the side, in radians. */
  | { kind: 'cone'; origin: Vec3; axis: Vec3; angle: number };

/** `terms` holds an origin and a direction. The positions from `at` on are those of the nodes from `begin` on. */
function alongAxis(terms: Float64Array, points: Reals, at: number, heights: Float64Array, begin: number, end: number) {
  const ox = terms[0];
  const oy = terms[1];
  const oz = terms[2];
  const nx = terms[3];
  const ny = terms[4];
  const nz = terms[5];
  for (let node = begin, i = at; node < end; node++, i += 3) {
    heights[node] = nx * (points[i] - ox) + ny * (points[i + 1] - oy) + nz * (points[i + 2] - oz);
  }
}

/** Then come the factors of the distances from the axis and along it, and a radius. A sphere's axis is 0, 0, 0. */
function aroundAxis(terms: Float64Array, points: Reals, at: number, heights: Float64Array, begin: number, end: number) {
  for (let node = begin, i = at; node < end; node++, i += 3) {
    let x = points[i] - terms[0];
    let y = points[i + 1] - terms[1];
    let z = points[i + 2] - terms[2];
    const along = terms[3] * x + terms[4] * y + terms[5] * z;
    x -= along * terms[3];
    y -= along * terms[4];
    z -= along * terms[5];
    heights[node] = terms[6] * Math.sqrt(x * x + y * y + z * z) + terms[7] * along - terms[8];
  }
}

function termsOf(surface: Surface): number[] {
  if (surface.kind === 'plane') return [...surface.origin, ...surface.normal];
  if (surface.kind === 'sphere') return [...surface.origin, 0, 0, 0, 1, 0, surface.radius];
  if (surface.kind === 'cylinder') return [...surface.origin, ...surface.axis, 1, 0, surface.radius];
  return [...surface.origin, ...surface.axis, Math.cos(surface.angle), -Math.sin(surface.angle), 0];
}

interface Measuring {
  mesh: Mesh;
  surface: Surface;
  rounding: Rounding;
  heights: Float64Array;
}

function snap({ surface, rounding, heights }: Measuring, points: Reals, at: number, begin: number, end: number): void {
  const { least, relative, most } = rounding;
  for (let node = begin; node < end; node++) {
    if (!(Math.abs(heights[node]) <= most)) continue;
    let size = 0;
    for (let axis = 0; axis < 3; axis++) {
      size += Math.abs((surface.kind === 'plane' ? surface.normal[axis] : 1) * points[at + 3 * (node - begin) + axis]);
    }
    if (Math.abs(heights[node]) <= least + relative * size) heights[node] = 0;
  }
}

function readBatch(reader: NodeReader, out: Reals, begin: number, end: number): void {
  for (let node = begin; node < end; node++) reader.read(node, out, 3 * (node - begin));
}

const measureNodes = defineJob('measureHeights', (measuring: Measuring, { begin, end }) => {
  const { mesh, surface, heights } = measuring;
  const terms = Float64Array.from(termsOf(surface));
  const reader = isGrid(mesh) && new NodeReader(mesh);
  const points = isGrid(mesh) ? new Float64Array(3 * BATCH) : mesh.points;
  for (let first = begin | 0; first < end; first += BATCH) {
    const last = Math.min(end, first + BATCH) | 0;
    const at = reader ? 0 : 3 * first;
    if (reader) readBatch(reader, points, first, last);
    if (surface.kind === 'plane') alongAxis(terms, points, at, heights, first, last);
    else aroundAxis(terms, points, at, heights, first, last);
    snap(measuring, points, at, first, last);
  }
});

/** Each node's signed distance from a surface. */
export async function heightsOver(
  mesh: Mesh,
  surface: Surface,
  rounding: Rounding,
  context: Context,
): Promise<Float64Array> {
  const heights = context.allocate(F64, nodeCount(mesh));
  await context.parallel(measureNodes, { mesh, surface, rounding, heights }, heights.length, LIGHT_PART);
  return heights;
}

/** The level is rounded as the values were, so that 0.1 is equal to a file's 0.1. */
export const asStored = (level: number, values: Reals): number =>
  (values instanceof Float32Array && Math.fround(level)) || level;

const subtractLevel = defineJob(
  'subtractLevel',
  ({ values, level, heights }: { values: Reals; level: number; heights: Float64Array }, { begin, end }) => {
    const slack = Number.isFinite(level) ? 4 * Number.EPSILON * Math.abs(level) : 0;
    for (let node = begin; node < end; node++) {
      const height = values[node] - level;
      heights[node] = values[node] === level || Math.abs(height) <= slack ? 0 : height;
    }
  },
);

/** How far each value is above a level. */
export async function heightsAbove(values: Reals, level: number, context: Context): Promise<Float64Array> {
  const heights = context.allocate(F64, values.length);
  await context.parallel(subtractLevel, { values, level: asStored(level, values), heights }, values.length, LIGHT_PART);
  return heights;
}
