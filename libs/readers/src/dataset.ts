import {
  type Context,
  countOf,
  type Dataset,
  derived,
  F32,
  gridAxes,
  isGrid,
  keyOf,
  type Lazy,
  lazy,
  type Mesh,
  type Variable,
  type VariableInfo,
} from '@meshwire/mesh';
import type { OpenState } from './open.js';
import type { StoredMesh } from './reader.js';
import { keyedByContent } from './series/mesh-key.js';

/**
 * The stored variables by the names that users call them. Of several with one name, that on zones keeps it: solvers
 * that write both compute on zones, and interpolate to nodes.
 */
export function variablesByName({ variables }: StoredMesh): Map<string, VariableInfo> {
  const keepers = new Map<string, VariableInfo>();
  for (const info of variables) {
    const rival = keepers.get(info.name);
    if (!rival || (rival.centering === 'node' && info.centering === 'zone')) keepers.set(info.name, info);
  }
  const named = new Map<string, VariableInfo>();
  for (const info of variables) {
    const keeper = keepers.get(info.name);
    let name = info.name;
    if (keeper !== info) {
      const stem = `${name}_${keeper?.centering === info.centering ? info.kind : `${info.centering}s`}`;
      name = stem;
      for (let copy = 2; keepers.has(name) || named.has(name); copy++) name = `${stem}_${copy}`;
    }
    named.set(name, info);
  }
  return named;
}

function missingVariable(mesh: Lazy<Mesh>, { centering, components }: VariableInfo): Lazy<Variable> {
  return derived(mesh, ['missing', centering, components], (value, context) => {
    const values = context.allocate(F32, countOf(value, centering) * components).fill(NaN);
    return { centering, components, values };
  });
}

function isFlat(mesh: Mesh): boolean {
  if (isGrid(mesh)) return gridAxes(mesh)[2].every((z) => z === 0);
  const { points } = mesh;
  for (let i = 2; i < points.length; i += 3) if (points[i] !== 0) return false;
  return true;
}

async function spatialDimensionOf(stored: StoredMesh, context: Context): Promise<2 | 3> {
  for (let index = 0; index < stored.domainCount; index++) {
    const dimension = await context.scope(async (scope) => {
      const { spatialDimension, mesh } = await stored.domain(index, scope);
      return spatialDimension ?? (isFlat(await scope.get(mesh)) ? 2 : 3);
    });
    if (dimension === 3) return 3;
  }
  return 2;
}

export interface DatasetOrigin {
  /** The path as the user gave it. */
  source: string;
  /** The graph node that is charged for the reading. */
  owner?: string;
}

/** One mesh of an open state, as a data wire carries it. */
export function datasetOf(opened: OpenState, stored: StoredMesh, { source, owner }: DatasetOrigin): Dataset {
  const { snapshot, state, states } = opened;
  const { meshName, domainCount, subsets, isCurve, axisLabels, axisUnits, storedExtents } = stored;
  const named = variablesByName(stored);
  const variables = [...named].map(([name, info]) => ({ ...info, name }));
  return {
    key: keyOf(snapshot.key, meshName, source, state, states.length, states[state]),
    info: { source, meshName, domainCount, variables, subsets, states, state, isCurve, axisLabels, axisUnits },
    spatialDimension: lazy([snapshot.key, meshName, 'dimension'], (task) => spatialDimensionOf(stored, task), owner),
    storedExtents,
    async domain(index, context) {
      if (!(Number.isInteger(index) && index >= 0 && index < domainCount)) {
        throw new Error(`There is no domain ${index}: "${source}" has ${domainCount}, counted from 0.`);
      }
      const domain = await stored.domain(index, context);
      const owned = { ...domain.mesh, owner };
      const mesh = states.length > 1 ? await keyedByContent(owned, context) : owned;
      return {
        index,
        mesh,
        variable(name) {
          const info = named.get(name);
          if (!info) throw new Error(`No variable "${name}".`);
          return { ...(domain.variable(info) ?? missingVariable(mesh, info)), owner };
        },
      };
    },
  };
}
