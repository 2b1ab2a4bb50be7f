import { type Mesh, Shape, SOLID_FACES, type Vec3 } from '@meshwire/mesh';
import { listedMesh } from './cuts.js';

/** Numbers from 0 up to 1 that depend on the seed and the arguments alone. */
export function noise(seed: number): (...place: number[]) => number {
  return (...place) => {
    let hash = seed;
    for (const value of place) {
      hash = Math.imul(hash ^ Math.round(value * 4096), 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    }
    return ((hash ^ (hash >>> 13)) >>> 0) / 2 ** 32;
  };
}

// prettier-ignore
const CORNERS = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1], [0.5, 0.5, 0.5]];
const FACES = SOLID_FACES[Shape.hexahedron];
const PYRAMIDS = FACES.map((face) => [Shape.pyramid, ...face.toReversed(), 8]);

/** Ways to fill a brick, as shapes and corners: with quads for its top and bottom, and with triangles. */
// prettier-ignore
const FILLINGS = [
  [[[Shape.hexahedron, 0, 1, 2, 3, 4, 5, 6, 7]], [[Shape.hexahedron, 4, 5, 6, 7, 0, 1, 2, 3]], [[Shape.polyhedron, 0, 1, 2, 3, 4, 5, 6, 7]], PYRAMIDS],
  [
    [[Shape.wedge, 0, 2, 1, 4, 6, 5], [Shape.hexahedron, 0, 2, 3, 3, 4, 6, 7, 7]],
    [...PYRAMIDS.slice(0, 4), ...[[0, 1, 2], [0, 2, 3], [4, 6, 5], [4, 7, 6]].map((face) => [Shape.tetrahedron, ...face, 8])],
  ],
];

/**
 * A cube from 0 to `size` of unit bricks, each filled at random with solids of any shape, mirrored and collapsed ones
 * among them. Inner nodes are moved by up to `jitter`. The domains are slabs along x of one and the same mesh.
 */
export function mixedMeshes(seed: number, size: number, jitter: number, domains = 1): Mesh[] {
  const random = noise(seed);
  const moved = (place: number[]) =>
    place.map((value, axis) => (value % size === 0 ? value : value + jitter * (2 * random(...place, axis) - 1)));
  return Array.from({ length: domains }, (_, domain) => {
    const numbers = new Map<string, number>();
    const points: number[][] = [];
    const zones: number[][] = [];
    const faces: number[][][] = [];
    for (let brick = 0; brick < size ** 3; brick++) {
      const low: Vec3 = [brick % size, Math.floor(brick / size) % size, Math.floor(brick / size ** 2)];
      if (Math.floor((low[0] * domains) / size) !== domain) continue;
      const fillings = FILLINGS[+(random(low[0], low[1]) < 0.4)];
      for (const [shape, ...corners] of fillings[Math.floor(random(...low) * fillings.length)]) {
        const nodes = corners.map((corner) => {
          const place = CORNERS[corner].map((step, axis) => low[axis] + step);
          if (!numbers.has(String(place))) numbers.set(String(place), points.push(moved(place)) - 1);
          return numbers.get(String(place))!;
        });
        const wound = FACES.map((face, i) => (random(brick, i) < 0.5 ? face : face.toReversed()).map((c) => nodes[c]));
        zones.push([shape, ...nodes]);
        faces.push(shape === Shape.polyhedron ? wound : []);
      }
    }
    return listedMesh(points, zones, faces);
  });
}
