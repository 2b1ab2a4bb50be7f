import {
  type Centering,
  type Context,
  defineJob,
  I32,
  type MappedMesh,
  type Matrix3,
  type Turns,
  precisionOf,
  type Provenance,
  type Reals,
  U8,
  type Variable,
  type VariableKind,
} from '@meshwire/mesh';
import { inBatches, LIGHT_PART } from './parts.js';
import { readAhead } from './read-ahead.js';

type Moved = Exclude<Provenance, { kind: 'same' }>;
type Of<Kind> = Extract<Provenance, { kind: Kind }>;

export function outputCount(provenance: Moved): number {
  if (provenance.kind === 'blend') return provenance.offsets.length - 1;
  return provenance.kind === 'pick' ? provenance.sources.length : provenance.from.length;
}

function pick({ sources }: Of<'pick'>, values: Reals, width: number, out: Reals, begin: number, end: number): void {
  if (width === 1) {
    for (let item = begin; item < end; item++) out[item] = values[sources[item]];
    return;
  }
  for (let item = begin; item < end; item++) {
    const source = sources[item] * width;
    for (let c = 0; c < width; c++) out[item * width + c] = values[source + c];
  }
}

/** At an end, the other end has no say, even where it is NaN or infinite. */
function between(a: number, b: number, weight: number): number {
  return weight === 0 || a === b ? a : weight === 1 ? b : a + weight * (b - a);
}

function interpolate(edges: Of<'edge'>, values: Reals, width: number, out: Reals, begin: number, end: number): void {
  const { from, to, weights } = edges;
  if (width === 1) {
    readAhead(values, to, begin, end);
    for (let item = begin; item < end; item++) out[item] = between(values[from[item]], values[to[item]], weights[item]);
    return;
  }
  for (let item = begin; item < end; item++) {
    const weight = weights[item];
    const first = from[item] * width;
    const second = to[item] * width;
    for (let c = 0; c < width; c++) out[item * width + c] = between(values[first + c], values[second + c], weight);
  }
}

function blend(terms: Of<'blend'>, values: Reals, width: number, out: Reals, begin: number, end: number): void {
  const { offsets, sources, weights } = terms;
  for (let item = begin; item < end; item++) {
    const first = offsets[item];
    const last = offsets[item + 1];
    for (let c = 0; c < width; c++) {
      let sum = first === last ? NaN : 0;
      for (let i = first; i < last; i++) if (weights[i] !== 0) sum += weights[i] * values[sources[i] * width + c];
      out[item * width + c] = sum;
    }
  }
}

const gather = defineJob(
  'gather',
  (args: { provenance: Moved; values: Reals; width: number; out: Reals }, { begin, end }) => {
    const { provenance, values, width, out } = args;
    if (provenance.kind === 'pick') pick(provenance, values, width, out, begin, end);
    else if (provenance.kind === 'blend') blend(provenance, values, width, out, begin, end);
    else inBatches((edges, first, last) => interpolate(edges, values, width, out, first, last), provenance, begin, end);
  },
);

/** The values, `width` to an item, that the outputs of a map have. It serves for coordinates too. */
export async function carryValues(
  values: Reals,
  width: number,
  provenance: Provenance,
  context: Context,
): Promise<Reals> {
  if (provenance.kind === 'same') return values;
  const count = outputCount(provenance);
  const out = context.allocate(precisionOf(values), count * width);
  await context.parallel(gather, { provenance, values, width, out }, count, LIGHT_PART / 16);
  return out;
}

/** Multiplies by `m` the three numbers that lie `stride` apart from `at` on. */
function turnTriple(m: Float64Array, from: Reals, at: number, stride: number, to: Reals, toAt: number): void {
  const x = from[at];
  const y = from[at + stride];
  const z = from[at + 2 * stride];
  for (let row = 0; row < 3; row++) to[toAt + row * stride] = m[3 * row] * x + m[3 * row + 1] * y + m[3 * row + 2] * z;
}

