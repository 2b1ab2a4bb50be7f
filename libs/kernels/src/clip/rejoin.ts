import { defineJob, type Mesh, SHAPE_DIMENSIONS, type UnstructuredMesh } from '@meshwire/mesh';
import { ZoneCursor } from '../basics/zone-nodes.js';
import { sideCount, SideReader } from '../topology/side-reader.js';
import { Border, bridgeHole, hasHole } from './border.js';
import { type Patching, PatchWriter } from './patch.js';
import { Pieces, SolidMaker } from './pieces.js';
import { IntList, Rings } from './rings.js';
import type { Blend } from './stack.js';

export interface Rejoining extends Patching {
  mesh: Mesh;
  /** The zones near the region to remove, and a mark to set for each of them that it turns out not to touch. */
  zones: Int32Array;
  whole: Uint8Array;
  /** Those zones, split by every plane. The nth has the cells `cells[cellStarts[n]]` up to the next one's. */
  split: UnstructuredMesh;
  cells: Int32Array;
  cellStarts: Int32Array;
  /** For each cell, 1 if it is in the region. */
  isRemoved: Uint8Array;
  /** For each node of `split`: its sources in `mesh`, and its number in the patch. */
  support: Blend;
  numbers: Int32Array;
  /** For each node of `split`, 1 if it is clear of the region; and 1 if it is also new, and so not needed. */
  isOutside: Uint8Array;
  isNeedless: Uint8Array;
}

/** Makes one zone again of the cells that a zone has left. Only what borders on the region shows that it was split. */
class Rejoiner {
  readonly pieces = new Pieces();
  private readonly kept = new IntList();
  private readonly cell: ZoneCursor;
  private readonly cellFace: SideReader;
  private readonly zone: ZoneCursor;
  private readonly zoneFace: SideReader;
  /** The cells' faces that are not wholly on the region. */
  private readonly loose = new Rings();
  private readonly faces = new Rings();
  private readonly border = new Border();
  private readonly solids = new SolidMaker();

  constructor(private readonly args: Rejoining) {
    this.cell = new ZoneCursor(args.split);
    this.cellFace = new SideReader(args.split);
    this.zone = new ZoneCursor(args.mesh);
    this.zoneFace = new SideReader(args.mesh);
  }

  /** False for a zone that stays as it was. */
  rejoin(item: number): boolean {
    const { kept, cell, zone, pieces, faces, border } = this;
    const { cells, cellStarts, isRemoved, numbers, isOutside, zones } = this.args;
    let isTouched = false;
    kept.length = 0;
    for (let i = cellStarts[item]; i < cellStarts[item + 1]; i++) {
      cell.moveTo(cells[i]);
      for (let j = 0; j < cell.count; j++) isTouched ||= numbers[cell.nodes[j]] < 0 && isOutside[cell.nodes[j]] === 0;
      if (isRemoved[cells[i]] === 1) isTouched = true;
      else kept.push(cells[i]);
    }
    if (!isTouched) return false;
    pieces.clear();
    faces.clear();
    zone.moveTo(zones[item]);
    if (SHAPE_DIMENSIONS[zone.shape] === 3) this.rejoinSolid(zones[item]);
    else if (SHAPE_DIMENSIONS[zone.shape] === 1) this.rejoinLine();
    else {
      for (let i = 0; i < kept.length; i++) {
        cell.moveTo(kept.items[i]);
        border.addRing(cell.nodes, 0, cell.count);
      }
      this.addBorder();
      pieces.addPolygons(faces);
    }
    return true;
  }

  private rejoinLine(): void {
    const { kept } = this;
    for (let first = 0; first < kept.length; first++) {
      if (this.lineWith(1, this.endOf(first, 0)) >= 0) continue;
      let last = first;
      for (let next = first; next >= 0; next = this.lineWith(0, this.endOf(next, 1))) last = next;
      this.pieces.addLine(this.endOf(first, 0), this.endOf(last, 1));
    }
  }

  private endOf(line: number, end: number): number {
    const { offsets, connectivity } = this.args.split;
    return connectivity[offsets[this.kept.items[line]] + end];
  }

  private lineWith(end: number, node: number): number {
    for (let line = 0; line < this.kept.length; line++) if (this.endOf(line, end) === node) return line;
    return -1;
  }

  private rejoinSolid(zone: number): void {
    const { kept, cellFace, loose, faces, border } = this;
    const { mesh, split, isOutside } = this.args;
    loose.clear();
    for (let i = 0; i < kept.length; i++) {
      const cell = kept.items[i];
      for (let face = 0, count = sideCount(split, cell, split.shapes[cell]); face < count; face++) {
        if (!cellFace.read(cell, face)) continue;
        let isLoose = 0;
        for (let j = 0; j < cellFace.count; j++) isLoose |= isOutside[cellFace.nodes[j]];
        const rings = isLoose ? loose : faces;
        for (let j = 0; j < cellFace.count; j++) rings.add(cellFace.nodes[j]);
        rings.close();
      }
    }
    // A loose face that is part of none of the zone's lies between two cells.
    for (let face = 0, count = sideCount(mesh, zone, this.zone.shape); face < count; face++) {
      if (!this.zoneFace.read(zone, face)) continue;
      for (let ring = 0; ring < loose.count; ring++) {
        if (this.liesInZoneFace(ring)) border.addRing(loose.nodes.items, loose.start(ring), loose.size(ring));
      }
      this.addBorder();
    }
    this.solids.addSolids(faces, this.pieces);
  }

  private liesInZoneFace(ring: number): boolean {
    const { loose } = this;
    const { nodes, count } = this.zoneFace;
    const { offsets, sources } = this.args.support;
    for (let i = loose.start(ring), end = i + loose.size(ring); i < end; i++) {
      const node = loose.nodes.items[i];
      for (let term = offsets[node]; term < offsets[node + 1]; term++) {
        let corner = 0;
        while (corner < count && nodes[corner] !== sources[term]) corner++;
        if (corner === count) return false;
      }
    }
    return true;
  }

  private addBorder(): void {
    const { points } = this.args.split;
    const loops = this.border.trace(this.args.isNeedless);
    if (hasHole(loops, points, false)) bridgeHole(loops, points, this.faces);
    else this.faces.copyAll(loops);
  }
}

export const rejoinZones = defineJob('rejoinZones', (args: Rejoining, { index, begin, end }) => {
  const writer = new PatchWriter(args, index);
  const rejoiner = new Rejoiner(args);
  for (let item = begin; item < end; item++) {
    if (rejoiner.rejoin(item)) writer.add(rejoiner.pieces, args.numbers, args.zones[item]);
    else args.whole[args.zones[item]] = 1;
  }
  return writer.tally;
});
