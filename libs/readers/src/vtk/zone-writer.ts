import type { PolyhedronFaces } from '@meshwire/mesh';

export interface Zones {
  shapes: Uint8Array;
  offsets: Int32Array;
  connectivity: Int32Array;
  polyhedra?: PolyhedronFaces;
  /** The file's cell that each zone came from. */
  cellOfZone: Int32Array;
}

/** Writes zones one after another. Without arrays to write to it only counts, which tells how long they must be. */
export class ZoneWriter {
  cell = 0;
  zones = 0;
  nodes = 0;
  faces = 0;
  faceNodes = 0;

  constructor(private readonly out?: Zones) {}

  node(node: number): void {
    if (this.out) this.out.connectivity[this.nodes] = node;
    this.nodes++;
  }

  /** Ends a zone of the nodes and faces written since the last. */
  endZone(shape: number): void {
    const zone = this.zones++;
    if (!this.out) return;
    this.out.shapes[zone] = shape;
    this.out.offsets[zone + 1] = this.nodes;
    this.out.cellOfZone[zone] = this.cell;
    if (this.out.polyhedra) this.out.polyhedra.zoneFaces[zone + 1] = this.faces;
  }

  zone(shape: number, nodes: Int32Array, first: number, count: number): void {
    for (let i = 0; i < count; i++) this.node(nodes[first + i]);
    this.endZone(shape);
  }

  faceNode(node: number): void {
    if (this.out?.polyhedra) this.out.polyhedra.faceNodes[this.faceNodes] = node;
    this.faceNodes++;
  }

  endFace(): void {
    this.faces++;
    if (this.out?.polyhedra) this.out.polyhedra.faceOffsets[this.faces] = this.faceNodes;
  }

  copyFaces({ zoneFaces, faceOffsets, faceNodes }: PolyhedronFaces, cell: number): void {
    for (let face = zoneFaces[cell]; face < zoneFaces[cell + 1]; face++) {
      for (let i = faceOffsets[face]; i < faceOffsets[face + 1]; i++) this.faceNode(faceNodes[i]);
      this.endFace();
    }
  }
}
