import { F64, sharedCopy } from './arrays.js';
import type { Dataset, DatasetInfo } from './dataset.js';
import { lazy } from './lazy.js';
import { isGrid, gridAxes, type Mesh } from './mesh.js';
import type { Variable, VariableInfo, VariableKind } from './variable.js';

export interface MemoryDomain {
  mesh: Mesh;
  variables: Record<string, Variable>;
}

const KINDS: Partial<Record<number, VariableKind>> = { 1: 'scalar', 3: 'vector', 9: 'tensor' };

function isFlat(mesh: Mesh): boolean {
  if (isGrid(mesh)) return gridAxes(mesh)[2].every((z) => z === 0);
  return mesh.points.every((value, i) => i % 3 !== 2 || value === 0);
}

/** A dataset of small arrays that are at hand, and not from a pool. `key` must identify their contents. */
export function memoryDataset(key: string, domains: MemoryDomain[], info: Partial<DatasetInfo> = {}): Dataset {
  const variables = Object.entries(domains[0]?.variables ?? {}).map(
    ([name, { centering, components }]): VariableInfo => ({
      name,
      centering,
      components,
      kind: KINDS[components] ?? 'array',
    }),
  );
  const defaults = { source: '', meshName: 'mesh', subsets: [], states: [{}], state: 0 };
  return {
    key,
    info: { ...defaults, variables, domainCount: domains.length, ...info },
    spatialDimension: lazy([key, 'dimension'], () => (domains.every(({ mesh }) => isFlat(mesh)) ? 2 : 3)),
    domain: (index) =>
      Promise.resolve({
        index,
        mesh: lazy([key, index, 'mesh'], () => domains[index].mesh),
        variable: (name) => lazy([key, index, 'variable', name], () => domains[index].variables[name]),
      }),
  };
}

export function curveDataset(key: string, name: string, x: number[], y: number[], xLabel = 'x'): Dataset {
  const zero = sharedCopy(F64, [0]);
  const mesh: Mesh = { kind: 'rectilinear', dims: [x.length, 1, 1], axes: [sharedCopy(F64, x), zero, zero] };
  const variable: Variable = { centering: 'node', components: 1, values: sharedCopy(F64, y) };
  const info = { meshName: name, isCurve: true, axisLabels: [xLabel, name] };
  return memoryDataset(key, [{ mesh, variables: { [name]: variable } }], info);
}
