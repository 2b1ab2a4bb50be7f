import { SHAPE_DIMENSIONS, SHAPES, SOLID_FACES } from '@meshwire/mesh';
import { Border, bridgeHole, hasHole } from './border.js';
import { ABOVE, BELOW, FaceSplitter, ON } from './face-splitter.js';
import { Pieces, SolidMaker } from './pieces.js';
import { Rings } from './rings.js';

/** Splits a zone that has nodes on both sides of the cut. Fill in `sides` and `faces`, and then call `splitZone`. */
export class ZoneSplitter extends FaceSplitter {
  /** A solid's faces, all wound alike, or a 2D zone itself. */
  readonly faces = new Rings();
  /** By side. */
  private readonly parts = [new Rings(), new Rings(), new Rings()];
  private readonly caps = new Rings();
  private readonly border = new Border();
  private readonly solids = new SolidMaker();

  /** @param kept `BELOW`, `ABOVE` or `BOTH` */
  splitZone(dimension: number, kept: number, out: Pieces): Pieces {
    const { faces, parts, caps, solids } = this;
    out.clear();
    this.edges = out.edges;
    if (dimension === 1) {
      if (kept & this.sides.items[0]) out.addLine(0, this.crossing(0, 1));
      if (kept & this.sides.items[1]) out.addLine(this.crossing(0, 1), 1);
      return out;
    }
    for (let side = ON; side <= ABOVE; side++) parts[side].clear();
    for (let face = 0; face < faces.count; face++) this.split(faces, face, parts);
    if (dimension === 3) this.findCaps();
    for (let side = BELOW; side <= ABOVE; side++) {
      if ((kept & side) === 0) continue;
      if (dimension === 2) {
        out.addPolygons(parts[side]);
        continue;
      }
      parts[side].copyAll(caps, side === BELOW);
      if (caps.count > 1) solids.addSolids(parts[side], out);
      else solids.addSolid(parts[side], out);
    }
    return out;
  }

  /** Both sides are closed by the same faces, so that they add up to the zone. */
  private findCaps(): void {
    const { parts, caps, border, geometry } = this;
    const below = parts[BELOW];
    for (let face = 0; face < parts[ON].count; face++) parts[this.ownerOf(face)].copy(parts[ON], face);
    for (let face = 0; face < below.count; face++)
      border.addRing(below.nodes.items, below.start(face), below.size(face));
    const loops = border.trace();
    caps.clear();
    if (geometry && hasHole(loops, geometry.xyz, true)) bridgeHole(loops, geometry.xyz, caps);
    else caps.copyAll(loops);
  }

  /** A face that lies in the cut goes with most of the faces around it. */
  private ownerOf(face: number): number {
    const { parts } = this;
    let lead = 0;
    for (let i = 0; i < parts[ON].size(face); i++) {
      const from = parts[ON].at(face, i + 1);
      const to = parts[ON].at(face, i);
      lead += +(parts[ABOVE].ringWithEdge(from, to) >= 0) - +(parts[BELOW].ringWithEdge(from, to) >= 0);
    }
    return lead < 0 ? BELOW : ABOVE;
  }
}

const cases = new Map<number, Pieces>();
let tabulator: ZoneSplitter | undefined;

function tabulate(shape: number, code: number, kept: number): Pieces {
  const splitter = (tabulator ??= new ZoneSplitter());
  const corners = Array.from({ length: SHAPES[shape].nodeCount }, (_, corner) => corner);
  splitter.sides.length = 0;
  for (const corner of corners) splitter.sides.push((code >> (2 * corner)) & 3);
  splitter.faces.clear();
  for (const face of SOLID_FACES[shape] ?? [corners]) {
    for (const corner of face) splitter.faces.add(corner);
    splitter.faces.close();
  }
  return splitter.splitZone(SHAPE_DIMENSIONS[shape], kept, new Pieces());
}

/**
 * The case table of the linear shapes of fixed size. Each case is generated when a thread first meets it.
 * @param code two bits for the side of each corner
 */
export function caseOf(shape: number, code: number, kept: number): Pieces {
  const key = (code << 6) | (kept << 4) | shape;
  let pieces = cases.get(key);
  if (!pieces) cases.set(key, (pieces = tabulate(shape, code, kept)));
  return pieces;
}
