import {
  type Context,
  type DatasetInfo,
  type FileIdentity,
  type Lazy,
  lazy,
  type Mesh,
  type StateInfo,
  type StoredExtents,
  type Variable,
  type VariableInfo,
} from '@meshwire/mesh';

/** One domain as its file has it. Like all else here it holds no arrays, and no open file. */
export interface StoredDomain {
  mesh: Lazy<Mesh>;
  /** Given one of the mesh's `variables`. Undefined where this domain lacks it. */
  variable(info: VariableInfo): Lazy<Variable> | undefined;
  /** Where the header tells. Otherwise the coordinates do. */
  spatialDimension?: 2 | 3;
}

/** What a header says of a mesh's size. Ghosts count, and so does a cell that is split on reading, once. */
export interface MeshOutline {
  kinds: Mesh['kind'][];
  nodes: number;
  zones: number;
}

/** One mesh of one state. Two of its variables may have one name, if they differ in centring or components. */
export interface StoredMesh extends Omit<DatasetInfo, 'source' | 'states' | 'state'> {
  outline?: MeshOutline;
  domain(index: number, context: Context): StoredDomain | Promise<StoredDomain>;
  storedExtents?: (index: number) => StoredExtents | undefined;
}

/** All that a database holds at one time. */
export interface Snapshot extends StateInfo {
  /** Covers the state, and the identity of every file that it is read from. */
  key: string;
  meshes: StoredMesh[];
}

export interface ListedState extends StateInfo {
  /** The file that holds just this state. Its digits stand in for a missing cycle. */
  fileName?: string;
}

export interface Opening {
  context: Context;
  /** Opens a file of any format that the one being read names as a part of itself. */
  openMember: (path: string) => Promise<Snapshot>;
}

export interface Database {
  /** At least one, with what is known of each without opening it. */
  states: ListedState[];
  snapshot(state: number, opening: Opening): Snapshot | Promise<Snapshot>;
}

/** Reads metadata only. It is called at every request, so it leaves its parsing to `parsedOnce`. */
export type Reader = (file: FileIdentity, context: Context) => Promise<Database>;

/** Caches what depends on this file alone. Companions must be looked at outside it, or a change to one is missed. */
export function parsedOnce<T>(
  file: FileIdentity,
  name: string,
  context: Context,
  parse: Lazy<T>['compute'],
): Promise<T> {
  return context.get(lazy([file, name], parse));
}

export const singleState = (snapshot: Snapshot): Database => ({ states: [{}], snapshot: () => snapshot });

/** Tells one variable from another across domains. */
export const variableId = ({ name, centering, components }: VariableInfo): string =>
  `${centering} ${components} ${name}`;

export function unionOfVariables(lists: readonly (readonly VariableInfo[])[]): VariableInfo[] {
  const union = new Map<string, VariableInfo>();
  for (const list of lists) {
    for (const info of list) if (!union.has(variableId(info))) union.set(variableId(info), info);
  }
  return [...union.values()];
}

export function unionOfOutlines(outlines: readonly (MeshOutline | undefined)[]): MeshOutline | undefined {
  if (!outlines.every((outline) => outline !== undefined)) return undefined;
  return {
    kinds: [...new Set(outlines.flatMap(({ kinds }) => kinds))],
    nodes: outlines.reduce((sum, { nodes }) => sum + nodes, 0),
    zones: outlines.reduce((sum, { zones }) => sum + zones, 0),
  };
}
