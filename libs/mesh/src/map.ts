import { I32, type Reals, sharedArray } from './arrays.js';
import type { Context } from './context.js';
import type { Dataset } from './dataset.js';
import type { Lazy } from './lazy.js';
import { type Centering, emptyMesh, type Mesh } from './mesh.js';
import type { Matrix3 } from './space.js';
import type { VariableInfo } from './variable.js';

/** Where each output node, or each output zone, came from among the input's. */
export type Provenance =
  | { kind: 'same' }
  /** Output i is input `sources[i]`. */
  | { kind: 'pick'; sources: Int32Array }
  /** Output i lies `weights[i]` of the way from input `from[i]` to input `to[i]`. */
  | { kind: 'edge'; from: Int32Array; to: Int32Array; weights: Reals }
  /** Output i is the weighted sum of the entries from `offsets[i]` up to `offsets[i + 1]`; with none it is NaN. */
  | { kind: 'blend'; offsets: Int32Array; sources: Int32Array; weights: Reals };

/** Turns that differ from one output node or zone to the next. */
export interface Turns {
  /** Nine numbers for each, by rows. */
  matrices: Float64Array;
  /** Which matrix each item has. Without it, item i has matrix i. */
  choices?: Int32Array;
}

/** What a kernel returns. Variables follow through the map when somebody asks for them. */
export interface MappedMesh<M extends Mesh = Mesh> {
  mesh: M;
  nodes: Provenance;
  zones: Provenance;
  /** Vectors become `turn · v`, and tensors `turn · T · turnᵀ`. */
  turn?: Matrix3;
  /** Likewise, after `turn`. They are worked out only when somebody asks for a vector or tensor. */
  turns?: (centering: Centering) => Lazy<Turns>;
  /** Where each output node came from among the input's zones, for zone variables that come out on nodes. */
  zonesAtNodes?: Provenance;
  /** Zones with one source are not pieces of it, but each a whole, whose edges a Mesh plot draws. */
  makesWholeZones?: boolean;
}

/** The nodes or zones of an output that come from one domain. */
export interface Share {
  from: Provenance;
  /** The output item that each item of `from` is; or the first of them, where they follow each other. */
  to: Int32Array | number;
}

export interface JoinedPart {
  domain: number;
  nodes?: Share;
  zones?: Share;
  /** Output nodes from the domain's zones, for zone variables that come out on nodes. */
  zonesAtNodes?: Share;
}

/** What a kernel returns that makes one mesh from many domains. Where parts share an item, the last one has it. */
export interface JoinedMesh<M extends Mesh = Mesh> {
  mesh: M;
  parts: JoinedPart[];
  /** The value of what is in no part. Left out, it is NaN. */
  fill?: number;
  /**
   * Gives a variable's values in place of `parts`, where a map would be too large to keep. It may hold no pooled array
   * and no dataset, since the mesh serves every state that has the same input meshes.
   */
  valuesOf?: (input: Dataset, variable: VariableInfo, context: Context) => Promise<Reals>;
}

export const SAME: Provenance = { kind: 'same' };

export const unchanged = <M extends Mesh>(mesh: M): MappedMesh<M> => ({ mesh, nodes: SAME, zones: SAME });

export function nothing(): MappedMesh<ReturnType<typeof emptyMesh>> {
  const none: Provenance = { kind: 'pick', sources: sharedArray(I32, 0) };
  return { mesh: emptyMesh(), nodes: none, zones: none };
}
