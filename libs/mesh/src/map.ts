import { I32, type Reals, sharedArray } from './arrays.js';
import { emptyMesh, type Mesh } from './mesh.js';
import type { Matrix3 } from './space.js';

/** Where each output node, or each output zone, came from among the input's. */
export type Provenance =
  | { kind: 'same' }
  /** Output i is input `sources[i]`. */
  | { kind: 'pick'; sources: Int32Array }
  /** Output i lies `weights[i]` of the way from input `from[i]` to input `to[i]`. */
  | { kind: 'edge'; from: Int32Array; to: Int32Array; weights: Reals }
  /** Output i is the weighted sum of the entries from `offsets[i]` up to `offsets[i + 1]`; with none it is NaN. */
  | { kind: 'blend'; offsets: Int32Array; sources: Int32Array; weights: Reals };

/** What a kernel returns. Variables follow through the map when somebody asks for them. */
export interface MappedMesh<M extends Mesh = Mesh> {
  mesh: M;
  nodes: Provenance;
  zones: Provenance;
  /** Vectors become `turn · v`, and tensors `turn · T · turnᵀ`. */
  turn?: Matrix3;
}

export const SAME: Provenance = { kind: 'same' };

export const unchanged = <M extends Mesh>(mesh: M): MappedMesh<M> => ({ mesh, nodes: SAME, zones: SAME });

export function nothing(): MappedMesh<ReturnType<typeof emptyMesh>> {
  const none: Provenance = { kind: 'pick', sources: sharedArray(I32, 0) };
  return { mesh: emptyMesh(), nodes: none, zones: none };
}