const turnValues = defineJob(
  'turnValues',
  (args: { turn: Matrix3 | Turns; values: Reals; width: number; out: Reals }, { begin, end }) => {
    const { turn, values, width, out } = args;
    const each = Array.isArray(turn) ? undefined : turn;
    const matrix = Array.isArray(turn) ? Float64Array.from(turn) : new Float64Array(9);
    const half = new Float64Array(9);
    for (let item = begin; item < end; item++) {
      if (each) {
        const first = 9 * (each.choices ? each.choices[item] : item);
        for (let i = 0; i < 9; i++) matrix[i] = each.matrices[first + i];
      }
      if (width === 3) {
        turnTriple(matrix, values, 3 * item, 1, out, 3 * item);
        continue;
      }
      for (let column = 0; column < 3; column++) turnTriple(matrix, values, 9 * item + column, 3, half, column);
      for (let row = 0; row < 9; row += 3) turnTriple(matrix, half, row, 1, out, 9 * item + row);
    }
  },
);

/**
 * A variable of a kernel's input, on its output.
 * @param centering where it comes out
 */
export async function carryVariable(
  variable: Variable,
  kind: VariableKind,
  map: MappedMesh,
  context: Context,
  centering: Centering = variable.centering,
): Promise<Variable> {
  const { components: width } = variable;
  const provenance = centering === variable.centering ? map[`${centering}s`] : centering === 'node' && map.zonesAtNodes;
  if (!provenance) throw new Error(`The operator cannot take a ${variable.centering} variable onto ${centering}s.`);
  let values = await carryValues(variable.values, width, provenance, context);
  if (kind !== 'vector' && kind !== 'tensor') return { ...variable, centering, values };
  for (const turn of [map.turn, map.turns && (await context.get(map.turns(centering)))]) {
    if (!turn) continue;
    const out = context.allocate(precisionOf(values), values.length);
    await context.parallel(turnValues, { turn, values, width, out }, values.length / width, LIGHT_PART / 16);
    values = out;
  }
  return { ...variable, centering, values };
}

/** The one input that an output is a copy of, or -1. */
export function soleSource(provenance: Provenance, item: number): number {
  if (provenance.kind === 'same') return item;
  if (provenance.kind === 'pick') return provenance.sources[item];
  if (provenance.kind === 'blend') {
    const first = provenance.offsets[item];
    return provenance.offsets[item + 1] === first + 1 ? provenance.sources[first] : -1;
  }
  const weight = provenance.weights[item];
  if (weight === 0 || provenance.from[item] === provenance.to[item]) return provenance.from[item];
  return weight === 1 ? provenance.to[item] : -1;
}

function carrySomeIds(args: { ids?: Int32Array; provenance: Provenance; out: Int32Array }, begin: number, end: number) {
  const { ids, provenance, out } = args;
  for (let item = begin; item < end; item++) {
    const source = soleSource(provenance, item);
    out[item] = ids && source >= 0 ? ids[source] : source;
  }
}

/** The file's number for each of `count` outputs, or -1. Without `ids`, the input's numbers are the file's own. */
export function carryIds(
  ids: Int32Array | undefined,
  provenance: Provenance,
  count: number,
  context: Context,
): Int32Array {
  if (provenance.kind === 'same' && ids) return ids;
  if (provenance.kind === 'pick' && !ids) return provenance.sources;
  const out = context.allocate(I32, count);
  inBatches(carrySomeIds, { ids, provenance, out }, 0, count);
  return out;
}

/** The result with each zone that came from a ghost marked as one, unless the kernel has marked ghosts itself. */
export function carryGhosts<M extends MappedMesh>(ghosts: Uint8Array | undefined, map: M, context: Context): M {
  if (!ghosts || 'ghosts' in map.mesh) return map;
  if (map.zones.kind === 'same') return { ...map, mesh: { ...map.mesh, ghosts } };
  const carried = context.allocate(U8, outputCount(map.zones));
  let any = 0;
  for (let zone = 0; zone < carried.length; zone++) {
    const source = soleSource(map.zones, zone);
    any |= carried[zone] = source < 0 ? 0 : ghosts[source];
  }
  return any === 0 ? map : { ...map, mesh: { ...map.mesh, ghosts: carried } };
}
