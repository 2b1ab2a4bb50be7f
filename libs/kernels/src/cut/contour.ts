import {
  type Context,
  derived,
  type Lazy,
  type MappedMesh,
  type Mesh,
  nothing,
  type StructuredMesh,
  type UnstructuredMesh,
  type Variable,
} from '@meshwire/mesh';
import { carryValues } from '../basics/carry.js';
import { composeMaps } from '../basics/compose.js';
import { type BlockIndex, rangeIndex } from '../blocks/indexes.js';
import { linearized } from '../topology/linearize.js';
import type { Facets } from './cases.js';
import { type Cut, joinCuts, mappedCut } from './cut.js';
import { type Field, levelField } from './field.js';
import { placeNodes } from './place-nodes.js';
import { draftStructured } from './structured-contour.js';
import { tidy } from './tidy.js';
import { draftUnstructured } from './unstructured-contour.js';

/**
 * Where a field is 0 in a mesh of linear zones. A node at 0 counts as above it, so a face at 0 comes from the zone
 * below it; `mayRest` tells that a zone above may have such a face too.
 */
export function cutField(
  mesh: Mesh,
  field: Field,
  index: BlockIndex,
  facets: Facets,
  context: Context,
): Promise<{ cut: Cut; hasTies: boolean; mayRest: boolean }> {
  return context.scope(async (scope) => {
    const { untidy, mayRest, ...draft } = await (index.kind === 'zones'
      ? draftUnstructured(mesh as UnstructuredMesh, field, index, facets, scope)
      : draftStructured(mesh as StructuredMesh, field, index, facets, scope));
    const { ties, ...placed } = await placeNodes(mesh, field, draft, scope);
    const cut = { ...draft, ...placed };
    return { cut: untidy || ties > 0 ? await tidy(cut, scope, !untidy) : cut, hasTies: ties > 0, mayRest };
  });
}

export const linearMeshOf = (source: Lazy<Mesh>): Lazy<Mesh> => derived(linearized(source), 'mesh', ({ mesh }) => mesh);

/** A node variable on `linearMeshOf(source)`. */
export function onLinearMesh(source: Lazy<Mesh>, variable: Lazy<Variable>): Lazy<Variable> {
  return derived(variable, ['linearized', source.key], async (loaded, context) => {
    const { nodes } = await context.get(linearized(source));
    return { ...loaded, values: await carryValues(loaded.values, loaded.components, nodes, context) };
  });
}

/**
 * Where a node scalar has each of the levels: surfaces in solids, facing the higher values; lines in 2D zones; and
 * points in lines. Zones with a NaN node give nothing. Polyhedra give polygons whatever `facets` says.
 */
export async function contour(
  source: Lazy<Mesh>,
  scalar: Lazy<Variable>,
  levels: readonly number[],
  context: Context,
  facets: Facets = 'triangles',
): Promise<MappedMesh<UnstructuredMesh>> {
  if (levels.length === 0) return nothing();
  const linear = await context.get(linearized(source));
  const linearScalar = onLinearMesh(source, scalar);
  const { values } = await context.get(linearScalar);
  const index = await context.get(rangeIndex(linearMeshOf(source), linearScalar));
  const cuts: Cut[] = [];
  for (const level of new Set(levels.map((level) => levelField(values, level).level))) {
    cuts.push((await cutField(linear.mesh, levelField(values, level), index, facets, context)).cut);
  }
  return composeMaps(linear, mappedCut(await joinCuts(cuts, context)), context);
}
