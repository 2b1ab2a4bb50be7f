import { ZONE_PART } from '@meshwire/kernels';
import { type Context, defineJob, Shape, SHAPES } from '@meshwire/mesh';
import { ReadError } from '../sources/errors.js';
import { Cell, HIGH_ORDER_CELLS, unsupportedTypeName } from './cell-types.js';
import type { FileCells } from './piece.js';

const [UNSUPPORTED, ANY] = [-1, 0];

/** By cell type, the number of nodes that it must have. */
const NODE_COUNTS = Int8Array.from({ length: 256 }, (_, type) => {
  if (type in SHAPES) return SHAPES[type].nodeCount;
  if (type === Cell.pixel) return 4;
  if (type === Cell.voxel) return 8;
  if (type === Cell.pentagonalPrism) return 10;
  if (type === Cell.hexagonalPrism) return 12;
  return HIGH_ORDER_CELLS.has(type) || Object.values<number>(Cell).includes(type) ? ANY : UNSUPPORTED;
});

const IS_SHAPE = Uint8Array.from({ length: 256 }, (_, type) => (type in SHAPES ? 1 : 0));

export function nodeOutOfRange(path: string, cell: number, node: number, pointCount: number): ReadError {
  const hint = node === pointCount ? '. VTK counts points from 0, and this file may count from 1' : '';
  return new ReadError(path, `it uses point ${node}, but there are ${pointCount} points${hint}`, `cell ${cell}`);
}

function sizeError(path: string, cell: number, type: number, size: number): ReadError {
  const needed = NODE_COUNTS[type];
  const cause =
    needed === UNSUPPORTED
      ? `its cell type, ${type}, is ${unsupportedTypeName(type)} and cannot be read`
      : `it has ${size} points, but a cell of type ${type} needs ${needed}`;
  return new ReadError(path, cause, `cell ${cell}`);
}

interface CheckArgs {
  cells: FileCells;
  pointCount: number;
  path: string;
}

const checkPart = defineJob('checkVtkCells', ({ cells, pointCount, path }: CheckArgs, { begin, end }) => {
  const { types, offsets, connectivity } = cells;
  let areShapes = true;
  for (let cell = begin; cell < end; cell++) {
    const first = offsets[cell];
    const last = offsets[cell + 1];
    if (first < 0 || last < first || last > connectivity.length) {
      throw new ReadError(path, `its offsets, ${first} to ${last}, do not fit the connectivity`, `cell ${cell}`);
    }
    const type = types[cell];
    const size = last - first;
    if (NODE_COUNTS[type] !== size && NODE_COUNTS[type] !== ANY) throw sizeError(path, cell, type, size);
    for (let i = first; i < last; i++) {
      if (connectivity[i] >>> 0 >= pointCount) throw nodeOutOfRange(path, cell, connectivity[i], pointCount);
    }
    if (type === Cell.pixel || type === Cell.voxel) {
      // Their nodes run in rows, not around the face.
      for (let i = first + 2; i < last; i += 4) {
        const node = connectivity[i];
        connectivity[i] = connectivity[i + 1];
        connectivity[i + 1] = node;
      }
      types[cell] = type === Cell.pixel ? Shape.quad : Shape.hexahedron;
    } else if (IS_SHAPE[type] === 0 || (type === Shape.polygon && size < 3)) areShapes = false;
  }
  return areShapes;
});

/** Checks every cell, and turns pixels and voxels in place. Tells whether all cells are now shapes of the model. */
export async function checkCells(args: CheckArgs, context: Context): Promise<boolean> {
  const { types, offsets, connectivity } = args.cells;
  if (offsets[0] !== 0 || offsets[types.length] !== connectivity.length) {
    const span = `${offsets[0]} to ${offsets[types.length]}`;
    throw new ReadError(args.path, `the cells' offsets run from ${span}, not from 0 to ${connectivity.length}`);
  }
  return (await context.parallel(checkPart, args, types.length, ZONE_PART)).every(Boolean);
}
