import {
  type ArrayType,
  type Context,
  F64,
  I32,
  type MappedMesh,
  nodeCount,
  nothing,
  precisionOf,
  type Provenance,
  type TypedArray,
  U8,
  type UnstructuredMesh,
} from '@meshwire/mesh';
import { outputCount } from '../basics/carry.js';
import { countingUp } from '../basics/join.js';

export type Moved = Exclude<Provenance, { kind: 'same' }>;
export type Blend = Extract<Provenance, { kind: 'blend' }>;

/** A mesh whose nodes and zones are all listed, with where they came from. */
export interface Listed extends MappedMesh<UnstructuredMesh> {
  nodes: Moved;
  zones: Moved;
}

function stacked<T extends TypedArray>(Type: ArrayType<T>, lists: TypedArray[], context: Context): T {
  const out = context.allocate(
    Type,
    lists.reduce((sum, list) => sum + list.length, 0),
  );
  let at = 0;
  for (const list of lists) {
    out.set(list, at);
    at += list.length;
  }
  return out;
}

function shift(values: Int32Array, begin: number, end: number, by: number): void {
  if (by !== 0) for (let i = begin; i < end; i++) values[i] += by;
}

/** Each list begins with 0 and ends with its total. */
function stackedStarts(lists: Int32Array[], context: Context): Int32Array {
  const out = stacked(I32, [Int32Array.of(0), ...lists.map((list) => list.subarray(1))], context);
  let at = 1;
  for (const list of lists) {
    shift(out, at, at + list.length - 1, out[at - 1]);
    at += list.length - 1;
  }
  return out;
}

export function asBlend(provenance: Moved, context: Context): Blend {
  if (provenance.kind === 'blend') return provenance;
  const count = outputCount(provenance);
  const offsets = countingUp(count + 1, context);
  if (provenance.kind === 'pick') {
    return { kind: 'blend', offsets, sources: provenance.sources, weights: context.allocate(F64, count).fill(1) };
  }
  const { from, to } = provenance;
  const sources = context.allocate(I32, 2 * count);
  const weights = context.allocate(F64, 2 * count);
  let at = 0;
  for (let item = 0; item < count; item++) {
    const weight = from[item] === to[item] ? 0 : provenance.weights[item];
    sources[at] = from[item];
    weights[at++] = 1 - weight;
    sources[at] = to[item];
    weights[at] = weight;
    offsets[item + 1] = at += +(weight !== 0);
  }
  return { kind: 'blend', offsets, sources: sources.subarray(0, at), weights: weights.subarray(0, at) };
}

/** The outputs of each in turn, in the simplest kind that can say them all. */
function stackProvenance(all: Moved[], context: Context): Moved {
  const stack = <T extends TypedArray, Part>(Type: ArrayType<T>, parts: Part[], listOf: (part: Part) => TypedArray) =>
    stacked(Type, parts.map(listOf), context);
  if (all.every((part) => part.kind === 'pick')) return { kind: 'pick', sources: stack(I32, all, (p) => p.sources) };
  if (all.every((part) => part.kind !== 'blend')) {
    const from = stack(I32, all, (part) => (part.kind === 'pick' ? part.sources : part.from));
    const to = stack(I32, all, (part) => (part.kind === 'pick' ? part.sources : part.to));
    const weights = context.allocate(F64, from.length);
    let at = 0;
    for (const part of all) {
      if (part.kind === 'edge') weights.set(part.weights, at);
      else weights.fill(0, at, at + part.sources.length);
      at += outputCount(part);
    }
    return { kind: 'edge', from, to, weights };
  }
  const blends = all.map((part) => asBlend(part, context));
  return {
    kind: 'blend',
    offsets: stackedStarts(
      blends.map(({ offsets }) => offsets),
      context,
    ),
    sources: stack(I32, blends, ({ sources }) => sources),
    weights: stack(F64, blends, ({ weights }) => weights),
  };
}

/** The nodes and zones of each in turn. Their zones must already number the nodes as the result does. */
export function stackNumbered(parts: Listed[], context: Context): Listed {
  const each = <T>(member: (part: UnstructuredMesh) => T) => parts.map(({ mesh }) => member(mesh));
  const list = <T extends TypedArray>(Type: ArrayType<T>, member: (part: UnstructuredMesh) => TypedArray) =>
    stacked(Type, each(member), context);
  const starts = (member: (part: UnstructuredMesh) => Int32Array) => stackedStarts(each(member), context);
  const mesh: UnstructuredMesh = {
    kind: 'unstructured',
    points: list(precisionOf(parts[0].mesh.points), ({ points }) => points),
    shapes: list(U8, ({ shapes }) => shapes),
    offsets: starts(({ offsets }) => offsets),
    connectivity: list(I32, ({ connectivity }) => connectivity),
    allNodesUsed: parts.every((part) => part.mesh.allNodesUsed),
  };
  if (parts.some((part) => part.mesh.polyhedra?.faceNodes.length)) {
    mesh.polyhedra = {
      zoneFaces: starts(({ polyhedra, shapes }) => polyhedra?.zoneFaces ?? context.zeros(I32, shapes.length + 1)),
      faceOffsets: starts(({ polyhedra }) => polyhedra?.faceOffsets ?? Int32Array.of(0)),
      faceNodes: list(I32, ({ polyhedra }) => polyhedra?.faceNodes ?? Int32Array.of()),
    };
  }
  const from = (member: 'nodes' | 'zones') =>
    stackProvenance(
      parts.map((part) => part[member]),
      context,
    );
  return { mesh, nodes: from('nodes'), zones: from('zones') };
}

/** Several cuts of one mesh as one. They share no nodes, and none has polyhedra. */
export function stackCuts(cuts: MappedMesh<UnstructuredMesh>[], context: Context): MappedMesh<UnstructuredMesh> {
  const parts = cuts.filter(({ mesh }) => mesh.shapes.length > 0) as Listed[];
  if (parts.length <= 1) return parts.at(0) ?? nothing();
  const result = stackNumbered(parts, context);
  let [at, nodes] = [0, 0];
  for (const { mesh } of parts) {
    shift(result.mesh.connectivity, at, (at += mesh.connectivity.length), nodes);
    nodes += nodeCount(mesh);
  }
  return result;
}
