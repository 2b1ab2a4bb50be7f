import { type Context, F64, I32, type MappedMesh, type Matrix3, type Mesh, type Provenance } from '@meshwire/mesh';

type Moved = Exclude<Provenance, { kind: 'same' }>;

function gathered(values: Int32Array, at: Int32Array, context: Context): Int32Array {
  const out = context.allocate(I32, at.length);
  for (let i = 0; i < at.length; i++) out[i] = values[at[i]];
  return out;
}

/** Visits the sources that have a say in one output. */
function eachTerm(provenance: Moved, item: number, visit: (source: number, weight: number) => void): void {
  if (provenance.kind === 'pick') return visit(provenance.sources[item], 1);
  if (provenance.kind === 'edge') {
    const { from, to, weights } = provenance;
    const weight = from[item] === to[item] ? 0 : weights[item];
    if (weight !== 1) visit(from[item], 1 - weight);
    if (weight !== 0) visit(to[item], weight);
    return;
  }
  const { offsets, sources, weights } = provenance;
  for (let i = offsets[item]; i < offsets[item + 1]; i++) if (weights[i] !== 0) visit(sources[i], weights[i]);
}

function blendOf(first: Moved, second: Moved, context: Context): Provenance {
  const count =
    second.kind === 'blend'
      ? second.offsets.length - 1
      : (second.kind === 'edge' ? second.from : second.sources).length;
  const offsets = context.allocate(I32, count + 1);
  let terms = (offsets[0] = 0);
  let isUndefined = false;
  const countTerm = () => terms++;
  const countTerms = (middle: number) => {
    const before = terms;
    eachTerm(first, middle, countTerm);
    isUndefined ||= terms === before;
  };
  for (let item = 0; item < count; item++) {
    isUndefined = false;
    eachTerm(second, item, countTerms);
    // What draws on a value with no sources, which is NaN, is NaN too.
    if (isUndefined) terms = offsets[item];
    offsets[item + 1] = terms;
  }

  const sources = context.allocate(I32, terms);
  const weights = context.allocate(F64, terms);
  let at = 0;
  let share = 1;
  const writeTerm = (source: number, weight: number) => {
    sources[at] = source;
    weights[at++] = share * weight;
  };
  const writeTerms = (middle: number, weight: number) => {
    share = weight;
    eachTerm(first, middle, writeTerm);
  };
  for (let item = 0; item < count; item++) if (offsets[item + 1] > offsets[item]) eachTerm(second, item, writeTerms);
  return { kind: 'blend', offsets, sources, weights };
}

/** From the input of `first` to the output of `second`, in the simplest kind that can say it. */
export function composeProvenance(first: Provenance, second: Provenance, context: Context): Provenance {
  if (first.kind === 'same') return second;
  if (second.kind === 'same') return first;
  if (first.kind !== 'pick') return blendOf(first, second, context);
  const through = (items: Int32Array) => gathered(first.sources, items, context);
  if (second.kind === 'edge') return { ...second, from: through(second.from), to: through(second.to) };
  return { ...second, sources: through(second.sources) };
}

export function product(a: Matrix3, b: Matrix3): Matrix3 {
  const entry = (row: number, column: number) =>
    a[row] * b[column] + a[row + 1] * b[column + 3] + a[row + 2] * b[column + 6];
  return a.map((_, i) => entry(i - (i % 3), i % 3)) as Matrix3;
}

/** One map for two kernels in a row: `second` was made from the mesh of `first`, which must have no `turns`. */
export function composeMaps<M extends Mesh>(first: MappedMesh, second: MappedMesh<M>, context: Context): MappedMesh<M> {
  const turn = first.turn && second.turn ? product(second.turn, first.turn) : (second.turn ?? first.turn);
  return {
    ...second,
    nodes: composeProvenance(first.nodes, second.nodes, context),
    zones: composeProvenance(first.zones, second.zones, context),
    ...(turn && { turn }),
    ...(second.zonesAtNodes && { zonesAtNodes: composeProvenance(first.zones, second.zonesAtNodes, context) }),
  };
}
