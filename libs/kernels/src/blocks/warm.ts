import type { Reals, UnstructuredMesh } from '@meshwire/mesh';

// A loop full of branches waits for each read from far memory in turn, while a plain one has many under way at once.
// These read what such a loop is about to need. They return a sum of it, or the compiler would leave the reads out.

/** Brings into the cache the node lists of the zones at every `stride`th place of `zones`, from `begin` up to `end`. */
export function warmZones(
  mesh: UnstructuredMesh,
  zones: Int32Array,
  begin: number,
  end: number,
  stride: number,
): number {
  const { offsets, connectivity, shapes } = mesh;
  let sum = 0;
  for (let i = begin; i < end; i += stride) sum ^= offsets[zones[i]] ^ shapes[zones[i]];
  for (let i = begin; i < end; i += stride) sum ^= connectivity[offsets[zones[i]]];
  return sum;
}

/** Brings in the values, `width` to a node, at every other node of the first `count` of `zones`. */
export function warmNodes(
  mesh: UnstructuredMesh,
  zones: Int32Array,
  count: number,
  values: Reals,
  width: number,
): number {
  const { offsets, connectivity } = mesh;
  let sum = 0;
  for (let item = 0; item < count; item++) {
    for (let i = offsets[zones[item]], end = offsets[zones[item] + 1]; i < end; i += 2)
      sum += values[width * connectivity[i]];
  }
  return sum;
}

export function warmItems(values: Int32Array, items: Int32Array, begin: number, end: number): number {
  let sum = 0;
  for (let i = begin; i < end; i++) sum ^= values[items[i]];
  return sum;
}
