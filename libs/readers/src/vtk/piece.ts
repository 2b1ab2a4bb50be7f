import type { ArrayType, Context, Matrix3, PolyhedronFaces, TypedArray, Vec3 } from '@meshwire/mesh';
import type { NumberType } from '../sources/binary-numbers.js';

/** An array that has been found in a file, and not yet read. */
export interface StoredArray {
  name: string;
  type: NumberType;
  components: number;
  componentNames?: string[];
  isGlobalIds?: boolean;
  /**
   * @param count how many numbers it must hold; left out, it may hold any number
   * @param lead places to leave unset before them
   */
  read<T extends TypedArray>(
    Type: ArrayType<T>,
    count: number | undefined,
    context: Context,
    lead?: number,
  ): Promise<T>;
}

/** Cell c has the entries from `offsets[c]` up to `offsets[c + 1]`. The arrays are fresh, and not yet checked. */
export interface CellList {
  offsets: Int32Array;
  connectivity: Int32Array;
}

/** Cells as VTK numbers and orders them. */
export interface FileCells extends CellList {
  types: Uint8Array;
  polyhedra?: PolyhedronFaces;
}

export type Geometry =
  | { kind: 'image'; dims: Vec3; firstIndex: Vec3; origin: Vec3; spacing: Vec3; direction?: Matrix3 }
  | { kind: 'rectilinear'; dims: Vec3; axes: StoredArray[] }
  | { kind: 'curvilinear'; dims: Vec3; points?: StoredArray }
  | { kind: 'unstructured'; points?: StoredArray; readCells: (context: Context) => Promise<FileCells> };

/** What the legacy and the XML format have in common: one dataset, with its arrays left in the file. */
export interface Piece {
  geometry: Geometry;
  pointCount: number;
  cellCount: number;
  pointData: StoredArray[];
  cellData: StoredArray[];
}

/** Nodes and zones are numbered with 32 bits. */
export const MOST_ITEMS = 2 ** 31 - 2;

export function structuredCounts(dims: Vec3): Pick<Piece, 'pointCount' | 'cellCount'> {
  const pointCount = dims[0] * dims[1] * dims[2];
  return { pointCount, cellCount: pointCount && dims.reduce((cells, nodes) => cells * Math.max(1, nodes - 1), 1) };
}
