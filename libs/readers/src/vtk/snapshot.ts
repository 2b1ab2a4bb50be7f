import {
  type Centering,
  type Context,
  F64,
  type FileIdentity,
  keyOf,
  type Lazy,
  lazy,
  type StateInfo,
  U8,
  type Variable,
  type VariableInfo,
} from '@meshwire/mesh';
import { type Snapshot, type StoredDomain, unionOfOutlines, unionOfVariables, variableId } from '../reader.js';
import { realsFor } from '../sources/binary-numbers.js';
import { ReadError } from '../sources/errors.js';
import { meshKindOf, type PieceMesh, readGeometry } from './geometry.js';
import { MOST_ITEMS, type Piece, type StoredArray } from './piece.js';
import { componentOrder, describeArray, rearranged } from './variables.js';

const GHOST_ARRAYS = new Set(['vtkGhostType', 'vtkGhostLevels', 'avtGhostZones']);

async function withGhosts(read: PieceMesh, { cellData, cellCount }: Piece, context: Context): Promise<PieceMesh> {
  const { mesh, cellOfZone } = read;
  let ghosts: Uint8Array | undefined;
  for (const array of cellData.filter(({ name }) => GHOST_ARRAYS.has(name))) {
    const marks = await (array.type === 'uint8'
      ? array.read(U8, cellCount, context)
      : array.read(F64, cellCount, context));
    const zones = cellOfZone?.length ?? cellCount;
    for (let zone = 0; zone < zones; zone++) {
      if (marks[cellOfZone ? cellOfZone[zone] : zone] !== 0) (ghosts ??= context.zeros(U8, zones))[zone] = 1;
    }
  }
  return ghosts ? { mesh: { ...mesh, ghosts }, cellOfZone } : read;
}

function dimensionInHeader({ geometry }: Piece): 3 | undefined {
  return geometry.kind !== 'unstructured' && geometry.dims.every((nodes) => nodes > 1) ? 3 : undefined;
}

/** A piece's arrays by `variableId`. A repeated name gets a number. */
function arraysOf(piece: Piece): Map<string, { array: StoredArray; info: VariableInfo }> {
  const arrays = new Map<string, { array: StoredArray; info: VariableInfo }>();
  const add = (array: StoredArray, centering: Centering) => {
    if (GHOST_ARRAYS.has(array.name)) return;
    const info = describeArray(array, centering);
    for (let copy = 2; arrays.has(variableId(info)); copy++) info.name = `${array.name}_${copy}`;
    arrays.set(variableId(info), { array, info });
  };
  for (const array of piece.pointData) add(array, 'node');
  for (const array of piece.cellData) add(array, 'zone');
  return arrays;
}

function domainOf(piece: Piece, key: string, path: string): StoredDomain & { variables: VariableInfo[] } {
  if (piece.pointCount > MOST_ITEMS || piece.cellCount > MOST_ITEMS) {
    throw new ReadError(
      path,
      `a piece has ${piece.pointCount} points and ${piece.cellCount} cells; the most is ${MOST_ITEMS}`,
    );
  }
  const arrays = arraysOf(piece);
  const geometry = lazy([key, 'geometry'], async (context) =>
    withGhosts(await readGeometry(piece, path, context), piece, context),
  );
  const valuesOf = (array: StoredArray, info: VariableInfo): Lazy<Variable> =>
    lazy([key, variableId(info)], async (context) => {
      const { centering, components } = info;
      const count = (centering === 'node' ? piece.pointCount : piece.cellCount) * array.components;
      const stored = await array.read(realsFor(array.type), count, context);
      const mayBeSplit = centering === 'zone' && piece.geometry.kind === 'unstructured';
      const sources = mayBeSplit ? (await context.get(geometry)).cellOfZone : undefined;
      const values = rearranged(stored, array.components, { order: componentOrder(array), sources }, context);
      return { centering, components, values };
    });
  return {
    variables: [...arrays.values()].map(({ info }) => info),
    spatialDimension: dimensionInHeader(piece),
    mesh: lazy([key, 'mesh'], async (context) => (await context.get(geometry)).mesh),
    variable(info) {
      const found = arrays.get(variableId(info));
      return found && valuesOf(found.array, found.info);
    },
  };
}

/** The cycle and time among the arrays that belong to a dataset as a whole. */
export async function stateInFields(fields: StoredArray[], context: Context): Promise<StateInfo> {
  const valueOf = async (...names: string[]) => {
    const array = fields.find(({ name }) => names.includes(name));
    const value = array && (await array.read(realsFor(array.type), undefined, context)).at(0);
    return Number.isFinite(value) ? value : undefined;
  };
  return { cycle: await valueOf('CYCLE'), time: await valueOf('TIME', 'TimeValue') };
}

/** The pieces of one file as the domains of a mesh called `mesh`. */
export function snapshotOf(file: FileIdentity, pieces: Piece[], stateInfo: StateInfo, step = 0): Snapshot {
  const key = keyOf(file, 'vtk', step);
  const domains = pieces.map((piece, index) => domainOf(piece, `${key} ${index}`, file.path));
  const outlines = pieces.map(({ geometry, pointCount, cellCount }) => ({
    kinds: [meshKindOf(geometry)],
    nodes: pointCount,
    zones: cellCount,
  }));
  const members = pieces.map((_, index) => `piece ${index}`);
  return {
    ...stateInfo,
    key,
    meshes: [
      {
        meshName: 'mesh',
        domainCount: domains.length,
        variables: unionOfVariables(domains.map(({ variables }) => variables)),
        subsets: pieces.length > 1 ? [{ name: 'pieces', kind: 'domain', members }] : [],
        outline: unionOfOutlines(outlines),
        domain: (index) => domains[index],
      },
    ],
  };
}
