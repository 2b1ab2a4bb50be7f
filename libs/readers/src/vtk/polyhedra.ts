import { ZONE_PART } from '@meshwire/kernels';
import { type Context, I32, Shape } from '@meshwire/mesh';
import { ReadError } from '../sources/errors.js';
import { nodeOutOfRange } from './check-cells.js';
import type { CellList, FileCells } from './piece.js';
import { ZoneWriter } from './zone-writer.js';

/** Tells `face` where in `nodes` each face of a cell lies, and gives false if the file's lists do not add up. */
export interface FaceLayout {
  nodes: Int32Array;
  forEachFace(cell: number, face: (begin: number, end: number) => void): boolean;
}

/** Each polyhedron is its number of faces, and then each face's size and nodes. */
export function faceStreams(nodes: Int32Array, beginOf: (cell: number) => number, ends: Int32Array): FaceLayout {
  return {
    nodes,
    forEachFace(cell, face) {
      let at = beginOf(cell);
      const end = ends[cell];
      if (!(at >= 0 && at < end && end <= nodes.length)) return false;
      for (let faces = nodes[at++]; faces > 0; faces--) {
        const size = nodes[at++];
        if (!(size >= 0 && at + size <= end)) return false;
        face(at, (at += size));
      }
      return at === end;
    },
  };
}

/** Faces are a list of their own, and each polyhedron names some of them. */
export function sharedFaces(faces: CellList, facesOfCells: CellList): FaceLayout {
  const fits = ({ offsets, connectivity }: CellList, item: number) =>
    offsets[item] >= 0 && offsets[item] <= offsets[item + 1] && offsets[item + 1] <= connectivity.length;
  return {
    nodes: faces.connectivity,
    forEachFace(cell, face) {
      if (!fits(facesOfCells, cell)) return false;
      for (let i = facesOfCells.offsets[cell]; i < facesOfCells.offsets[cell + 1]; i++) {
        const id = facesOfCells.connectivity[i];
        if (!fits(faces, id)) return false;
        face(faces.offsets[id], faces.offsets[id + 1]);
      }
      return true;
    },
  };
}

/** The cells with their polyhedra's faces in the model's form. A polyhedron's nodes are those of its faces. */
export async function withFaces(
  cells: FileCells,
  layout: FaceLayout,
  { path, pointCount }: { path: string; pointCount: number },
  context: Context,
): Promise<FileCells> {
  const { types, offsets, connectivity } = cells;
  const lastCellAt = context.allocate(I32, pointCount);
  const writeAll = async (out: ZoneWriter) => {
    lastCellAt.fill(-1);
    const writeFace = (begin: number, end: number) => {
      if (end - begin < 3) return;
      for (let i = begin; i < end; i++) {
        const node = layout.nodes[i];
        if (node >>> 0 >= pointCount) throw nodeOutOfRange(path, out.cell, node, pointCount);
        out.faceNode(node);
        if (lastCellAt[node] !== out.cell) out.node(node);
        lastCellAt[node] = out.cell;
      }
      out.endFace();
    };
    for (let cell = 0; cell < types.length; out.cell = ++cell) {
      if (cell % ZONE_PART === 0) await context.checkpoint(cell / types.length);
      const size = offsets[cell + 1] - offsets[cell];
      if (!(offsets[cell] >= 0 && size >= 0 && offsets[cell + 1] <= connectivity.length)) {
        throw new ReadError(path, 'its offsets do not fit the connectivity', `cell ${cell}`);
      }
      if (types[cell] !== Shape.polyhedron) out.zone(types[cell], connectivity, offsets[cell], size);
      else {
        const facesBefore = out.faces;
        if (!layout.forEachFace(cell, writeFace) || out.faces === facesBefore) {
          throw new ReadError(path, 'the faces of this polyhedron are missing, or do not add up', `cell ${cell}`);
        }
        out.endZone(Shape.polyhedron);
      }
    }
    return out;
  };

  const counted = await writeAll(new ZoneWriter());
  const written = {
    offsets: context.zeros(I32, types.length + 1),
    connectivity: context.allocate(I32, counted.nodes),
    polyhedra: {
      zoneFaces: context.zeros(I32, types.length + 1),
      faceOffsets: context.zeros(I32, counted.faces + 1),
      faceNodes: context.allocate(I32, counted.faceNodes),
    },
  };
  await writeAll(new ZoneWriter({ ...written, shapes: types, cellOfZone: context.allocate(I32, types.length) }));
  return { ...written, types };
}
