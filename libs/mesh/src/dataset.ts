import type { Context } from './context.js';
import { keyOf, type Lazy, lazy } from './lazy.js';
import type { Centering, Mesh } from './mesh.js';
import type { Bounds, Range } from './space.js';
import type { Variable, VariableInfo } from './variable.js';

/** One time state. Either is absent where the file does not say, or where finding out would mean opening it. */
export interface StateInfo {
  cycle?: number;
  time?: number;
}

/** A way to divide a mesh, such as by blocks or materials. */
export interface SubsetInfo {
  name: string;
  kind: 'domain' | 'group' | 'material' | 'species';
  members: string[];
  /** For groups: the member that each domain belongs to. */
  ofDomains?: number[];
}

/** All that is known of a dataset without its bulk data. */
export interface DatasetInfo {
  /** The file that the data came from, as the user named it. */
  source: string;
  meshName: string;
  domainCount: number;
  variables: VariableInfo[];
  subsets: SubsetInfo[];
  states: StateInfo[];
  /** Which of `states` this is. */
  state: number;
  /** A curve is one domain: a rectilinear mesh along x alone, whose first variable, on nodes, is y. */
  isCurve?: boolean;
  axisLabels?: string[];
  axisUnits?: string[];
}

/** What a file says of a domain without it being read. Operators use it to skip domains that cannot matter. */
export interface StoredExtents {
  bounds?: Bounds;
  ranges?: ReadonlyMap<string, Range>;
}

/** One piece of a dataset. It holds no arrays: each part is read or computed when a task gets it. */
export interface Domain {
  readonly index: number;
  /** Its key does not depend on the variables, and stays the same from state to state where the mesh does. */
  readonly mesh: Lazy<Mesh>;
  /** Any of the dataset's variables. One that this domain lacks is all NaN. */
  variable(name: string): Lazy<Variable>;
  /** The number that each node or zone has in the file, or -1 for a new one. Absent where they are the file's own. */
  originalIds?(centering: Centering): Lazy<Int32Array>;
  /** One of `originalIds`, where that is quicker than making them all. */
  originalId?(centering: Centering, item: number, context: Context): Promise<number>;
  /** The file's domain that those numbers count in, where it is not `index`, as for a mirror image. */
  readonly originalIndex?: number;
  /** The same for each node or zone, or -1, where the domain was joined from several. */
  originalDomains?(centering: Centering): Lazy<Int32Array>;
  /** Zones with the same number here are pieces of one zone. Absent where the original numbers tell that. */
  readonly wholeZones?: Lazy<Int32Array>;
}

/** What a data wire carries: one mesh at one time, in any number of domains, with all its variables. */
export interface Dataset {
  /** Covers every domain and variable. */
  readonly key: string;
  readonly info: DatasetInfo;
  /** 2 where the data lies in the plane z = 0 and is shown flat. Finding out may take a scan of the coordinates. */
  readonly spatialDimension: Lazy<2 | 3>;
  /** The data before any operator changed it. Absent where none has. */
  readonly original?: Dataset;
  /** The data that this was cut from, where it still lies within that. A view frames it, and so holds still during a drag. */
  readonly whole?: Dataset;
  domain(index: number, context: Context): Promise<Domain>;
  storedExtents?(index: number): StoredExtents | undefined;
}

/** Visits the domains in turn, holding only one in memory at a time. */
export async function mapDomains<T>(
  dataset: Dataset,
  context: Context,
  visit: (domain: Domain, context: Context) => T | Promise<T>,
): Promise<T[]> {
  const { domainCount } = dataset.info;
  const results: T[] = [];
  for (let index = 0; index < domainCount; index++) {
    await context.checkpoint(index / domainCount);
    results.push(await context.scope(async (scope) => visit(await dataset.domain(index, scope), scope)));
  }
  return results;
}

/** The keys of all meshes of a dataset: unlike its own key, the same at every state where they are. */
export function meshKeysOf(data: Dataset): Lazy<string> {
  return lazy([data.key, 'mesh keys'], async (context) =>
    keyOf(await mapDomains(data, context, ({ mesh }) => mesh.key)),
  );
}
