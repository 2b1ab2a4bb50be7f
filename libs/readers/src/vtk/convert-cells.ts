import { ZONE_PART } from '@meshwire/kernels';
import { type Context, I32, type Reals, Shape, SHAPES, U8 } from '@meshwire/mesh';
import { ReadError } from '../sources/errors.js';
import { Cell, HIGH_ORDER_CELLS } from './cell-types.js';
import type { FileCells } from './piece.js';
import { ZoneWriter, type Zones } from './zone-writer.js';

function writePrism(out: ZoneWriter, nodes: Int32Array, first: number, sides: number): void {
  for (let i = sides - 1; i >= 0; i--) out.faceNode(nodes[first + i]);
  out.endFace();
  for (let i = 0; i < sides; i++) out.faceNode(nodes[first + sides + i]);
  out.endFace();
  for (let i = 0; i < sides; i++) {
    const next = (i + 1) % sides;
    out.faceNode(nodes[first + i]);
    out.faceNode(nodes[first + next]);
    out.faceNode(nodes[first + sides + next]);
    out.faceNode(nodes[first + sides + i]);
    out.endFace();
  }
  out.zone(Shape.polyhedron, nodes, first, 2 * sides);
}

function writeStrip(out: ZoneWriter, nodes: Int32Array, first: number, size: number): void {
  for (let i = 0; i + 2 < size; i++) {
    // Every other triangle is turned, so that all face one way.
    const a = nodes[first + i + (i & 1)];
    const b = nodes[first + i + 1 - (i & 1)];
    const c = nodes[first + i + 2];
    // Strips repeat a node to turn a corner.
    if (a === b || b === c || a === c) continue;
    out.node(a);
    out.node(b);
    out.node(c);
    out.endZone(Shape.triangle);
  }
}

/** VTK 9 swapped the last two upright edges of a Lagrange hexahedron, and files do not reliably say which they have. */
function settleUprightEdges(nodes: Int32Array, first: number, points: Reals): void {
  let alignment = 0;
  for (let axis = 0; axis < 3; axis++) {
    const at = (node: number) => points[3 * nodes[first + node] + axis];
    alignment += (at(18) - at(19)) * (at(2) + at(6) - at(3) - at(7));
  }
  if (alignment < 0) nodes.subarray(first + 18, first + 20).reverse();
}

/** Makes shapes of the model from checked cells of any supported type. One cell may give several zones, or none. */
export async function convertCells(cells: FileCells, points: Reals, path: string, context: Context): Promise<Zones> {
  const { types, offsets, connectivity: nodes, polyhedra } = cells;
  const simplified = new Set<string>();

  const writeHighOrder = (out: ZoneWriter, cell: number, first: number, size: number) => {
    const kind = HIGH_ORDER_CELLS.get(types[cell]);
    if (!kind || size < SHAPES[kind.fallback].nodeCount) {
      throw new ReadError(path, `${size} points are too few for a cell of type ${types[cell]}`, `cell ${cell}`);
    }
    const equal = kind.equals.find((shape) => SHAPES[shape].nodeCount === size);
    if (equal === undefined) simplified.add(kind.name);
    if (equal === Shape.triquadraticHexahedron) settleUprightEdges(nodes, first, points);
    const shape = equal ?? kind.fallback;
    out.zone(shape, nodes, first, SHAPES[shape].nodeCount);
  };

  const writeCell = (out: ZoneWriter, cell: number) => {
    const type = types[cell];
    const first = offsets[cell];
    const size = offsets[cell + 1] - first;
    if (type === Cell.empty || size === 0) return;
    if (type === Cell.polyVertex || size === 1) {
      for (let i = 0; i < size; i++) out.zone(Shape.point, nodes, first + i, 1);
    } else if (type === Cell.polyLine || (type === Shape.polygon && size === 2)) {
      for (let i = 0; i + 1 < size; i++) out.zone(Shape.line, nodes, first + i, 2);
    } else if (type === Cell.strip) writeStrip(out, nodes, first, size);
    else if (type === Cell.pentagonalPrism || type === Cell.hexagonalPrism) writePrism(out, nodes, first, size / 2);
    else if (type === Cell.quadraticPolygon && size % 2 === 0 && size >= 4) {
      for (let i = 0; i < size; i++) out.node(nodes[first + (i >> 1) + (i & 1) * (size / 2)]);
      out.endZone(Shape.polygon);
    } else if (type in SHAPES) {
      if (polyhedra) out.copyFaces(polyhedra, cell);
      out.zone(type, nodes, first, size);
    } else writeHighOrder(out, cell, first, size);
  };

  const writeAll = async (out: ZoneWriter) => {
    for (out.cell = 0; out.cell < types.length; out.cell++) {
      if (out.cell % ZONE_PART === 0) await context.checkpoint(out.cell / types.length);
      writeCell(out, out.cell);
    }
    return out;
  };

  const counted = await writeAll(new ZoneWriter());
  const zones: Zones = {
    shapes: context.allocate(U8, counted.zones),
    offsets: context.zeros(I32, counted.zones + 1),
    connectivity: context.allocate(I32, counted.nodes),
    cellOfZone: context.allocate(I32, counted.zones),
  };
  if (counted.faces > 0) {
    zones.polyhedra = {
      zoneFaces: context.zeros(I32, counted.zones + 1),
      faceOffsets: context.zeros(I32, counted.faces + 1),
      faceNodes: context.allocate(I32, counted.faceNodes),
    };
  }
  await writeAll(new ZoneWriter(zones));
  for (const name of simplified) {
    context.warn(
      `"${path}" has ${name} cells, whose higher-order nodes are left out: shapes and values are approximate.`,
    );
  }
  return zones;
}
