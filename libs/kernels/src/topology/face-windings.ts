import type { PolyhedronFaces } from '@meshwire/mesh';

/** Whether each edge is walked as often one way as the other, going by a hash of the edges. */
function areAlike({ faceOffsets, faceNodes }: PolyhedronFaces, first: number, last: number): boolean {
  const hash = (a: number, b: number) => {
    const mixed = Math.imul(a ^ Math.imul(b + 1, 0x9e3779b1), 0x85ebca6b);
    return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  };
  let balance = 0;
  for (let face = first; face < last; face++) {
    const end = faceOffsets[face + 1];
    for (let i = faceOffsets[face], from = faceNodes[end - 1]; i < end; from = faceNodes[i++]) {
      balance = (balance + hash(from, faceNodes[i]) - hash(faceNodes[i], from)) | 0;
    }
  }
  return balance === 0;
}

/**
 * Files wind the faces of one polyhedron any way they like. This gives 1 or -1 for each, so that all agree with the
 * first; or undefined where they do already.
 */
export function faceWindings(faces: PolyhedronFaces, zone: number): Int8Array | undefined {
  const { zoneFaces, faceOffsets, faceNodes } = faces;
  const first = zoneFaces[zone];
  if (areAlike(faces, first, zoneFaces[zone + 1])) return undefined;

  const windings = new Int8Array(zoneFaces[zone + 1] - first);
  const neighbours = Array.from(windings, (): [face: number, relation: number][] => []);
  const walkers = new Map<string, [face: number, way: number]>();
  windings.forEach((_, face) => {
    const end = faceOffsets[first + face + 1];
    for (let i = faceOffsets[first + face], from = faceNodes[end - 1]; i < end; from = faceNodes[i++]) {
      const way = Math.sign(faceNodes[i] - from);
      const edge = way > 0 ? `${from} ${faceNodes[i]}` : `${faceNodes[i]} ${from}`;
      const other = walkers.get(edge);
      walkers.set(edge, [face, way]);
      if (!other || way === 0) continue;
      neighbours[face].push([other[0], -way * other[1]]);
      neighbours[other[0]].push([face, -way * other[1]]);
    }
  });
  for (let seed = 0; seed >= 0; seed = windings.indexOf(0)) {
    windings[seed] = 1;
    const reached = [seed];
    for (const face of reached) {
      for (const [other, relation] of neighbours[face]) {
        if (windings[other] !== 0) continue;
        windings[other] = relation * windings[face];
        reached.push(other);
      }
    }
  }
  return windings;
}
