import { Shape } from '@meshwire/mesh';
import { IntList, Rings } from './rings.js';

/** What is left of one zone, as zones of its own. */
export class Pieces {
  /** The node below the cut and the node above it, for each new node. New nodes are numbered on from the zone's own. */
  readonly edges = new IntList();
  readonly shapes = new IntList();
  readonly nodes = new IntList();
  readonly nodeEnds = new IntList();
  /** Those of the polyhedra. */
  readonly faces = new Rings();
  readonly faceEnds = new IntList();

  clear(): void {
    this.edges.length = this.shapes.length = this.nodes.length = this.nodeEnds.length = this.faceEnds.length = 0;
    this.faces.clear();
  }

  /** Makes a piece of the nodes and faces that were added since the last one. */
  end(shape: number): void {
    this.shapes.push(shape);
    this.nodeEnds.push(this.nodes.length);
    this.faceEnds.push(this.faces.count);
  }

  addLine(from: number, to: number): void {
    this.nodes.push(from);
    this.nodes.push(to);
    this.end(Shape.line);
  }

  addPolygons(rings: Rings): void {
    for (let ring = 0; ring < rings.count; ring++) {
      const size = rings.size(ring);
      for (let i = 0; i < size; i++) this.nodes.push(rings.at(ring, i));
      this.end(size === 3 ? Shape.triangle : size === 4 ? Shape.quad : Shape.polygon);
    }
  }
}

/** The plain shape that has these counts, if it is joined up as one. */
function shapeWith(nodes: number, triangles: number, quads: number): number {
  if (nodes === 4 && triangles === 4 && quads === 0) return Shape.tetrahedron;
  if (nodes === 5 && triangles === 4 && quads === 1) return Shape.pyramid;
  if (nodes === 6 && triangles === 2 && quads === 3) return Shape.wedge;
  return nodes === 8 && triangles === 0 && quads === 6 ? Shape.hexahedron : Shape.polyhedron;
}

/** Makes zones of closed sets of faces that look outward: a plain shape where they are one, or else a polyhedron. */
export class SolidMaker {
  private readonly shell = new Rings();
  private readonly isTaken = new IntList();
  private readonly distinct = new IntList();

  /** Gives a zone for each set of faces that hang together by their edges. */
  addSolids(faces: Rings, out: Pieces): void {
    const { shell, isTaken } = this;
    isTaken.fill(0, faces.count);
    for (let seed = isTaken.indexOf(0); seed >= 0; seed = isTaken.indexOf(0)) {
      shell.clear();
      shell.copy(faces, seed);
      isTaken.items[seed] = 1;
      for (let face = 0; face < shell.count && shell.count < faces.count; face++) {
        for (let i = 0; i < shell.size(face); i++) {
          const next = faces.ringWithEdge(shell.at(face, i + 1), shell.at(face, i));
          if (next < 0 || isTaken.items[next] === 1) continue;
          shell.copy(faces, next);
          isTaken.items[next] = 1;
        }
      }
      this.addSolid(shell, out);
    }
  }

  addSolid(faces: Rings, out: Pieces): void {
    const { distinct } = this;
    distinct.length = 0;
    for (let i = 0; i < faces.nodes.length; i++) {
      if (distinct.indexOf(faces.nodes.items[i]) < 0) distinct.push(faces.nodes.items[i]);
    }
    if (distinct.length < 4 || faces.count < 3) return;
    let triangles = 0;
    let quads = 0;
    for (let face = 0; face < faces.count; face++) {
      triangles += +(faces.size(face) === 3);
      quads += +(faces.size(face) === 4);
    }
    const shape = triangles + quads < faces.count ? Shape.polyhedron : shapeWith(distinct.length, triangles, quads);
    const first = out.nodes.length;
    if (shape !== Shape.polyhedron && this.listCorners(faces, shape, out.nodes)) return out.end(shape);
    out.nodes.length = first;
    for (let i = 0; i < distinct.length; i++) out.nodes.push(distinct.items[i]);
    out.faces.copyAll(faces);
    out.end(Shape.polyhedron);
  }

  /** Lists a base, and then the tip or the node over each of its corners. False if the faces are joined otherwise. */
  private listCorners(faces: Rings, shape: number, nodes: IntList): boolean {
    const { distinct } = this;
    const size = shape === Shape.tetrahedron || shape === Shape.wedge ? 3 : 4;
    const hasTip = distinct.length === size + 1;
    const first = nodes.length;
    let base = 0;
    while (faces.size(base) !== size) base++;
    // Only a wedge is numbered with its base looking outward.
    for (let i = 0; i < size; i++) nodes.push(faces.at(base, shape === Shape.wedge ? i : size - i));
    for (let i = 0; i < (hasTip ? 1 : size); i++) {
      for (let j = 0; j < distinct.length && nodes.length === first + size + i; j++) {
        const node = distinct.items[j];
        if (nodes.indexOf(node, first) < 0 && faces.ringWithEdge(nodes.items[first + i], node) >= 0) nodes.push(node);
      }
    }
    if (nodes.length - first !== distinct.length) return false;
    const top = first + size;
    for (let i = 0; i < size; i++) {
      const neighbour = nodes.items[hasTip ? first + i : top + ((i + 1) % size)];
      if (faces.ringWithEdge(nodes.items[hasTip ? top : top + i], neighbour) < 0) return false;
    }
    return true;
  }
}
