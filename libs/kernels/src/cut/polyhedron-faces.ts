import type { PolyhedronFaces, Reals } from '@meshwire/mesh';

/** 1 if two faces run the same way along an edge that they share, -1 if opposite ways, and 0 if they share none. */
function senseAlongEdge({ faceOffsets, faceNodes }: PolyhedronFaces, one: number, other: number): number {
  for (let i = faceOffsets[one], p = faceOffsets[one + 1] - 1; i < faceOffsets[one + 1]; p = i++) {
    if (faceNodes[i] === faceNodes[p]) continue;
    for (let j = faceOffsets[other], q = faceOffsets[other + 1] - 1; j < faceOffsets[other + 1]; q = j++) {
      if (faceNodes[i] === faceNodes[q] && faceNodes[p] === faceNodes[j]) return -1;
      if (faceNodes[i] === faceNodes[j] && faceNodes[p] === faceNodes[q]) return 1;
    }
  }
  return 0;
}

/** Six times the volume of the cone from a node to a face, which is positive if the face looks away from the node. */
function coneVolume({ faceOffsets, faceNodes }: PolyhedronFaces, points: Reals, face: number, tip: number): number {
  const a = 3 * faceNodes[faceOffsets[face]];
  let volume = 0;
  for (let i = faceOffsets[face] + 2; i < faceOffsets[face + 1]; i++) {
    const b = 3 * faceNodes[i - 1];
    const c = 3 * faceNodes[i];
    for (let x = 0, y = 1, z = 2; x < 3; y = z, z = x++) {
      const normal =
        (points[b + y] - points[a + y]) * (points[c + z] - points[a + z]) -
        (points[b + z] - points[a + z]) * (points[c + y] - points[a + y]);
      volume += normal * (points[a + x] - points[3 * tip + x]);
    }
  }
  return volume;
}

/** Files list a polyhedron's faces either way round. This finds out which, for concave zones too. */
export class FaceOrienter {
  private readonly inward: boolean[] = [];
  /** The zone's faces, those that are settled first. */
  private readonly queue: number[] = [];

  /** For each face of the zone, whether it runs clockwise from outside. The next call overwrites the list. */
  inwardFaces(faces: PolyhedronFaces, points: Reals, zone: number): boolean[] {
    const { inward, queue } = this;
    const first = faces.zoneFaces[zone];
    const count = faces.zoneFaces[zone + 1] - first;
    for (let face = 0; face < count; face++) {
      queue[face] = face;
      inward[face] = false;
    }
    for (let done = 0, settled = 1; settled < count; settled = Math.max(settled, ++done + 1)) {
      for (let i = settled; i < count; i++) {
        const face = queue[i];
        const sense = senseAlongEdge(faces, first + queue[done], first + face);
        if (sense === 0) continue;
        inward[face] = inward[queue[done]] !== sense > 0;
        queue[i] = queue[settled];
        queue[settled++] = face;
      }
    }
    const tip = faces.faceNodes[faces.faceOffsets[first]];
    let volume = 0;
    for (let face = 0; face < count; face++)
      volume += (inward[face] ? -1 : 1) * coneVolume(faces, points, first + face, tip);
    if (volume < 0) for (let face = 0; face < count; face++) inward[face] = !inward[face];
    return inward;
  }
}
